/**
 * N × N, as counts for each window: a run of as many squares as it takes to win. A window is live
 * for a side while the other has no mark in it. As in five in a row, a "four" lacks one mark, and a
 * "three" two.
 */

import { range } from '../../util/lists';
import type { InARow } from '../rules/in-a-row';
import { type Breadth, MOVE_BITS, SearchBoard } from './search-board';

const { SQUARE, EXTENSION, PRIORITY } = MOVE_BITS;

/** A square's tally holds, in five bits each, how many live windows through it lack 1 to 6 marks. */
const BITS = 5;
const MASK = (1 << BITS) - 1;
const lacking = (tally: number, marks: number): number => (tally >> (BITS * (marks - 1))) & MASK;
/** A window that the other side has a mark in counts as lacking this many. */
const DEAD = 7;
const COUNTS_PER_SIDE = DEAD + 1;
const UNIT = Int32Array.from(range(COUNTS_PER_SIDE), (marks) =>
  marks >= 1 && marks <= 6 ? 1 << (BITS * (marks - 1)) : 0,
);

/** What a live window is worth to the mover and to the other side, by the marks that it lacks. */
const OWN_WORTH = [0, 0, 260, 75, 16, 2, 0];
const THEIR_WORTH = [0, 0, 190, 55, 14, 2, 0];

/** On a board with more squares than this, only so many quiet moves are tried. */
const SMALL_BOARD = 25;
const BEST_MOVES = 10;
const WIDE_MOVES = 36;

export class RowBoard extends SearchBoard {
  readonly #squares: number;
  readonly #length: number;
  /** The squares of each window, one window after another, and the windows through each square. */
  readonly #windows: Int32Array;
  readonly #through: Int32Array[];
  readonly #taken: Uint8Array;
  /** The marks that each side has in each window. */
  readonly #marks: Uint8Array;
  readonly #tallies: Int32Array;
  /** How many live windows each side has, by the marks that they lack. */
  readonly #live = new Int32Array(2 * COUNTS_PER_SIDE);
  readonly #isDefense: Uint8Array;

  constructor({ size, length, windows }: InARow) {
    super();
    this.#squares = size ** 2;
    this.#length = length;
    this.#windows = Int32Array.from(windows.flat());
    const through = range(this.#squares).map((): number[] => []);
    for (const [window, squares] of windows.entries())
      for (const square of squares) through[square]!.push(window);
    this.#through = through.map((each) => Int32Array.from(each));
    this.#taken = new Uint8Array(this.#squares);
    this.#isDefense = new Uint8Array(this.#squares);
    this.#marks = new Uint8Array(2 * windows.length);
    this.#tallies = Int32Array.from(
      [...through, ...through],
      (each) => each.length * UNIT[length]!,
    );
    this.#live[length] = this.#live[COUNTS_PER_SIDE + length] = windows.length;
  }

  play(square: number): void {
    this.#mark(square, this.side, 1);
    this.count++;
  }

  undo(square: number): void {
    this.count--;
    this.#mark(square, this.side, -1);
  }

