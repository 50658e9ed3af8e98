import { finish } from '../src/engine/engine';
import { engineFor } from '../src/engine/engines';
import { playAll, startGame } from '../src/engine/rules/game';
import { listOpenings } from './matches/openings';
import { report } from './measure';

const GAMES = 100;
const POSITIONS = 10_000;
const CHANCES = [0.6, 0.7, 0.8, 0.9];

/** In self-play, what the side that the engine gives a certain chance goes on to score. */
export function checkChances(variant: string): void {
  const forecasts = listOpenings(variant, GAMES).flatMap((opening) => playItself(variant, opening));
  for (const given of CHANCES) {
    const near = forecasts.filter(({ chance }) => Math.abs(chance - given) < 0.05);
    const score = (100 * near.reduce((sum, { share }) => sum + share, 0)) / near.length;
    const name = `${variant}: score when given ${100 * given}%`;
    report(name, score, '%', {}, `${near.length} positions`);
  }
}

/** For each position, the chance of whoever is ahead, and the share of the point that they got. */
function playItself(
  variant: string,
  opening: readonly number[],
): { chance: number; share: number }[] {
  let game = playAll(startGame(variant), opening);
  const leads = [];
  while (game.status === 'playing') {
    const { chance, line } = finish(engineFor(game.rules).assess(game, { positions: POSITIONS }));
    leads.push({ chance: Math.max(chance, 1 - chance), side: game.turn ^ Number(chance < 0.5) });
    game = game.play(line[0] ?? 0);
  }
  const { winner } = game;
  return leads.map(({ chance, side }) => ({
    chance,
    share: winner === null ? 0.5 : Number(winner === side),
  }));
}
