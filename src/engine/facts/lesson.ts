/** What sets a mistake apart from the best move. Nothing is said of one that is true of both. */

import type { Fact } from './fact';

interface Reason<Kind> {
  readonly kind: Kind;
  readonly fact?: Fact;
  readonly zone?: number;
  /** The opponent's marks in a line that the move stands in, and its own square. */
  readonly line?: readonly number[];
  /** How many moves of the best play show it, where that is only an estimate. */
  readonly plies?: number;
}

/** What speaks against the move that was played. */
export type Harm = Reason<
  | 'missed-win'
  /** The best reply does `fact`, which explains it alone. It may win `zone`. */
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
  /** The best move gives none. `fact` is a small board that the move wins all the same. */
  | 'free-choice'
  /** It sends the opponent to `zone`, the last one that they need. */
  | 'needed-zone'
  /** The opponent wins `zone` before the mover wins any. */
  | 'lost-zone'
  /** The opponent needs only `zone`, and can force a win. */
  | 'last-zone'
  /** In the forced loss, the mover comes to have no safe move. */
  | 'trap'
  | 'unclear'
>;

/** What speaks for the best move. */
export type Cure = Reason<
  | 'fact'
  /** It stands in `line`, which the opponent's attack goes through. */
  | 'cuts-attack'
  /** The same, where the mistake blocks that line too. */
  | 'other-side'
  /** It makes the threat in `fact` before the opponent makes one. */
  | 'attacks-first'
  /** It begins a forced win with a threat, which is `fact` unless the mistake makes one too. */
  | 'winning-attack'
  | 'quiet-win'
  | 'room'
  | 'near'
  /** The opponent cannot play the reply that wins the game. */
  | 'averts'
  /** Both win the same small board, and it sends as in `fact`. */
  | 'same-zone'
  /** Both win a small board, but the one in `fact` is in the line that the opponent wins with. */
  | 'denies-zone'
  /** The mover wins `zone` before the opponent wins any. */
  | 'won-zone'
  /** The opponent does not win `zone`, as they do after the mistake. */
  | 'kept-zone'
  /** Both give a small board away, but `zone` makes no two in a row. */
  | 'smaller-gift'
  /** The opponent can win `zone`, but only with a move that is not safe. */
  | 'bait'
  /** The opponent has fewer safe moves. */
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
  if (kind === 'smaller-gift' || kind === 'bait') return zone;
  return fact?.kind.endsWith('-send') ? fact.zone : undefined;
}
