/** Ultimate on bitboards: nine bits for each side of each small board, and nine for the large one. */

import { range } from '../../util/lists';
import { Ultimate } from '../rules/ultimate';
import { type Breadth, MOVE_BITS, SearchBoard } from './search-board';

const { PRIORITY } = MOVE_BITS;

const ALL = 0b111_111_111;
const ANY_ZONE = 9;
/** In the Zobrist key, the small board to play in comes after each side's mark on each square. */
const TARGET_FACTS = 2 * 81;
const ULTIMATE = new Ultimate();
const ZONE = Uint8Array.from(range(81), (square) => ULTIMATE.findZone(square));
const SQUARES = Uint8Array.from(range(9).flatMap((zone) => ULTIMATE.zoneSquares(zone)));
const CELL = Uint8Array.from(range(81), (square) => SQUARES.indexOf(square) % 9);
const POWERS = Int32Array.from(range(9), (cell) => 3 ** cell);

const LINES = [0o007, 0o070, 0o700, 0o111, 0o222, 0o444, 0o421, 0o124];
const HAS_LINE = Uint8Array.from(range(512), (bits) =>
  Number(LINES.some((line) => (bits & line) === line)),
);
/** The cells that would complete a line. */
const COMPLETING = Uint16Array.from(range(512), (bits) =>
  range(9).reduce((cells, cell) => cells | (HAS_LINE[bits | (1 << cell)]! << cell), 0),
);

/** For each side and each small board, by its marks in base 3: the chance to win it by coin tosses. */
const CHANCES = new Float32Array(2 * 3 ** 9);
for (let pattern = 3 ** 9 - 1; pattern >= 0; pattern--) {
  const bits = [0, 0, 0];
  for (let cell = 0; cell < 9; cell++) bits[Math.floor(pattern / POWERS[cell]!) % 3]! |= 1 << cell;
  const empty = POWERS.filter((_, cell) => bits[0]! & (1 << cell));
  for (const side of [0, 1]) {
    let sum = 0;
    for (const power of empty)
      sum += CHANCES[2 * (pattern + power) + side]! + CHANCES[2 * (pattern + 2 * power) + side]!;
    const isOpen = !HAS_LINE[bits[2 - side]!] && empty.length > 0;
    CHANCES[2 * pattern + side] =
      HAS_LINE[bits[side + 1]!] || (isOpen ? sum / (2 * empty.length) : 0);
  }
}

// The figures from here on were fitted to the results of self-play. Real players make more of a
// lead in a small board than coins do.
CHANCES.forEach((chance, at) => (CHANCES[at] = chance === 1 ? 1 : 0.8 * chance ** 1.35));
const LINE_WORTH = 4200;
const FREE_MOVE_WORTH = 600;
const TURN_WORTH = 120;

export class UltimateBoard extends SearchBoard {
  /** By side and small board. */
  readonly #marks = new Int32Array(18);
  readonly #patterns = new Int32Array(9);
  readonly #won = new Int32Array(2);
  #closed = 0;
  /** The small board to play in after each number of marks. */
  readonly #targets = new Int32Array(82).fill(ANY_ZONE);

  play(square: number): void {
    const { side } = this;
    const zone = ZONE[square]!;
    const cell = CELL[square]!;
    const own = (this.#marks[side * 9 + zone]! |= 1 << cell);
    this.#patterns[zone]! += (side + 1) * POWERS[cell]!;
    if (HAS_LINE[own]) this.#won[side]! |= 1 << zone;
    if (HAS_LINE[own] || this.#empty(zone) === 0) this.#closed |= 1 << zone;
    this.#targets[this.count + 1] = this.#closed & (1 << cell) ? ANY_ZONE : cell;
    this.#rehash(square);
    this.count++;
  }

  undo(square: number): void {
    this.count--;
    const { side } = this;
    const zone = ZONE[square]!;
    this.#marks[side * 9 + zone]! ^= 1 << CELL[square]!;
    this.#patterns[zone]! -= (side + 1) * POWERS[CELL[square]!]!;
    this.#won[side]! &= ~(1 << zone);
    this.#closed &= ~(1 << zone);
    this.#rehash(square);
  }

  verdict(): number {
    return this.#canCapture(COMPLETING[this.#won[this.side]!]! & this.#playable()) ? 1 : 0;
  }

  mayWin(side: number): boolean {
    return HAS_LINE[this.#won[side]! | (ALL ^ this.#closed)] === 1;
  }

  evaluate(): number {
    const { side } = this;
    const lead = this.#lineChances(side) - this.#lineChances(side ^ 1);
    const isFree = this.#targets[this.count] === ANY_ZONE;
    return (LINE_WORTH * lead + (isFree ? FREE_MOVE_WORTH : 0) + TURN_WORTH) | 0;
  }

  generateMoves(moves: Int32Array, start: number, breadth: Breadth): number {
    if (breadth === 'forcing') return start;
    const { side } = this;
    let end = start;
    for (let zones = this.#playable(); zones; zones &= zones - 1) {
      const zone = lowestBit(zones);
      const capturing = COMPLETING[this.#marks[side * 9 + zone]!]!;
      for (let cells = this.#empty(zone); cells; cells &= cells - 1) {
        const cell = lowestBit(cells);
        const frees = (this.#closed >> cell) & 1;
        const gives = COMPLETING[this.#marks[(side ^ 1) * 9 + cell]!]! & this.#empty(cell) ? 1 : 0;
        const priority = 400 * ((capturing >> cell) & 1) + (frees ? 0 : gives ? 100 : 300);
        moves[end++] = priority * PRIORITY + SQUARES[zone * 9 + cell]!;
      }
    }
    return end;
  }

  #rehash(square: number): void {
    this.toggleKey(2 * square + this.side);
    this.toggleKey(TARGET_FACTS + this.#targets[this.count]!);
    this.toggleKey(TARGET_FACTS + this.#targets[this.count + 1]!);
  }

  #empty(zone: number): number {
    return ALL ^ this.#marks[zone]! ^ this.#marks[9 + zone]!;
  }

  #playable(): number {
    const target = this.#targets[this.count]!;
    return target === ANY_ZONE ? ALL ^ this.#closed : 1 << target;
  }

  /** Whether the mover can win one of these small boards at once. */
  #canCapture(zones: number): boolean {
    const own = this.side * 9;
    for (; zones; zones &= zones - 1) {
      const zone = lowestBit(zones);
      if (COMPLETING[this.#marks[own + zone]!]! & this.#empty(zone)) return true;
    }
    return false;
  }

  /** The sum, over the eight lines of the large board, of the chance to win all three of a line. */
  #lineChances(side: number): number {
    const at = this.#patterns;
    const a = CHANCES[2 * at[0]! + side]!,
      b = CHANCES[2 * at[1]! + side]!,
      c = CHANCES[2 * at[2]! + side]!;
    const d = CHANCES[2 * at[3]! + side]!,
      e = CHANCES[2 * at[4]! + side]!,
      f = CHANCES[2 * at[5]! + side]!;
    const g = CHANCES[2 * at[6]! + side]!,
      h = CHANCES[2 * at[7]! + side]!,
      i = CHANCES[2 * at[8]! + side]!;
    return a * (b * c + d * g) + i * (c * f + g * h) + e * (d * f + b * h + a * i + c * g);
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
