/** What sets a mistake apart from the best move. Nothing is said of one that is true of both. */

import type { Fact } from './fact';

/** What speaks against the move that was played. */
export interface Harm {
  readonly kind:
    | 'missed-win'
    /** The best reply does `fact`, which explains it alone. */
    | 'reply'
    /** The move makes a threat, but its block does `fact`. */
    | 'counter'
    /** The best reply begins an attack. */
    | 'attack'
    /** It is in no line with any other mark. */
    | 'far'
    | 'edge'
    | 'free-choice'
    /** It sends the opponent to `zone`, the last one that they need. */
    | 'needed-zone'
    /** The opponent wins `zone` before the mover wins any. */
    | 'lost-zone'
    /** The opponent can force the line of small boards in `fact`. */
    | 'lost-line'
    | 'unclear';
  readonly fact?: Fact;
  readonly zone?: number;
  /** How many moves of the best play show it, where that is only an estimate. */
  readonly plies?: number;
}

/** What speaks for the best move. */
export interface Cure {
  readonly kind:
    | 'fact'
    /** It takes a square of the opponent's attack. */
    | 'takes-square'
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
    /** Both give something away, but the opponent has less use for `zone`. */
    | 'smaller-gift'
    /** The opponent can win `zone`, but only with a move that gives something away. */
    | 'bait'
    /** In `zone`, fewer of the opponent's moves give nothing away. */
    | 'tighter-send'
    | 'other-send'
    | 'unclear';
  readonly fact?: Fact;
  readonly zone?: number;
  /** How many moves of the best play show it, from this one on. */
  readonly plies?: number;
}

/** Whether a harm is told by the square of the best reply. */
export function namesReply({ kind }: Harm): boolean {
  return kind === 'reply' || kind === 'counter' || kind === 'attack';
}

export interface Lesson {
  readonly harm: Harm;
  readonly cure: Cure;
}
