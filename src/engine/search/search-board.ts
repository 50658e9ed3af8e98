import { seededRandom } from '../random';

/** Scores and priorities are logarithms of odds, in this many steps to one. */
export const LOGIT = 256;

/** A generated move is its square, with its priority from this bit up. */
export const PRIORITY_SHIFT = 8;
export const SQUARE = (1 << PRIORITY_SHIFT) - 1;

/** From a logarithm of odds to a chance. */
export function sigmoid(logits: number): number {
  return 1 / (1 + Math.exp(-logits));
}

/** How selective the search is on a kind of board. Margins are in logits for each ply of depth. */
export interface Pruning {
  /** Reverse futility pruning: a position this far above beta is not searched. */
  readonly reverseFutility: number;
  /** Futility pruning: a position this far below alpha gets few moves... */
  readonly futility: number;
  /** ...one, and so many for each ply. With 0, it gets only the quiescence search. */
  readonly futileWidth: number;
  /** Late move pruning: the moves to try at the root, and elsewhere at least and for each ply. */
  readonly rootWidth: number;
  readonly leastWidth: number;
  readonly width: number;
  /** Late move reductions, in plies: a factor of ln(depth) × ln(move number)... */
  readonly lateReduction: number;
  /** ...and one of the logits by which a move's priority is below the best. */
  readonly unlikelyReduction: number;
  /** A move that is reduced to more than so many plies past the horizon is left out. */
  readonly grace: number;
}

/** A position that a search changes in place. It is made for speed, and checks nothing. */
export abstract class SearchBoard {
  /** The number of marks. */
  count = 0;
  /** The halves of the Zobrist key: one finds a slot in the table, and the other confirms it. */
  key = 0;
  lock = 0;

  abstract readonly pruning: Pruning;

  /** The side to move. Whoever started is 0. */
  get side(): number {
    return this.count & 1;
  }

  abstract play(square: number): void;
  abstract undo(square: number): void;
  /** The moves within which the mover plainly wins, their negative for a plain loss, or else 0. */
  abstract verdict(): number;
  /** False only if that side cannot win against good play. */
  abstract mayWin(side: number): boolean;
  /** The logarithm of the mover's odds. */
  abstract evaluate(): number;
  /**
   * Writes the moves that could matter from `start` on, and returns where they end. If there are
   * more than `most`, it may keep to the best `most` and the table's `hashMove`.
   */
  abstract generateMoves(
    moves: Int32Array,
    start: number,
    most: number,
    hashMove: number,
    isRoot?: boolean,
  ): number;

  /** Writes the moves that leave only one reply likewise. A sequel follows another such move. */
  generateForcingMoves?(moves: Int32Array, start: number, isSequel: boolean): number;

  /** The moves that begin a plain win of more than one move. */
  listPlainWins(): number[] {
    return [];
  }

  /** The one square that averts a loss on the next move, or -1 if none is needed. */
  findBlock(): number {
    return -1;
  }

  /** Whether all but a few moves plainly lose. */
  isThreatened(): boolean {
    return false;
  }

  /** Adds a fact about the position to the Zobrist key, or takes it out again. */
  protected toggleKey(fact: number): void {
    this.key ^= ZOBRIST_KEYS[2 * fact]!;
    this.lock ^= ZOBRIST_KEYS[2 * fact + 1]!;
  }
}

const random = seededRandom(1);
const ZOBRIST_KEYS = Int32Array.from({ length: 2048 }, () => random() * 2 ** 32);
