import type { Engine, Level, Limits } from '../engine';
import { pick, type Random } from '../random';
import { findWinningMoves, type Game } from '../rules/game';
import type { Rules } from '../rules/rules';
import { assessPosition } from './assessment';
import { createBoard } from './boards';
import { Root } from './root';
import { TranspositionTable } from './transposition-table';

type Levels = Record<Exclude<Level, 'easy'>, Limits>;

/** Noise makes the lower levels fallible. The strongest also stops when its caller's time is up. */
const ROW_LEVELS: Levels = {
  medium: { depth: 1, noise: 9, positions: 300 },
  hard: { depth: 2, noise: 1.8, positions: 2000 },
  perfect: { noise: 0.03, positions: 8_000_000 },
};
/** Moves differ less in ultimate, so it takes less noise. */
const ULTIMATE_LEVELS: Levels = {
  ...ROW_LEVELS,
  medium: { depth: 1, noise: 3.5, positions: 300 },
  hard: { depth: 2, noise: 0.6, positions: 2000 },
};

/** The share of Hard's moves that are only Medium's, so that it can be beaten. */
const LAPSES = 0.15;

let kept: { rules: Rules; positions?: number; table: TranspositionTable } | undefined;

/** The engine of every board beyond classic. */
export const searchEngine: Engine = {
  *move(game, level, random, limits) {
    if (level === 'easy') return { square: pickCasualMove(game, random), positions: 0 };
    const levels = game.rules.hasZones ? ULTIMATE_LEVELS : ROW_LEVELS;
    const own = levels[level === 'hard' && random() < LAPSES ? 'medium' : level];
    const all = { ...own, ...limits };
    const keeps = level === 'perfect' && all.keepsTable;
    const table = keeps ? keepTable(game.rules, all) : new TranspositionTable(all.positions);
    const root = new Root(game, createBoard(game), table, all, random);
    if (root.choices > 1) yield* root.think();
    // A move that needs no search has still taken a look at one position.
    return { square: root.safestSquare, positions: Math.max(root.positions, 1) };
  },

  assess: assessPosition,
};

function keepTable(rules: Rules, { positions }: Limits): TranspositionTable {
  if (kept?.rules !== rules || kept.positions !== positions)
    kept = { rules, positions, table: new TranspositionTable(positions) };
  return kept.table;
}

/** Takes a win that it has, and otherwise plays at random, next to a mark if it can. */
function pickCasualMove(game: Game, random: Random): number {
  const { legalMoves, moves } = game;
  const { size } = game.rules;
  const touch = (a: number, b: number): boolean =>
    Math.abs((a % size) - (b % size)) <= 1 &&
    Math.abs(Math.floor(a / size) - Math.floor(b / size)) <= 1;
  const near = legalMoves.filter((square) => moves.some((move) => touch(square, move)));
  const choices = [findWinningMoves(game), near].find(({ length }) => length > 0);
  return pick(choices ?? legalMoves, random);
}
