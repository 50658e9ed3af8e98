import { type Board, other, type Pair, type Player } from '../engine/rules/board';
import type { Game, Status } from '../engine/rules/game';
import type { Level } from '../engine/search/levels';
import { nameMatches } from './names';

/** Who plays X and O: a name each, and a level where it is the computer. */
export interface Setup {
  readonly players: Pair<string>;
  readonly computer: Pair<Level | null>;
}

export interface GameContent extends Setup {
  readonly game: Game;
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
export interface OnlineFacts {
  readonly freeSeat: Player | null;
  readonly resigned: Player | null;
  /** Who has asked for a rematch. */
  readonly rematch: Pair<boolean>;
  readonly nextId: string | null;
  readonly previousId: string | null;
  readonly earlierScore: Score;
  readonly messageCount: number;
  /** Only when asked on localhost: where other devices find the server, or null if they cannot. */
  readonly lanUrl?: string | null;
}

export type SavedGame = (GameContent | UnplayableContent) & {
  readonly id: string;
  /** Grows with every change. Always 0 on the original server, which has no versions. */
  readonly version: number;
  /** In milliseconds since 1970, or null on the original server. */
  readonly updatedAt: number | null;
  readonly online: OnlineFacts | null;
};

export type OnlineSaved = SavedGame & GameContent & { readonly online: OnlineFacts };

export interface GameOutcome {
  readonly status: Status | 'waiting';
  readonly winner: Player | null;
}

export interface Filter {
  /** Part of a name, ignoring case and accents. */
  readonly player?: string;
  readonly status?: Status | 'waiting' | 'unplayable';
}

export interface Page {
  /** Latest first. */
  readonly games: readonly SavedGame[];
  /** What to pass as `after` for the next page, or null on the last one. */
  readonly next: string | null;
}

export const PAGE_SIZE = 50;

/** Where games are kept. A failure is an `UnreachableError` or a `ResponseError`. */
export interface GameStore {
  /** False on the original server, which cannot delete, and until the server has answered. */
  readonly isFullFeatured: boolean;
  list(filter?: Filter, after?: string): Promise<Page>;
  read(id: string): Promise<SavedGame>;
  /** Fails with 409 if the id is taken, so a retry cannot make two games. */
  create(id: string, content: GameContent): Promise<SavedGame>;
  /** Stores the board and moves. Fails with 412 unless the game is still at `version`. */
  update(id: string, content: GameContent, version: number): Promise<SavedGame>;
  /** An online game takes the token of one of its seats. */
  delete(id: string, token?: string): Promise<void>;
}

export function isOnline(saved: SavedGame): saved is OnlineSaved {
  return saved.online !== null && saved.game !== null;
}

/** How a game stands, which a free seat or a resignation decides before the board does. */
export function outcomeOf(game: Game, online: OnlineFacts | null): GameOutcome {
  if (online && online.freeSeat !== null) return { status: 'waiting', winner: null };
  if (online && online.resigned !== null) return { status: 'won', winner: other(online.resigned) };
  return { status: game.status, winner: game.winner };
}

/** One page of a whole list, for a store that cannot page by itself. */
export function pageOf(all: readonly SavedGame[], after?: string): Page {
  const rest = all.slice(all.findIndex((saved) => saved.id === after) + 1);
  const games = rest.slice(0, PAGE_SIZE);
  return { games, next: rest.length > PAGE_SIZE ? (games.at(-1)?.id ?? null) : null };
}

export function matches(saved: SavedGame, { player = '', status }: Filter): boolean {
  return (
    saved.players.some((name) => nameMatches(name, player)) &&
    (!status || status === (saved.game ? outcomeOf(saved.game, saved.online).status : 'unplayable'))
  );
}
