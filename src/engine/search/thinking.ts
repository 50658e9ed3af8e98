/** The search of the larger boards, from the root: which move to make, and how sure that is. */

import { type AnyGame, winningMoves } from '../rules/any-game';
import { MoveError } from '../rules/errors';
import { InARow } from '../rules/in-a-row';
import type { Rules } from '../rules/rules';
import { Ultimate } from '../rules/ultimate';
import { rulesOf } from '../rules/variants';
import { AlphaBeta, PROVEN, TO_THE_END, WIN } from './alpha-beta';
import type { Random } from './random';
import { RowBoard } from './row-board';
import { MOVE_BITS, type SearchBoard } from './search-board';
import type { Result } from './solver';
import { UltimateBoard } from './ultimate-board';

const { SQUARE, PRIORITY } = MOVE_BITS;

export interface Effort {
  readonly positions?: number;
  readonly depth?: number;
  /** Moves that score within about this much of each other are all played now and then. */
  readonly noise?: number;
  /** Asked between slices of the search. */
  readonly isOver?: () => boolean;
  /** The positions in a slice. */
  readonly slice?: number;
}

export interface Assessment {
  readonly square: number;
  readonly positions: number;
  /** The mover's expected share of the point. */
  readonly chance: number;
  /** The result for the mover, if it is proven. */
  readonly result: Result | null;
  /** The best play that was found, beginning with `square`. */
  readonly line: readonly number[];
}

/** A search that pauses between slices, so that its caller can do other work or give it up. */
export type Thinking<T = Assessment> = Generator<void, T, void>;

const MAX_DEPTH = 60;
/** On a board that can be solved, this depth picks among the moves that hold. */
const SHORT_DEPTH = 5;
const LINE_LENGTH = 9;

export function finish<T>(thinking: Thinking<T>): T {
  for (;;) {
    const step = thinking.next();
    if (step.done) return step.value;
  }
}

/** @throws MoveError if the game is over. */
export function* think(game: AnyGame, effort: Effort, random: Random): Thinking {
  if (game.status !== 'playing') throw new MoveError('game-over', 'The game is over.');
  const rules = rulesOf(game.variant);
  const board = boardFor(rules);
  for (const square of game.moves) board.play(square);
  const [square] = board.verdict() === 1 ? winningMoves(game) : [];
  if (square !== undefined)
    return { square, positions: 1, chance: 1, result: 'win', line: [square] };

  const root = new Root(game, board, effort, random);
  if (rules.isSolved && effort.depth === undefined) {
    yield* root.deepen(SHORT_DEPTH);
    yield* root.solve();
  } else yield* root.deepen(effort.depth ?? MAX_DEPTH);
  return root.assessment();
}

function boardFor(rules: Rules): SearchBoard {
  if (rules instanceof InARow) return new RowBoard(rules);
  if (rules instanceof Ultimate) return new UltimateBoard();
  throw new RangeError(`The computer does not play ${rules.name}.`);
}

interface Candidate {
  readonly square: number;
  readonly noise: number;
}

class Root {
  readonly #search: AlphaBeta;
  /** The best first. */
  readonly #candidates: Candidate[];
  readonly #hasAllMoves: boolean;
  #score = 0;
  /** The best play, noted when it was found, as later searches overwrite the table. */
  #line: number[] = [];
  #result: Result | null = null;

