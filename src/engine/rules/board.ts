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

/** The position after a move that is known to be legal. */
export function advance({ board, turn }: Position, square: Square): Position {
  return { board: board.with(square, turn), turn: other(turn) };
}
