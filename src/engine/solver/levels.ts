import type { Level } from '../engine';
import { pick, type Random } from '../random';
import { freeSquares, type Position, type Square } from '../rules/board';
import { countLines, urgentMoves } from '../rules/lines';
import { searchTree } from './mcts';
import { bestMoves } from './solver';

/** These are enough to beat Medium, and few enough to misjudge an opening now and then. */
const HARD_SIMULATIONS = 240;

const CHOOSERS: Record<Level, (position: Position, random: Random) => Square> = {
  easy: ({ board }, random) => pick(freeSquares(board), random),
  medium: (position, random) => pick(ruleOfThumb(position), random),
  hard: (position, random) => searchTree(position, HARD_SIMULATIONS, random),
  perfect: (position, random) => pick(bestMoves(position), random).square,
};

/** The computer's move in an unfinished game. Callers rely on a seed giving the same games. */
export function chooseMove(level: Level, position: Position, random: Random): Square {
  return CHOOSERS[level](position, random);
}

/** Win, else block, else center, corner, edge. */
function ruleOfThumb(position: Position): Square[] {
  const urgent = urgentMoves(position);
  if (urgent.length > 0) return urgent;
  const free = freeSquares(position.board);
  const most = Math.max(...free.map(countLines));
  return free.filter((square) => countLines(square) === most);
}
