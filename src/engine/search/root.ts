/** The search from its root: which move to make, and how sure that is. */

import type { Limits, Result, Search } from '../engine';
import type { Random } from '../random';
import { findWinningMoves, type Game } from '../rules/game';
import { AlphaBeta, PLY, PROVEN, WIN } from './alpha-beta';
import { LOGIT, PRIORITY_SHIFT, type SearchBoard, SQUARE } from './search-board';
import { readBestSquare, TO_THE_END, type TranspositionTable } from './transposition-table';

const MAX_DEPTH = 60;
/** On a board that can be solved, this depth picks among the moves that hold. */
const SHORT_DEPTH = 5;
/** A limit that is a small integer, unlike Infinity, is compared faster. */
const LONGEST_SLICE = 2 ** 29;

interface Candidate {
  readonly square: number;
  /** How far its priority is below the highest. */
  readonly gap: number;
  readonly noise: number;
}

/** One search of a position. */
export class Root {
  score = 0;
  result: Result | null = null;
  /** It is read as soon as it is found, since later searches overwrite the table. */
  principalVariation: number[];

  readonly #search: AlphaBeta;
  /** The best candidate is first. */
  readonly #candidates: Candidate[];
  /** The candidate whose search a limit cut short. */
  #unfinished: Candidate | undefined;

