/** What sets a mistake apart from the best move. Nothing is said of one that is true of both. */

import type { Fact } from './fact';

interface Reason<Kind> {
  readonly kind: Kind;
  readonly fact?: Fact;
  readonly zone?: number;
  /** How many moves of the best play show it, where that is only an estimate. */
  readonly plies?: number;
}

/** What speaks against the move that was played. */
export type Harm = Reason<
  | 'missed-win'
  /** The best reply does `fact`, which explains it alone. */
  | 'reply'
  /** The move makes a threat, but its block makes the one in `fact`. */
  | 'counter'
  /** The move makes a threat, which only puts the opponent's attack off. */
  | 'blocked'
  /** The best reply begins an attack, with `fact`. */
  | 'attack'
  /** It is in no line with any other mark. */
  | 'far'
  | 'edge'
  | 'free-choice'
  /** It sends the opponent to `zone`, the last one that they need. */
  | 'needed-zone'
  /** The opponent wins `zone` before the mover wins any. */
  | 'lost-zone'
  /** It sends the opponent to `zone`, and they can force the line of small boards in `fact`. */
  | 'lost-line'
  | 'unclear'
>;

/** What speaks for the best move. */
export type Cure = Reason<
  | 'fact'
  /** It stands in the line in `fact`, which the opponent's attack goes through. */
  | 'cuts-attack'
  /** The same, where the mistake blocks that line too. */
  | 'other-side'
  /** It makes the threat in `fact` before the opponent makes one. */
  | 'attacks-first'
  /** It begins a forced win, perhaps with `fact`. */
  | 'winning-attack'
  | 'room'
  | 'near'
  /** Both win the same small board, and it sends as in `fact`. */
  | 'same-zone'
  /** The mover wins `zone` before the opponent wins any. */
  | 'won-zone'
  /** The opponent does not win `zone` as soon as after the mistake. */
  | 'kept-zone'
  /** Both give a small board away, but `zone` makes no two in a row. */
  | 'smaller-gift'
  /** The opponent can win `zone`, but only with a move that is not safe. */
  | 'bait'
  /** The opponent has fewer safe moves in `zone`. */
  | 'tighter-send'
  | 'unclear'
>;

export interface Lesson {
  readonly harm: Harm;
  readonly cure: Cure;
}

/** Whether a harm is told by the square of the best reply. */
export function namesReply({ kind }: Harm): boolean {
  return ['reply', 'counter', 'blocked', 'attack'].includes(kind);
}

/** The small board to which the best move sends the opponent, if that is its point. */
export function findSend({ kind, fact, zone }: Cure): number | undefined {
  if (['smaller-gift', 'bait', 'tighter-send'].includes(kind)) return zone;
  return fact?.kind.endsWith('-send') ? fact.zone : undefined;
}
