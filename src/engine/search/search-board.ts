import { seededRandom } from '../random';

/** Which moves to generate: those that force a reply, the promising ones, or all sensible ones. */
export type Breadth = 'forcing' | 'best' | 'wide';

/**
 * A generated move is its square, a flag if it is an extension that takes no depth, and a priority
 * above. Modules take these apart into constants of their own, as an import is read anew at each use.
 */
export const MOVE_BITS = { SQUARE: 255, EXTENSION: 256, PRIORITY: 512 } as const;

/** A position that a search changes in place. It is made for speed, and checks nothing. */
export abstract class SearchBoard {
  /** The number of marks. */
  count = 0;
  /** The halves of the Zobrist key: one finds a slot in the table, and the other confirms it. */
  key = 0;
  lock = 0;
  /** Which moves were generated last: all that could matter, those against a threat, or some. */
  generated: 'all' | 'defenses' | 'some' = 'all';

  /** The side to move. Whoever started is 0. */
  get side(): number {
    return this.count & 1;
  }

  abstract play(square: number): void;
  abstract undo(square: number): void;
  /** The moves until the mover plainly wins, their negative until a plain loss, or else 0. */
  abstract verdict(): number;
  /** False only if that side cannot win against good play. */
  abstract mayWin(side: number): boolean;
  /** The mover's odds, as a thousand times their logarithm. */
  abstract evaluate(): number;
  /** Writes moves from `start` on, and returns where they end. */
  abstract generateMoves(moves: Int32Array, start: number, breadth: Breadth): number;

  /** Adds a fact about the position to the Zobrist key, or takes it out again. */
  protected toggleKey(fact: number): void {
    this.key ^= ZOBRIST_KEYS[2 * fact]!;
    this.lock ^= ZOBRIST_KEYS[2 * fact + 1]!;
  }
}

const random = seededRandom(1);
const ZOBRIST_KEYS = Int32Array.from({ length: 2048 }, () => random() * 2 ** 32);
