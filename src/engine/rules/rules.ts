import type { Board, Player } from './board';

/** A small board within the grid: who has won it, and whether it takes no more marks. */
export interface Zone {
  readonly winner: Player | null;
  readonly isClosed: boolean;
}

/** What tells one variant from another. A square is an integer, in reading order over the grid. */
export interface Rules {
  readonly variant: string;
  readonly name: string;
  /** The rule in a line, and whatever else a new player needs. */
  readonly rule: string;
  readonly details: string;
  /** The side of the grid. */
  readonly size: number;
  /** The side of a small board, or `size` where there are none. */
  readonly zoneSize: number;
  /** Whether the computer's best play is perfect. */
  readonly isSolved: boolean;
  /** A few moves that show what the game is like. */
  readonly sample: readonly number[];

  /** The lines that the move to `last` has completed. */
  winningLines(board: Board, last: number): number[][];
  /** Where the next mark may go, if nobody has won. */
  openSquares(board: Board, last?: number): number[];
  /** The small boards, in reading order. */
  zones(board: Board): Zone[];
  /** False once every line is blocked. */
  canBeWon(board: Board): boolean;
}

/** The numbers from 0 up to `length`. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** The small board that holds a square. */
export function zoneOf({ size, zoneSize }: Rules, square: number): number {
  const [row, column] = [Math.floor(square / size), square % size];
  return Math.floor(row / zoneSize) * (size / zoneSize) + Math.floor(column / zoneSize);
}

/** The small boards that hold some squares. A grid that is one board has none. */
export function zonesOf(rules: Rules, squares: readonly number[]): number[] {
  if (rules.zoneSize === rules.size) return [];
  return [...new Set(squares.map((square) => zoneOf(rules, square)))];
}

/** The squares of a small board, in reading order. */
export function squaresOf(
  { size, zoneSize }: Pick<Rules, 'size' | 'zoneSize'>,
  zone: number,
): number[] {
  const across = size / zoneSize;
  const corner = (Math.floor(zone / across) * size + (zone % across)) * zoneSize;
  return range(zoneSize ** 2).map(
    (at) => corner + Math.floor(at / zoneSize) * size + (at % zoneSize),
  );
}
