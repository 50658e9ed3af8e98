import { Game } from '../engine/rules/game';
import { type PlayerFunction, playOut } from '../engine/search/players';
import { seededRandom } from '../engine/search/random';
import { asOpponent, OPPONENTS, Opponents } from '../node/opponents';
import { UsageError } from '../node/usage-error';
import type { Options } from './options';
import { print, warn } from './terminal';

export async function match(options: Options, first: string, second: string): Promise<number> {
  const { seed } = options;
  const games = options.number('games', 1, 1_000_000) ?? 100;
  const opponents = new Opponents(options.llm, seededRandom(seed));
  const playerFor = (name: string): PlayerFunction => {
    const opponent = asOpponent(name);
    if (!opponent) throw new UsageError(`“${name}” is not one of: ${OPPONENTS.join(', ')}.`);
    return opponents.player(opponent, warn);
  };
  const players = [playerFor(first), playerFor(second)] as const;

  const score: [number, number, number] = [0, 0, 0];
  for (let count = 0; count < games; count++) {
    const { winner } = await playOut(Game.start(count % 2 === 0 ? 0 : 1), players);
    score[winner ?? 2]++;
  }
  print(`Games: ${games}, taking turns to start. Seed: ${seed}.`);
  print(`${first}: ${score[0]} wins, ${score[2]} draws, ${score[1]} losses`);
  print(`${second}: ${score[1]} wins, ${score[2]} draws, ${score[0]} losses`);
  return 0;
}
