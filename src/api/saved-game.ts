/** A game as it is stored, on any server. */

import type { Level } from '../engine/engine';
import type { Board, Pair, Player } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import type { Seating } from '../engine/rules/outcome';

/** Who plays X and O: a name each, and a level where it is the computer. */
export interface Setup {
  readonly players: Pair<string>;
  readonly computer: Pair<Level | null>;
}

export interface GameContent<G = Game> extends Setup {
  readonly game: G;
  /** The score of its series before it, unless that is nil. An online game has it in `online`. */
  readonly earlierScore?: Score;
  /** How many moves were on the board when its players took over, if any. It then earns no credit. */
  readonly givenMoves?: number;
}

/** A stored board that no game reaches. It can be shown, but not played. */
export interface UnplayableContent extends Setup {
  readonly game: null;
  readonly board: Board;
  readonly problem: string;
}

/** Games won by X, games won by O, and draws. */
export type Score = readonly [number, number, number];

/** What an online game has beyond its board. */
export interface OnlineFacts extends Seating {
  /** Who has asked for a rematch. */
  readonly rematch: Pair<boolean>;
  /** Null from a release before there were series. */
  readonly seriesId?: string | null;
  readonly nextId: string | null;
  readonly previousId: string | null;
  readonly earlierScore: Score;
  readonly messageCount: number;
  /** Only on a public server, which knows a visitor's seat without its token. */
  readonly ownSeat?: Player | null;
  /** Only when asked on localhost: where other devices find the server, or null if they cannot. */
  readonly lanUrl?: string | null;
  /** Only in a reply about one game: who is here, whose token asked, and when a win can be claimed. */
  readonly live?: {
    readonly present: Pair<boolean>;
    readonly seat: Player | null;
    readonly claimAt: number;
    /** Whether the server has only just started, so that a player may not have found it again. */
    readonly isStarting?: boolean;
  };
}

export type SavedGame<G = Game> = (GameContent<G> | UnplayableContent) & {
  readonly id: string;
  /** Grows with every change. The original server has none, so there it is a checksum. */
  readonly version: number;
  /** In milliseconds since 1970, or null on the original server. */
  readonly updatedAt: number | null;
  readonly online: OnlineFacts | null;
  /** Whether it is on a public server, and not on our list there. */
  readonly isForeign?: boolean;
};

export type OnlineSaved = SavedGame & GameContent & { readonly online: OnlineFacts };

export function isOnline(saved: SavedGame): saved is OnlineSaved {
  return saved.online !== null && saved.game !== null;
}
