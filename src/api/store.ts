import type { Game, Status } from '../engine/rules/game';
import { findOutcome } from '../engine/rules/outcome';
import { describeBoard } from '../words/boards';
import { ResponseError } from './errors';
import { namesMatch } from './names';
import type { GameContent, SavedGame } from './saved-game';

export interface Filter {
  /** Part of a name or of a title such as "Ann vs Bo", ignoring case and accents. */
  readonly player?: string;
  readonly status?: Status | 'waiting' | 'unplayable' | 'finished' | 'unfinished';
  /** Variants, separated by commas, or `all`. Without it, a list is classic only. */
  readonly variant?: string;
}

export interface Page<G = Game> {
  /** Latest first. */
  readonly games: readonly SavedGame<G>[];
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
  /**
   * Stores the board and moves, and on request the names and levels. Fails with 412 unless the game
   * is still at `version`.
   */
  update(
    id: string,
    content: GameContent,
    version: number,
    withPlayers?: boolean,
  ): Promise<SavedGame>;
  /** An online game takes the token of one of its seats. With `version`, it can fail with 412. */
  delete(id: string, token?: string, version?: number): Promise<void>;
}

export function cannotSave({ rules }: Game): ResponseError {
  const detail = `This server is too old to keep games of “${describeBoard(rules).name}”.`;
  return new ResponseError(422, 'unknown-variant', detail);
}

/** One page of games that are given oldest first, for a store that cannot list by itself. */
export function findPage(stored: readonly SavedGame[], filter: Filter = {}, after?: string): Page {
  const all = stored.filter((saved) => matches(saved, filter)).reverse();
  const rest = all.slice(all.findIndex((saved) => saved.id === after) + 1);
  const games = rest.slice(0, PAGE_SIZE);
  return { games, next: rest.length > PAGE_SIZE ? (games.at(-1)?.id ?? null) : null };
}

/** The statuses that a filter's status stands for. */
export function expandStatus(status: NonNullable<Filter['status']>): string[] {
  if (status === 'finished') return ['won', 'drawn'];
  return status === 'unfinished' ? ['playing', 'waiting'] : [status];
}

export function matches(
  saved: SavedGame,
  { player = '', status, variant = 'classic' }: Filter,
): boolean {
  if (variant !== 'all' && !variant.split(',').includes(saved.game?.variant ?? 'classic'))
    return false;
  const own = saved.game ? findOutcome(saved.game, saved.online).status : 'unplayable';
  return namesMatch(saved.players, player) && (!status || expandStatus(status).includes(own));
}
