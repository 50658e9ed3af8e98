/** What the computer can say of a game, whatever the board. It gives facts, and no sentences. */

import type { Random } from './random';
import type { Game } from './rules/game';

export const LEVELS = ['easy', 'medium', 'hard', 'perfect'] as const;
export type Level = (typeof LEVELS)[number];

export type Result = 'win' | 'draw' | 'loss';

/** A result as a share of the point. */
export const SHARES = { win: 1, draw: 0.5, loss: 0 } as const;

/** A result as the other player has it. */
export const REVERSED = { win: 'loss', draw: 'draw', loss: 'win' } as const;

/** No estimate is surer than this, so that none looks like a proof. */
const SUREST = 0.98;

/** How the game ends under perfect play, for the player to move. */
export interface Outcome {
  readonly result: Result;
  /** The moves left, by both players. */
  readonly plies: number;
}

export interface MoveOutcome<Square extends number = number> extends Outcome {
  readonly square: Square;
}

/** How good something is for the player to move. */
export interface Value {
  /** The expected share of the point. */
  readonly chance: number;
  /** The result, if it is proven. */
  readonly result: Result | null;
  /** The moves by both players within which a win comes, if that is proven too. */
  readonly plies?: number;
}

export interface RatedMove extends Value {
  readonly square: number;
}

/** What is known of a position. As plain data, it can cross threads. */
export interface Assessment extends Value {
  /** The best moves, best first. There are none once the game is over. */
  readonly moves: readonly RatedMove[];
  /** Whether a move that is not among them may be one that does not lose. */
  readonly hasOthers: boolean;
  /** Whether they are all the legal moves, each with its result and its exact `plies`. */
  readonly isExact: boolean;
  /** The principal variation: the best play that was found. A proven win is played to its end. */
  readonly line: readonly number[];
  /** How many positions were searched. */
  readonly positions: number;
}

/** When a search stops. It counts positions, and leaves the clock to its caller. */
export interface Limits {
  readonly positions?: number;
  readonly depth?: number;
  /** Moves that score within so many logits of each other are all played now and then. */
  readonly noise?: number;
  /** Whether time is up. The search asks this every thousand positions or so. */
  readonly isOver?: () => boolean;
  /** Whether a move may build on the searches before it, and so need not repeat itself. */
  readonly keepsTable?: boolean;
  /** MultiPV: how many moves an assessment rates. Each later one adds a quarter to `positions`. */
  readonly moves?: number;
  /** The positions in a slice. */
  readonly slice?: number;
}

export interface Choice {
  readonly square: number;
  readonly positions: number;
}

/** Work that pauses between slices, so that its caller can do other work or give it up. */
export type Search<T> = Generator<void, T, void>;

/** Both methods take a game that is not over. */
export interface Engine {
  move(game: Game, level: Level, random: Random, limits?: Limits): Search<Choice>;
  /** The same game and limits give the same answer. */
  assess(game: Game, limits: Limits): Search<Assessment>;
}

export function isLevel(value: unknown): value is Level {
  return LEVELS.includes(value as Level);
}

export function limitEstimate(chance: number): number {
  return Math.min(Math.max(chance, 1 - SUREST), SUREST);
}

/** Runs a search to its end, without a pause. */
export function finish<T>(search: Search<T>): T {
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}
