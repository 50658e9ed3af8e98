import { MOVE_BITS, type SearchBoard } from './search-board';

const { SQUARE, FREE, PRIORITY } = MOVE_BITS;

/** A win scores this, less the number of marks that the board then has. */
export const WIN = 30_000;
/** Scores beyond this are proven. */
export const PROVEN = WIN - 300;
/** A depth that no game outlasts. */
export const TO_THE_END = 120;

/** A loss after only some of the moves were tried. */
const LIKELY_LOSS = -20_000;
/** How far past the horizon forcing moves are followed. */
const FORCING_DEPTH = 2;
const MAX_MOVES = 225;

/** A table entry is two integers: the position's check, and its score, bound, depth and best move. */
const AT_LEAST = 1;
const AT_MOST = 2;
const EXACT = 63;
const MAX_HISTORY = 256;

/** Negamax with a table, null windows, and less depth for late moves. */
export class AlphaBeta {
  positions = 0;
  /** Past this many positions, a search unwinds, and its result means nothing. */
  limit = 0;
  /** How often a line was cut short. If a search leaves this as it was, its result is exact. */
  guesses = 0;

  readonly #table: Int32Array;
  readonly #moves = new Int32Array(MAX_MOVES * 128);
  /** How well each side's move to each square has refuted others. */
  readonly #history = new Int32Array(2 * FREE);

  constructor(
    private readonly board: SearchBoard,
    tableBits: number,
  ) {
    this.#table = new Int32Array(2 << tableBits);
  }

  get isStopped(): boolean {
    return this.positions >= this.limit;
  }

  /** A move, and the best play that the table has after it. */
  lineFrom(square: number): number[] {
    this.board.play(square);
    const slot = this.#slot();
    const reply = this.#table[slot] === this.board.check ? (this.#table[slot + 1]! & 255) - 1 : -1;
    const rest = reply < 0 ? [] : this.lineFrom(reply);
    this.board.undo(square);
    return [square, ...rest];
  }

  /** The mover's score, if it lies between `alpha` and `beta`, and otherwise a bound on it. */
  search(depth: number, alpha: number, beta: number, start = 0): number {
    const { board } = this;
    if (this.isStopped) return 0;
    this.positions++;
    const verdict = board.verdict();
    if (verdict !== 0) return Math.sign(verdict) * (WIN - board.count - Math.abs(verdict));
    const side = board.count & 1;
    const mayWin = board.mayWin(side);
    const mayLose = board.mayWin(side ^ 1);
    if (mayWin ? !mayLose && beta <= 0 : !mayLose || alpha >= 0) return 0;

    const slot = this.#slot();
    const entry = depth > 0 && this.#table[slot] === board.check ? this.#table[slot + 1]! : 0;
    const known = entry >> 16;
    const knownDepth = depthOf(entry);
    const isDecisive =
      (entry & (AT_LEAST << 8) && known >= beta) || (entry & (AT_MOST << 8) && known <= alpha);
    if (isDecisive && (knownDepth >= depth || Math.abs(known) > PROVEN)) {
      if (knownDepth < TO_THE_END) this.guesses++;
      return known;
    }

    const guesses = this.guesses;
    const moves = this.#moves;
    const end = board.list(moves, start, depth > 0 ? 'best' : 'forcing');
    const { listed } = board;
    let best = -WIN;
    if (listed === 'some') this.guesses++;
    if (depth <= 0 && (listed !== 'defenses' || (depth <= -FORCING_DEPTH && end > start + 1))) {
      this.guesses++;
      best = board.evaluate();
      if (best >= beta || depth <= -FORCING_DEPTH || end === start) return best;
    }

    const first = (entry & 255) - 1;
    for (let at = start; at < end; at++) {
      const square = moves[at]! & SQUARE;
      moves[at]! += (square === first ? 1 << 20 : this.#history[side * FREE + square]!) * PRIORITY;
    }
    let bestSquare = first;
    for (let at = start; at < end && best < beta; at++) {
      const move = takeBest(moves, at, end);
      const square = move & SQUARE;
      const floor = Math.max(alpha, best);
      const next = move & FREE || depth >= TO_THE_END ? depth : depth - 1;
      const isLate = at > start + 1 && depth > 2 && next < depth;
      const less = isLate ? (at > start + 5 && depth > 4 ? 2 : 1) : 0;
      board.play(square);
      let score = at > start ? -this.search(next - less, -floor - 1, -floor, end) : WIN;
      if (score > floor && (at === start || less > 0 || score < beta))
        score = -this.search(next, -beta, -floor, end);
      board.undo(square);
      if (this.positions >= this.limit) return 0;
      if (score > floor) bestSquare = square;
      best = Math.max(best, score);
    }
    if (listed === 'some') best = Math.max(best, LIKELY_LOSS + board.count);
    if (depth <= 0) return best;

    if (best >= beta && depth < TO_THE_END) this.#reward(side * FREE + bestSquare, depth);
    const bounds = (best > alpha ? AT_LEAST : 0) | (best < beta ? AT_MOST : 0);
    const reach = this.guesses === guesses ? EXACT : Math.min(depth, EXACT - 1);
    this.#table[slot] = board.check;
    this.#table[slot + 1] = (best << 16) | (reach << 10) | (bounds << 8) | (bestSquare + 1);
    return best;
  }

  #slot(): number {
    return (this.board.hash << 1) & (this.#table.length - 1);
  }

  /** It approaches a limit, so that old successes fade. */
  #reward(at: number, depth: number): void {
    this.#history[at]! += ((MAX_HISTORY - this.#history[at]!) * depth) >> 8;
  }
}

function depthOf(entry: number): number {
  const reach = (entry >> 10) & EXACT;
  return reach === EXACT ? TO_THE_END : reach;
}

/** Takes the move with the highest priority out of those from `at` on. */
function takeBest(moves: Int32Array, at: number, end: number): number {
  let best = at;
  for (let other = at + 1; other < end; other++) if (moves[other]! > moves[best]!) best = other;
  const move = moves[best]!;
  moves[best] = moves[at]!;
  return move;
}
