/** Three in a row on nine cells, for the solver and for the boards of ultimate. */

import { freeSquares, other, PLAYERS } from './board';
import type { Board, Line, Player, Position, Square } from './board';

export const CENTER = 4;

export const LINES: readonly Line[] = [
  [0, 1, 2],
  [3, 4, 5],
  [6, 7, 8],
  [0, 3, 6],
  [1, 4, 7],
  [2, 5, 8],
  [0, 4, 8],
  [2, 4, 6],
];

export function findLines(board: Board, player: Player): Line[] {
  return LINES.filter((line) => line.every((square) => board[square] === player));
}

export function findWinner(board: Board): Player | null {
  return PLAYERS.find((player) => findLines(board, player).length > 0) ?? null;
}

/** The free squares, or none once somebody has won. */
export function legalMoves(board: Board): Square[] {
  return findWinner(board) === null ? freeSquares(board) : [];
}

/** The squares on which `player` would complete a line. */
export function winningSquares(board: Board, player: Player): Square[] {
  return freeSquares(board).filter((square) =>
    LINES.some((line) => line.every((each) => each === square || board[each] === player)),
  );
}

/** The moves that cannot wait: those that win, or else those that block. */
export function urgentMoves({ board, turn }: Position): Square[] {
  const wins = winningSquares(board, turn);
  return wins.length > 0 ? wins : winningSquares(board, other(turn));
}

/** How many lines pass through a square: four at the center, three at a corner, two at an edge. */
export function countLines(square: Square): number {
  return LINES.filter((line) => line.includes(square)).length;
}
