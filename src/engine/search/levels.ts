import { freeSquares, type Position, type Square } from '../rules/board';
import { lineCount, urgentMoves } from '../rules/lines';
import { searchTree } from './mcts';
import { pick, type Random } from './random';
import { bestMoves } from './solver';

export const LEVELS = ['easy', 'medium', 'hard', 'perfect'] as const;
export type Level = (typeof LEVELS)[number];

/** Enough to beat Medium, and few enough to misjudge an opening now and then. */
const HARD_SIMULATIONS = 240;

const CHOOSERS: Record<Level, (position: Position, random: Random) => Square> = {
  easy: ({ board }, random) => pick(freeSquares(board), random),
  medium: (position, random) => pick(ruleOfThumb(position), random),
  hard: (position, random) => searchTree(position, HARD_SIMULATIONS, random),
  perfect: (position, random) => pick(bestMoves(position), random).square,
};

export function isLevel(value: unknown): value is Level {
  return LEVELS.includes(value as Level);
}

/** The computer's move in an unfinished game. */
export function chooseMove(level: Level, position: Position, random: Random): Square {
  return CHOOSERS[level](position, random);
}

/** Win, else block, else center, corner, edge. */
function ruleOfThumb(position: Position): Square[] {
  const urgent = urgentMoves(position);
  if (urgent.length > 0) return urgent;
  const free = freeSquares(position.board);
  const most = Math.max(...free.map(lineCount));
  return free.filter((square) => lineCount(square) === most);
}
