import { readResource, writeResource } from '../../api/resources';
import type { SavedGame } from '../../api/saved-game';
import { PAGE_SIZE } from '../../api/store';
import { asList, asObject, type JsonObject } from '../../util/json';
import type { SafeStorage } from '../base/storage';
import type { SaveQueue } from './save-queue';

const KEY = 'tictactoe:recent';
const VERSION = 1;

/**
 * The latest saved games as the server last told any tab, for while it is away. Each change starts
 * from what is stored, so a tab that has fallen behind undoes nothing.
 */
export class RecentGames {
  constructor(
    private readonly storage: SafeStorage,
    private readonly saves: SaveQueue,
    private readonly now: () => number,
  ) {}

  /** Latest first: the games whose saves have yet to land, as the player left them, and the rest. */
  recall(): SavedGame[] {
    const { records } = this.saves;
    const unsent = records.pendingIds.flatMap((id) => {
      const record = records.find(id);
      const version = record?.serverVersion ?? 0;
      return record ? { ...record.content, id, version, updatedAt: this.now(), online: null } : [];
    });
    const saved = this.#readExcept(...records.pendingIds).map((each) => readResource(each));
    return [...unsent, ...saved.sort((a, b) => (b.updatedAt ?? 0) - (a.updatedAt ?? 0))];
  }

  replace(games: readonly SavedGame[]): void {
    this.#write(games.slice(0, PAGE_SIZE).flatMap(toResource));
  }

  keep(saved: SavedGame): void {
    this.#write([...toResource(saved), ...this.#readExcept(saved.id)].slice(0, PAGE_SIZE));
  }

  forget(id: string): void {
    this.#write(this.#readExcept(id));
  }

  #readExcept(...ids: string[]): JsonObject[] {
    return asList(this.storage.read(KEY, VERSION)?.games)
      .map(asObject)
      .filter(({ id }) => typeof id === 'string' && !ids.includes(id));
  }

  #write(games: readonly JsonObject[]): void {
    this.storage.write(KEY, VERSION, { games });
  }
}

/** A game that cannot be played is left out. */
function toResource(saved: SavedGame): JsonObject[] {
  return saved.game ? [writeResource(saved)] : [];
}