  /** @param except Moves to leave out. The score and the result are then those of the others. */
  constructor(
    private readonly game: Game,
    private readonly board: SearchBoard,
    private readonly table: TranspositionTable,
    private readonly limits: Limits,
    random: Random,
    except: readonly number[] = [],
  ) {
    this.#search = new AlphaBeta(board, table, limits.isOver);
    const moves = this.#listMoves()
      .map((move) => ({ square: move & SQUARE, priority: (move >> PRIORITY_SHIFT) + random() }))
      .filter(({ square }) => !except.includes(square))
      .sort((a, b) => b.priority - a.priority);
    this.#candidates = moves.map(({ square, priority }) => ({
      square,
      gap: moves[0]!.priority - priority,
      noise: Math.round(random() * (limits.noise ?? 0) * LOGIT),
    }));
    this.principalVariation = moves.slice(0, 1).map(({ square }) => square);
  }

  get square(): number {
    return this.#candidates[0]!.square;
  }

  /** The same, unless a limit came just after that was refuted: then one that may still hold. */
  get safestSquare(): number {
    const isRefuted = this.score < -PROVEN && !this.result;
    return (isRefuted ? this.#unfinished?.square : undefined) ?? this.square;
  }

  get positions(): number {
    return this.#search.positions;
  }

  /** How many moves could matter. */
  get choices(): number {
    return this.#candidates.length;
  }

  /** The moves by both sides within which a proven win comes. Solving gives `WIN`, and no length. */
  get plies(): number | undefined {
    const isKnown = this.score > PROVEN && this.score < WIN;
    return isKnown ? WIN - this.score - this.game.moves.length : undefined;
  }

  /** @param enough A win with a lower score is too slow to end the search. */
  *think(enough = PROVEN): Search<void> {
    const { depth } = this.limits;
    const verdict = this.board.verdict();
    if (verdict > 0) {
      this.score = WIN - this.game.moves.length - verdict;
      this.result = 'win';
    } else if (this.game.rules.isSolved && depth === undefined) {
      yield* this.#deepen(SHORT_DEPTH, enough);
      if (!this.result) yield* this.#solve();
    } else yield* this.#deepen(depth ?? MAX_DEPTH, enough);
  }

  #listMoves(): number[] {
    const verdict = this.board.verdict();
    if (verdict > 0)
      return verdict === 1 ? findWinningMoves(this.game) : this.board.listPlainWins();
    const block = this.board.findBlock();
    if (block >= 0) return [block];
    const moves = new Int32Array(this.game.board.length);
    const end = this.board.generateMoves(moves, 0, moves.length, -1, true);
    return end > 0 ? [...moves.subarray(0, end)] : this.game.legalMoves;
  }

  /** Iterative deepening. */
  *#deepen(plies: number, enough: number): Search<void> {
    const search = this.#search;
    for (let depth = 0; depth < plies * PLY && !this.result; depth += PLY) {
      const guesses = search.guesses;
      let best = -Infinity;
      for (const [number, candidate] of [...this.#candidates].entries()) {
        if (number >= this.board.pruning.rootWidth && best > -PROVEN) {
          search.guesses++;
          break;
        }
        const noise = Math.abs(best) < PROVEN ? candidate.noise : 0;
        const floor = Math.max(best - noise, -WIN);
        const score = yield* this.#scout(candidate, number, depth, floor);
        if (score === null) {
          this.#unfinished = candidate;
          return;
        }
        if (score <= floor) continue;
        best = score + (Math.abs(score) < PROVEN ? candidate.noise : 0);
        this.#choose(candidate, score);
        if (score >= enough) this.result = 'win';
      }
      if (this.score < -PROVEN) this.result = 'loss';
      else if (guesses === search.guesses) this.result = this.score > PROVEN ? 'win' : 'draw';
    }
  }

  /** As within the search, a later move must first pass in a null window. It is reduced by half. */
  *#scout(move: Candidate, number: number, depth: number, floor: number): Search<number | null> {
    const reduced = Math.max(depth - (this.#search.reduce(depth + PLY, number, move.gap) >> 1), 0);
    const trials = number === 0 ? [] : reduced < depth ? [reduced, depth] : [depth];
    for (const trial of trials) {
      const score = yield* this.#try(move, trial, floor, floor + 1);
      if (score === null || score <= floor) return score;
    }
    return yield* this.#try(move, depth, floor, WIN);
  }

  /** Finds a move that does not lose, and then, with what is left of the limits, one that wins. */
  *#solve(): Search<void> {
    const holding = yield* this.#firstAbove(-1);
    if (holding === undefined) this.result = 'loss';
    if (!holding) return;
    this.#choose(holding, 0);
    const winning = yield* this.#firstAbove(0);
    if (winning) this.#choose(winning, WIN);
    if (winning !== null) this.result = winning ? 'win' : 'draw';
  }

  /** The first move that scores above `floor` to the end: undefined if none does, null at a limit. */
  *#firstAbove(floor: number): Search<Candidate | undefined | null> {
    for (const candidate of this.#candidates) {
      const score = yield* this.#try(candidate, TO_THE_END, floor, floor + 1);
      if (score === null) return null;
      if (score > floor) return candidate;
    }
    return undefined;
  }

  /** A move's score, or null at a limit. A slice that ends is begun again, from the table. */
  *#try({ square }: Candidate, depth: number, alpha: number, beta: number): Search<number | null> {
    const search = this.#search;
    const { positions = Infinity, slice = LONGEST_SLICE, isOver } = this.limits;
    for (;;) {
      if (search.isStopped) {
        if (search.positions > 0) yield;
        if (search.positions >= positions || (search.positions > 0 && isOver?.())) return null;
        search.limit = Math.min(search.positions + slice, positions);
      }
      this.board.play(square);
      const score = -search.search(depth, -beta, -alpha);
      this.board.undo(square);
      if (search.positions < search.limit) return score;
    }
  }

  #choose(candidate: Candidate, score: number): void {
    this.#candidates.unshift(...this.#candidates.splice(this.#candidates.indexOf(candidate), 1));
    this.score = score;
    this.principalVariation = this.#readLine(candidate.square);
  }

  /** A move, and the best play that the table has after it. */
  #readLine(square: number): number[] {
    const { board } = this;
    board.play(square);
    const block = board.findBlock();
    const reply = block >= 0 ? block : readBestSquare(this.table.probe(board));
    const rest = reply < 0 || board.verdict() !== 0 ? [] : this.#readLine(reply);
    board.undo(square);
    return [square, ...rest];
  }
}