  verdict(): number {
    const { side } = this;
    if (this.#countLive(side, 1)) return 1;
    const fours = this.#countLive(side ^ 1, 1);
    if (fours > 0)
      return lacking(this.#tally(side ^ 1, this.#findGapOfFour(side ^ 1)), 1) < fours ? -2 : 0;
    return this.#findFork(side) >= 0 ? 3 : 0;
  }

  /** By Erdős and Selfridge, a side whose live windows weigh too little can always be blocked. */
  mayWin(side: number): boolean {
    let weight = 0;
    for (let marks = 1; marks <= this.#length; marks++)
      weight += this.#countLive(side, marks) << (6 - marks);
    return weight >= (side === this.side ? 32 : 64);
  }

  evaluate(): number {
    const { side } = this;
    let score = 0;
    for (let marks = 2; marks <= this.#length; marks++) {
      score +=
        this.#countLive(side, marks) * OWN_WORTH[marks]! -
        this.#countLive(side ^ 1, marks) * THEIR_WORTH[marks]!;
    }
    return score;
  }

  generateMoves(moves: Int32Array, start: number, breadth: Breadth): number {
    const { side } = this;
    this.generated = 'defenses';
    if (this.#countLive(side ^ 1, 1)) {
      moves[start] = EXTENSION + this.#findGapOfFour(side ^ 1);
      return start + 1;
    }
    const fork = this.#findFork(side ^ 1);
    if (fork >= 0) return this.#generateDefenses(moves, start, fork);
    this.generated = 'all';
    if (breadth === 'forcing' && !this.#countLive(side, 2)) return start;

    let end = start;
    for (let square = 0; square < this.#squares; square++) {
      if (this.#taken[square]) continue;
      const own = this.#tally(side, square);
      if (breadth === 'forcing' ? lacking(own, 2) : own | this.#tally(side ^ 1, square))
        moves[end++] = this.#entry(square);
    }
    if (breadth === 'forcing' || this.#squares <= SMALL_BOARD) return end;
    return this.#narrow(moves, start, end, breadth === 'wide' ? WIDE_MOVES : BEST_MOVES);
  }

  /** Against a fork there are two remedies: a mark in one of its windows, or a four of one's own. */
  #generateDefenses(moves: Int32Array, start: number, fork: number): number {
    const { side } = this;
    const isDefense = this.#isDefense.fill(0);
    for (const window of this.#through[fork]!) {
      if (this.#isThree(side ^ 1, window)) isDefense[this.#gap(window, fork)] = isDefense[fork] = 1;
    }
    let end = start;
    for (let square = 0; square < this.#squares; square++) {
      if (isDefense[square]) moves[end++] = EXTENSION + this.#entry(square);
      else if (!this.#taken[square] && lacking(this.#tally(side, square), 2))
        moves[end++] = this.#entry(square);
    }
    return end;
  }

  /** Keeps the best few moves, and any other that makes a four or two threes. */
  #narrow(moves: Int32Array, start: number, end: number, most: number): number {
    if (end - start <= most) return end;
    this.generated = 'some';
    let kept = start;
    for (let at = start; at < end; at++) {
      const move = moves[at]!;
      const isFull = kept - start === most;
      let place = isFull ? kept - 1 : kept++;
      if (isFull && move <= moves[place]!) continue;
      moves[at] = moves[place]!;
      for (; place > start && moves[place - 1]! < move; place--) moves[place] = moves[place - 1]!;
      moves[place] = move;
    }
    for (let at = kept; at < end; at++) {
      const own = this.#tally(this.side, moves[at]! & SQUARE);
      if (lacking(own, 2) || lacking(own, 3) > 1) moves[kept++] = moves[at]!;
    }
    return kept;
  }

  #entry(square: number): number {
    const { side } = this;
    return (
      (5 * ratePromise(this.#tally(side, square)) +
        4 * ratePromise(this.#tally(side ^ 1, square))) *
        PRIORITY +
      square
    );
  }

  #mark(square: number, side: number, sign: number): void {
    const marks = this.#marks;
    const through = this.#through[square]!;
    for (let at = 0; at < through.length; at++) {
      const window = through[at]!;
      if (sign < 0) marks[2 * window + side]!--;
      const own = marks[2 * window + side]!;
      const theirs = marks[2 * window + (side ^ 1)]!;
      if (theirs === 0)
        this.#regrade(window, side, this.#length - own, this.#length - own - 1, sign);
      if (own === 0) this.#regrade(window, side ^ 1, this.#length - theirs, DEAD, sign);
      if (sign > 0) marks[2 * window + side]!++;
    }
    this.#taken[square]! ^= 1;
    this.toggleKey(2 * square + side);
  }

  /** A window that lacked `from` marks now lacks `to`. A sign of -1 undoes that. */
  #regrade(window: number, side: number, from: number, to: number, sign: number): void {
    this.#live[side * COUNTS_PER_SIDE + from]! -= sign;
    this.#live[side * COUNTS_PER_SIDE + to]! += sign;
    const change = sign * (UNIT[to]! - UNIT[from]!);
    const tallies = this.#tallies;
    const windows = this.#windows;
    const offset = side * this.#squares;
    for (let at = window * this.#length, end = at + this.#length; at < end; at++)
      tallies[offset + windows[at]!]! += change;
  }

  #countLive(side: number, lacks: number): number {
    return this.#live[side * COUNTS_PER_SIDE + lacks]!;
  }

  #tally(side: number, square: number): number {
    return this.#tallies[side * this.#squares + square]!;
  }

  #findGapOfFour(side: number): number {
    let square = 0;
    while (this.#taken[square] || !lacking(this.#tally(side, square), 1)) square++;
    return square;
  }

  /** A square that would give a side two ways to win, or -1. */
  #findFork(side: number): number {
    if (this.#countLive(side, 2) < 2) return -1;
    for (let square = 0; square < this.#squares; square++) {
      if (lacking(this.#tally(side, square), 2) < 2 || this.#taken[square]) continue;
      let first = -1;
      for (const window of this.#through[square]!) {
        if (!this.#isThree(side, window)) continue;
        const gap = this.#gap(window, square);
        if (first >= 0 && gap !== first) return square;
        first = gap;
      }
    }
    return -1;
  }

  #isThree(side: number, window: number): boolean {
    return (
      this.#marks[2 * window + side] === this.#length - 2 &&
      this.#marks[2 * window + (side ^ 1)] === 0
    );
  }

  /** The other empty square of a three. */
  #gap(window: number, known: number): number {
    let at = window * this.#length;
    while (this.#taken[this.#windows[at]!] || this.#windows[at] === known) at++;
    return this.#windows[at]!;
  }
}

function ratePromise(tally: number): number {
  return (
    90 * lacking(tally, 2) +
    36 * lacking(tally, 3) +
    7 * lacking(tally, 4) +
    lacking(tally, 5) +
    lacking(tally, 6)
  );
}