  constructor(
    private readonly game: AnyGame,
    private readonly board: SearchBoard,
    private readonly effort: Effort,
    random: Random,
  ) {
    const { positions = Infinity, noise = 0 } = effort;
    this.#search = new AlphaBeta(
      board,
      Math.min(Math.max(Math.ceil(Math.log2(positions)) - 2, 10), 21),
    );
    const listed = new Int32Array(game.board.length);
    const end = board.list(listed, 0, 'wide');
    this.#hasAllMoves = board.listed !== 'some';
    const entries = end > 0 ? [...listed.subarray(0, end)] : game.legalMoves;
    this.#candidates = entries
      .map((entry) => ({
        square: entry & SQUARE,
        rank: Math.floor(entry / PRIORITY) + random(),
        noise: Math.round(random() * noise),
      }))
      .sort((a, b) => b.rank - a.rank);
  }

  *deepen(most: number): Thinking<void> {
    for (let depth = 1; depth <= most && !this.#result; depth++) {
      const guesses = this.#search.guesses;
      let best = -Infinity;
      for (const candidate of [...this.#candidates]) {
        const noise = Math.abs(best) < PROVEN ? candidate.noise : 0;
        const floor = Math.max(best - noise, -WIN);
        let score =
          best > -Infinity ? yield* this.#try(candidate, depth - 1, floor, floor + 1) : WIN;
        if (score !== null && score > floor)
          score = yield* this.#try(candidate, depth - 1, floor, WIN);
        if (score === null) return;
        if (score <= floor) continue;
        best = score + (Math.abs(score) < PROVEN ? candidate.noise : 0);
        this.#choose(candidate, score);
      }
      const isExact = guesses === this.#search.guesses;
      if (this.#score > PROVEN) this.#result = 'win';
      else if (this.#score < -PROVEN && this.#hasAllMoves) this.#result = 'loss';
      else if (isExact && this.#hasAllMoves) this.#result = 'draw';
      else if (this.#score < -PROVEN) return;
    }
  }

  /** Finds a move that does not lose, and then, with what effort is left, one that wins. */
  *solve(): Thinking<void> {
    if (this.#result) return;
    const holding = yield* this.#firstAbove(-1);
    if (holding === undefined) this.#result = 'loss';
    if (!holding) return;
    this.#choose(holding, 0);
    const winning = yield* this.#firstAbove(0);
    if (winning) this.#choose(winning, WIN);
    if (winning !== null) this.#result = winning ? 'win' : 'draw';
  }

  assessment(): Assessment {
    const result = this.#result ?? (this.#score > PROVEN ? 'win' : null);
    const estimate = Math.min(Math.max(1 / (1 + Math.exp(-this.#score / 1000)), 0.02), 0.98);
    const chance = result ? { win: 1, draw: 0.5, loss: 0 }[result] : estimate;
    const square = this.#candidates[0]!.square;
    return {
      square,
      positions: this.#search.positions,
      chance,
      result,
      line: this.#lineFrom(square),
    };
  }

  /** The first move that scores above `floor` to the end: undefined if none does, null if out of effort. */
  *#firstAbove(floor: number): Thinking<Candidate | undefined | null> {
    for (const candidate of this.#candidates) {
      const score = yield* this.#try(candidate, TO_THE_END, floor, floor + 1);
      if (score === null) return null;
      if (score > floor) return candidate;
    }
    return undefined;
  }

  /** A move's score, or null if the effort ran out. A slice that ends is begun again, from the table. */
  *#try(
    { square }: Candidate,
    depth: number,
    alpha: number,
    beta: number,
  ): Thinking<number | null> {
    const search = this.#search;
    const { positions = Infinity, slice = Infinity, isOver } = this.effort;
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
    this.#score = score;
    this.#line = this.#search.lineFrom(candidate.square);
  }

  #lineFrom(first: number): number[] {
    const line: number[] = [];
    let [game, square] = [this.game, first];
    while (line.length < LINE_LENGTH && game.legalMoves.includes(square)) {
      line.push(square);
      game = game.play(square);
      if (game.status !== 'playing') break;
      this.board.play(square);
      square = this.#line[line.length] ?? this.#plainMoveIn(game);
    }
    return line;
  }

  /** A move that wins, forks or is forced, or else -1. The table has none of these. */
  #plainMoveIn(game: AnyGame): number {
    const { board } = this;
    if (board.verdict() === 1) return winningMoves(game)[0] ?? -1;
    if (board.verdict() === 3) return this.#forkIn(game);
    const listed = new Int32Array(game.board.length);
    const isForced = board.list(listed, 0, 'forcing') > 0 && board.listed === 'defenses';
    return isForced ? listed[0]! & SQUARE : -1;
  }

  #forkIn({ legalMoves }: AnyGame): number {
    const forks = (square: number): boolean => {
      this.board.play(square);
      const verdict = this.board.verdict();
      this.board.undo(square);
      return verdict === -2;
    };
    return legalMoves.find(forks) ?? -1;
  }
}
