import { range } from '../../util/lists';
import type { Board, Player } from './board';

/** How a game has ended on the board. A draw has no winner. */
export interface Ending {
  readonly winner: Player | null;
  /** The lines that ended it. */
  readonly lines: readonly (readonly number[])[];
}

/** Why a square cannot be played. */
export type Refusal = 'taken' | 'closed-zone' | 'other-zone';

/** A small board within the grid: who has won it, and whether it takes no more marks. */
export interface Zone {
  readonly winner: Player | null;
  readonly isClosed: boolean;
}

/**
 * What tells one variant from another. A square is an integer, in reading order over the grid.
 * `last` is the square of the move that led to `board`, if that is known.
 */
export abstract class Rules {
  /** Whether the computer can search every position to the end, and so plays perfectly. */
  abstract readonly isSolved: boolean;
  /** A few moves that show what the game is like. */
  abstract readonly sample: readonly number[];

  constructor(
    readonly variant: string,
    /** The side of the grid. */
    readonly size: number,
    /** The side of a small board, or `size` where there are none. */
    readonly zoneSize = size,
  ) {}

  /** Null while the game goes on. */
  abstract findEnding(board: Board, last?: number): Ending | null;
  /** Where the next mark may go in a game that goes on, in reading order. */
  abstract legalMoves(board: Board, last?: number): number[];
  /** Why a square is not among the legal moves. */
  abstract findRefusal(board: Board, square: number): Refusal;
  /** The small boards, in reading order. */
  abstract zones(board: Board): Zone[];
  /** False once every line is blocked. */
  abstract canBeWon(board: Board): boolean;

  get hasZones(): boolean {
    return this.zoneSize < this.size;
  }

  /** Whether squares go by names such as "top left", rather than by column and row. */
  get hasNamedSquares(): boolean {
    return this.size === 3;
  }

  /** The small board that holds a square. */
  findZone(square: number): number {
    const { size, zoneSize } = this;
    const row = Math.floor(square / size / zoneSize);
    const column = Math.floor((square % size) / zoneSize);
    return row * (size / zoneSize) + column;
  }

  /** The small boards that hold some squares. A grid that is one board has none. */
  findZones(squares: readonly number[]): number[] {
    return this.hasZones ? [...new Set(squares.map((square) => this.findZone(square)))] : [];
  }

  /** The squares of a small board, in reading order. */
  zoneSquares(zone: number): number[] {
    return range(this.size ** 2).filter((square) => this.findZone(square) === zone);
  }
}
