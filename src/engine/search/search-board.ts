import { seededRandom } from './random';

/** Which moves to list: those that force a reply, the promising ones, or as many as are sensible. */
export type Breadth = 'forcing' | 'best' | 'wide';

/**
 * A listed move is its square, a flag if it takes none of the depth, and a priority above. Modules
 * take these apart into constants of their own, as an import is read anew at each use.
 */
export const MOVE_BITS = { SQUARE: 255, FREE: 256, PRIORITY: 512 } as const;

/** A position that a search changes in place. It is made for speed, and checks nothing. */
export abstract class SearchBoard {
  /** The number of marks. The mover is side 0 if it is even. */
  count = 0;
  /** Two hashes of the position: one finds its place in the table, and one confirms it. */
  hash = 0;
  check = 0;
  /** What the last list was: every move that could matter, those against a threat, or a choice. */
  listed: 'all' | 'defenses' | 'some' = 'all';

  abstract play(square: number): void;
  abstract undo(square: number): void;
  /** The moves until the mover plainly wins, their negative until a plain loss, or else 0. */
  abstract verdict(): number;
  /** False only if that side cannot win against good play. */
  abstract mayWin(side: number): boolean;
  /** The mover's odds, as a thousand times their logarithm. */
  abstract evaluate(): number;
  /** Writes moves from `start` on, and returns where they end. */
  abstract list(moves: Int32Array, start: number, breadth: Breadth): number;

  /** Adds a fact about the position to the hashes, or takes it out again. */
  protected toggle(fact: number): void {
    this.hash ^= KEYS[2 * fact]!;
    this.check ^= KEYS[2 * fact + 1]!;
  }
}

const random = seededRandom(1);
const KEYS = Int32Array.from({ length: 1024 }, () => random() * 2 ** 32);
