import { readResource, writeResource } from '../../api/resources';
import type { SavedGame } from '../../api/saved-game';
import { PAGE_SIZE } from '../../api/store';
import { asList, asObject } from '../../util/json';
import type { SafeStorage } from '../base/storage';
import type { Workspace } from '../workspace';

const KEY = 'tictactoe:recent';
const VERSION = 1;

/** Remembers the top of the list, and gives it to the sidebar while the server is away. */
export class RecentGames {
  #latest: readonly SavedGame[] | null = null;
  #isWritten = true;

  constructor(
    private readonly workspace: Workspace,
    private readonly storage: SafeStorage,
  ) {
    const { savedGames, saves } = workspace;
    savedGames.recall = () => {
      const saved = this.#read().filter(({ id }) => saves.records.find(id)?.stage !== 'pending');
      return [...this.#listWaiting(), ...saved];
    };
    savedGames.changed.connect(() => this.#note());
    saves.changed.connect(() => {
      if (savedGames.isOffline) savedGames.showFirst(this.#listWaiting());
    });
  }

  write(): void {
    if (!this.#latest || this.#isWritten) return;
    const games = this.#latest.flatMap((saved) => (saved.game ? writeResource(saved) : []));
    this.#isWritten = this.storage.write(KEY, VERSION, { games });
  }

  /** Only the server's own word is kept, and only for the whole list. */
  #note(): void {
    const { games, filter, error } = this.workspace.savedGames;
    if (!games || error || filter.player || filter.status) return;
    const latest = games.slice(0, PAGE_SIZE);
    const old = this.#latest;
    if (old?.length === latest.length && latest.every((saved, at) => saved === old[at])) return;
    this.#latest = latest;
    this.#isWritten = false;
  }

  #read(): SavedGame[] {
    return asList(this.storage.read(KEY, VERSION)?.games)
      .filter((each) => typeof asObject(each).id === 'string')
      .map((each) => readResource(each));
  }

  /** The games whose last save has yet to land, as the player left them. */
  #listWaiting(): SavedGame[] {
    const { saves, now } = this.workspace;
    return saves.records.pendingIds.flatMap((id) => {
      const record = saves.records.find(id);
      const version = record?.serverVersion ?? 0;
      return record ? { ...record.content, id, version, updatedAt: now, online: null } : [];
    });
  }
}
