import type { Assessment } from '../engine/engine';
import { engineFor } from '../engine/engines';
import type { Game } from '../engine/rules/game';
import { HINT_BUDGET, SlicedEngine } from '../model/async-engine';

/** An assessment that is found in this thread, in the time that a hint may take. */
export function assess(game: Game, signal?: AbortSignal): Promise<Assessment> {
  return new SlicedEngine(engineFor).assess(game, HINT_BUDGET, signal);
}
