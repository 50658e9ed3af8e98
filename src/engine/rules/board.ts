/** Player 0 is X and player 1 is O. Either may start. */
export const PLAYERS = [0, 1] as const;
export type Player = (typeof PLAYERS)[number];

/** The squares in reading order. */
export const SQUARES = [0, 1, 2, 3, 4, 5, 6, 7, 8] as const;
export type Square = (typeof SQUARES)[number];

export type Cell = Player | null;
export type Board = readonly Cell[];
export type Line = readonly [Square, Square, Square];

/** One value for each player. */
export type Pair<T> = readonly [T, T];

/** A board and the player whose move is next. */
export interface Position {
  readonly board: Board;
  readonly turn: Player;
}

const LINES: readonly Line[] = [
  [0, 1, 2],
  [3, 4, 5],
  [6, 7, 8],
  [0, 3, 6],
  [1, 4, 7],
  [2, 5, 8],
  [0, 4, 8],
  [2, 4, 6],
];

export const EMPTY_BOARD: Board = SQUARES.map(() => null);

export function isSquare(value: unknown): value is Square {
  return SQUARES.includes(value as Square);
}

export function other(player: Player): Player {
  return player === 0 ? 1 : 0;
}

export function freeSquares(board: Board): Square[] {
  return SQUARES.filter((square) => board[square] === null);
}

export function countMarks(board: Board, player: Player): number {
  return board.filter((cell) => cell === player).length;
}

export function linesOf(board: Board, player: Player): Line[] {
  return LINES.filter((line) => line.every((square) => board[square] === player));
}

export function winnerOf(board: Board): Player | null {
  return PLAYERS.find((player) => linesOf(board, player).length > 0) ?? null;
}

/** The free squares, or none once somebody has won. */
export function legalMoves(board: Board): Square[] {
  return winnerOf(board) === null ? freeSquares(board) : [];
}

/** The position after a move that is known to be legal. */
export function advance({ board, turn }: Position, square: Square): Position {
  return { board: board.with(square, turn), turn: other(turn) };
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
export function lineCount(square: Square): number {
  return LINES.filter((line) => line.includes(square)).length;
}
