/** The levels on the boards beyond classic. */

import { type AnyGame, winningMoves } from '../rules/any-game';
import { rulesOf } from '../rules/variants';
import type { Level } from './levels';
import { pick, type Random } from './random';
import { type Effort, think, type Thinking } from './thinking';

/** Noise makes the lower levels fallible. The strongest also stops when its caller's time is up. */
const EFFORTS: Record<Exclude<Level, 'easy'>, Effort> = {
  medium: { depth: 1, noise: 1600, positions: 300 },
  hard: { depth: 3, noise: 200, positions: 2000 },
  perfect: { noise: 30, positions: 8_000_000 },
};

/** The share of Hard's moves that are only Medium's, so that it can be beaten. */
const LAPSES = 0.15;

export function* moveAt(
  level: Level,
  game: AnyGame,
  random: Random,
  effort: Effort = {},
): Thinking<number> {
  if (level === 'easy') return casualMove(game, random);
  const own = EFFORTS[level === 'hard' && random() < LAPSES ? 'medium' : level];
  return (yield* think(game, { ...own, ...effort }, random)).square;
}

/** Takes a win that it has, and otherwise plays at random, next to a mark if it can. */
function casualMove(game: AnyGame, random: Random): number {
  const { legalMoves, moves } = game;
  const { size } = rulesOf(game.variant);
  const touch = (a: number, b: number): boolean =>
    Math.abs((a % size) - (b % size)) <= 1 &&
    Math.abs(Math.floor(a / size) - Math.floor(b / size)) <= 1;
  const near = legalMoves.filter((square) => moves.some((move) => touch(square, move)));
  return pick([winningMoves(game), near].find(({ length }) => length > 0) ?? legalMoves, random);
}
