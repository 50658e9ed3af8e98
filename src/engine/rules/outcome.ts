import { other, type Player } from './board';
import type { Game, Status } from './game';

/** What the players of an online game have done beside their moves. */
export interface Seating {
  readonly freeSeat: Player | null;
  readonly resigned: Player | null;
  /** Whether that player left instead, and the other claimed the win. */
  readonly isClaimed: boolean;
}

export interface GameOutcome {
  readonly status: Status | 'waiting';
  readonly winner: Player | null;
  /** Why the game is won, if that was not decided on the board. */
  readonly reason?: 'resigned' | 'claimed';
}

/** A free seat or a resignation overrides the board. */
export function findOutcome({ status, winner }: Game, seating?: Seating | null): GameOutcome {
  const { freeSeat = null, resigned = null, isClaimed } = seating ?? {};
  if (freeSeat !== null) return { status: 'waiting', winner: null };
  if (resigned === null) return { status, winner };
  return { status: 'won', winner: other(resigned), reason: isClaimed ? 'claimed' : 'resigned' };
}
