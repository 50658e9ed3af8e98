import { MOVE_BITS, type SearchBoard } from './search-board';
import * as tables from './transposition-table';

// Some loaders read an import anew at each use, which slows the search by a fifth.
const { isCutoff, readBestSquare, readDepth, readScore, TO_THE_END } = tables;
const { SQUARE, EXTENSION, PRIORITY } = MOVE_BITS;

/** A win scores this, less the number of marks that the board then has. */
export const WIN = 30_000;
/** Scores beyond this are proven. */
export const PROVEN = WIN - 300;

/** The score of a loss after only some of the moves were tried. */
const LIKELY_LOSS = -20_000;
/** How far past the horizon the quiescence search follows forcing moves. */
const QUIESCENCE_DEPTH = 2;
const MAX_SQUARES = 225;
const MAX_PLIES = 128;
const MAX_HISTORY = 256;
/** The table's move is tried before all others. */
const HASH_MOVE_PRIORITY = 1 << 20;

/** Principal variation search: negamax with alpha-beta pruning, and null windows after one move. */
export class AlphaBeta {
  positions = 0;
  /** Past this many positions, a search unwinds, and its result means nothing. */
  limit = 0;
  /** How often a line was cut short. If a search leaves this as it was, its result is exact. */
  guesses = 0;

  /** The moves of each ply, one ply after another. */
  readonly #moves = new Int32Array(MAX_SQUARES * MAX_PLIES);
  /** The history heuristic: how well each side's move to each square has refuted others. */
  readonly #history = new Int32Array(2 * MAX_SQUARES);

  constructor(
    private readonly board: SearchBoard,
    private readonly table: tables.TranspositionTable,
  ) {}

  get isStopped(): boolean {
    return this.positions >= this.limit;
  }

  /** A move, and the best play that the table has after it. */
  readPrincipalVariation(square: number): number[] {
    this.board.play(square);
    const reply = readBestSquare(this.table.probe(this.board));
    const rest = reply < 0 ? [] : this.readPrincipalVariation(reply);
    this.board.undo(square);
    return [square, ...rest];
  }

  /** The mover's score, if it lies between `alpha` and `beta`, and otherwise a bound on it. */
  search(depth: number, alpha: number, beta: number, start = 0): number {
    const { board } = this;
    if (this.isStopped) return 0;
    this.positions++;

    // Step 1: positions that are decided, or that cannot leave the window.
    const verdict = board.verdict();
    if (verdict !== 0) return Math.sign(verdict) * (WIN - board.count - Math.abs(verdict));
    const mayWin = board.mayWin(board.side);
    const mayLose = board.mayWin(board.side ^ 1);
    if (mayWin ? !mayLose && beta <= 0 : !mayLose || alpha >= 0) return 0;

    // Step 2: the transposition table.
    const entry = depth > 0 ? this.table.probe(board) : 0;
    const known = readScore(entry);
    if (isCutoff(entry, alpha, beta) && (readDepth(entry) >= depth || Math.abs(known) > PROVEN)) {
      if (readDepth(entry) < TO_THE_END) this.guesses++;
      return known;
    }

    // Step 3: quiescence. Past the horizon, the mover may stand pat unless a threat needs an answer.
    const guesses = this.guesses;
    const moves = this.#moves;
    const end = board.generateMoves(moves, start, depth > 0 ? 'best' : 'forcing');
    const { generated } = board;
    const isDeepest = depth <= -QUIESCENCE_DEPTH;
    let best = -WIN;
    if (generated === 'some') this.guesses++;
    if (depth <= 0 && (generated !== 'defenses' || (isDeepest && end > start + 1))) {
      this.guesses++;
      best = board.evaluate();
      if (best >= beta || isDeepest || end === start) return best;
    }

    // Step 4: move ordering.
    const history = board.side * MAX_SQUARES;
    let bestSquare = readBestSquare(entry);
    for (let at = start; at < end; at++) {
      const square = moves[at]! & SQUARE;
      const bonus = square === bestSquare ? HASH_MOVE_PRIORITY : this.#history[history + square]!;
      moves[at]! += bonus * PRIORITY;
    }

    // Step 5: the moves, with late move reductions. One that beats the best is searched again.
    for (let at = start; at < end && best < beta; at++) {
      const move = takeBest(moves, at, end);
      const square = move & SQUARE;
      const floor = Math.max(alpha, best);
      const next = move & EXTENSION || depth >= TO_THE_END ? depth : depth - 1;
      const isLate = at > start + 1 && depth > 2 && next < depth;
      const reduction = isLate ? (at > start + 5 && depth > 4 ? 2 : 1) : 0;
      board.play(square);
      let score = at > start ? -this.search(next - reduction, -floor - 1, -floor, end) : WIN;
      if (score > floor && (at === start || reduction > 0 || score < beta))
        score = -this.search(next, -beta, -floor, end);
      board.undo(square);
      if (this.positions >= this.limit) return 0;
      if (score > floor) bestSquare = square;
      best = Math.max(best, score);
    }
    if (generated === 'some') best = Math.max(best, LIKELY_LOSS + board.count);
    if (depth <= 0) return best;

    // Step 6: what was learned goes into the history and the table.
    if (best >= beta && depth < TO_THE_END) this.#reward(history + bestSquare, depth);
    const reach = this.guesses === guesses ? TO_THE_END : Math.min(depth, TO_THE_END - 1);
    this.table.store(board, best, reach, bestSquare, alpha, beta);
    return best;
  }

  /** A move's history approaches a limit, so that old successes fade. */
  #reward(at: number, depth: number): void {
    this.#history[at]! += ((MAX_HISTORY - this.#history[at]!) * depth) / MAX_HISTORY;
  }
}

/** Takes the move with the highest priority out of those from `at` on. */
function takeBest(moves: Int32Array, at: number, end: number): number {
  let best = at;
  for (let other = at + 1; other < end; other++) if (moves[other]! > moves[best]!) best = other;
  const move = moves[best]!;
  moves[best] = moves[at]!;
  return move;
}
