/** What can be asked of the search, as plain data, so that it can go to another thread. */

import type { AnyGame } from '../../engine/rules/any-game';
import type { Player } from '../../engine/rules/board';
import type { Level } from '../../engine/search/levels';
import type { Assessment } from '../../engine/search/thinking';

export interface Question {
  readonly variant: string;
  readonly firstPlayer: Player;
  readonly moves: readonly number[];
  /** A level's move is wanted, or else an assessment that takes this many positions. */
  readonly asks: Level | number;
}

export type Answer = number | Assessment;

/** Answers questions, in this thread or another. `signal` gives one up. */
export type Searcher = (question: Question, signal: AbortSignal) => Promise<Answer>;

export function questionOn(
  { variant, firstPlayer, moves }: AnyGame,
  asks: Question['asks'],
): Question {
  return { variant, firstPlayer, moves, asks };
}
