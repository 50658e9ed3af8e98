import type { Assessment, Engine, Level } from '../engine/engine';
import type { Random } from '../engine/random';
import type { Game } from '../engine/rules/game';
import type { Rules } from '../engine/rules/rules';
import { limitTime, runInSlices } from '../util/slices';

/** Nobody waits longer for a move or a hint, however slow the machine. */
export const TIME_LIMIT_MS = 1400;

export interface Budget {
  readonly positions: number;
  readonly milliseconds?: number;
  /** How many moves to rate. */
  readonly moves?: number;
}

/** The budget for a position whose assessment somebody is waiting for. */
export const HINT_BUDGET: Budget = { positions: 1_000_000, milliseconds: TIME_LIMIT_MS };

/** An engine whose answers come later, from this thread or another. `signal` gives a question up. */
export interface AsyncEngine {
  move(game: Game, level: Level, signal?: AbortSignal): Promise<number>;
  assess(game: Game, budget: Budget, signal?: AbortSignal): Promise<Assessment>;
}

/** Searches in slices, so that its thread stays free for other work, and for a cancellation. */
export class SlicedEngine implements AsyncEngine {
  readonly #moves = new Set<Promise<unknown>>();

  /** @param engineFor It is passed in, so that the page need not load the search. */
  constructor(
    private readonly engineFor: (rules: Rules) => Engine,
    private readonly random: Random = Math.random,
  ) {}

  async move(game: Game, level: Level, signal?: AbortSignal): Promise<number> {
    const { isOver, slice } = limitTime(TIME_LIMIT_MS);
    const limits = { isOver, slice, keepsTable: true };
    const search = this.engineFor(game.rules).move(game, level, this.random, limits);
    const choice = runInSlices(search, signal);
    this.#moves.add(choice);
    return (await choice.finally(() => this.#moves.delete(choice))).square;
  }

  /** An assessment stands still, and so does its clock, while a move is being searched. */
  assess(game: Game, budget: Budget, signal?: AbortSignal): Promise<Assessment> {
    let waited = 0;
    const waitForMoves = async (): Promise<void> => {
      const start = performance.now();
      await Promise.allSettled(this.#moves);
      waited += performance.now() - start;
    };
    const { milliseconds = Infinity, positions, moves } = budget;
    const limits = limitTime(milliseconds, positions, () => performance.now() - waited);
    const search = this.engineFor(game.rules).assess(game, { ...limits, moves });
    return runInSlices(search, signal, waitForMoves);
  }
}
