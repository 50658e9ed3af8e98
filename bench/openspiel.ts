/** Matches against OpenSpiel, by the CPU time that each side takes in this run. */

import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { type AnyGame, bestMove, seededRandom, startGame } from '../src';
import { pick } from '../src/engine/random';
import { PYTHON, ROOT } from '../test/support/server';

export interface Match {
  readonly variant: string;
  readonly games: number;
  /** For each of our moves, and how many times as long OpenSpiel gets. */
  readonly milliseconds: number;
  readonly odds: number;
}

class Clock {
  moves = 0;
  milliseconds = 0;
  positions = 0;

  add(milliseconds: number, positions: number): void {
    this.moves++;
    this.milliseconds += milliseconds;
    this.positions += positions;
  }

  get perMove(): number {
    return this.milliseconds / this.moves;
  }

  get perSecond(): number {
    return (1000 * this.positions) / this.milliseconds;
  }
}

export interface MatchResult {
  /** Our wins, draws and losses. */
  readonly tally: [number, number, number];
  readonly ours: Clock;
  readonly theirs: Clock;
}

/** Each random opening is played from both sides. */
export async function playOpenSpiel({
  variant,
  games,
  milliseconds,
  odds,
}: Match): Promise<MatchResult> {
  const peer = spawn(PYTHON, ['bench/openspiel.py'], {
    cwd: ROOT,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const replies = createInterface(peer.stdout)[Symbol.asyncIterator]();
  const random = seededRandom(1);
  const ours = new Clock();
  const theirs = new Clock();
  const tally: [number, number, number] = [0, 0, 0];
  /** OpenSpiel's simulations in a millisecond, by the number of marks, as last seen. */
  const rates: number[] = [];

  const ourMove = (game: AnyGame): number => {
    const before = process.cpuUsage();
    const { square, positions } = bestMove(game, { milliseconds, random });
    const { user, system } = process.cpuUsage(before);
    ours.add((user + system) / 1000, positions);
    return square;
  };
  const theirMove = async ({ moves }: AnyGame): Promise<number> => {
    const rate = rates.findLast((each, marks) => each > 0 && marks <= moves.length) ?? 10;
    const simulations = Math.round(rate * milliseconds * odds);
    peer.stdin.write(`${JSON.stringify({ variant, moves, simulations, seed: theirs.moves })}\n`);
    const reply = JSON.parse(String((await replies.next()).value)) as Record<
      'square' | 'milliseconds' | 'simulations',
      number
    >;
    theirs.add(reply.milliseconds, reply.simulations);
    if (reply.simulations > simulations / 2)
      rates[moves.length] = reply.simulations / reply.milliseconds;
    return reply.square;
  };

  let opening = startGame(variant);
  for (let count = 0; count < games; count++) {
    const side = count % 2;
    if (side === 0)
      opening = [0, 1].reduce(
        (game) => game.play(pick(game.legalMoves, random)),
        startGame(variant),
      );
    let game = opening;
    while (game.status === 'playing')
      game = game.play(game.turn === side ? ourMove(game) : await theirMove(game));
    tally[game.winner === null ? 1 : game.winner === side ? 0 : 2]++;
  }
  peer.stdin.end();
  return { tally, ours, theirs };
}
