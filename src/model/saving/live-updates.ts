import type { Connection } from '../../api/connection';
import { type Changes, LiveFeed } from '../../api/live';
import type { SavedGame } from '../../api/saved-game';
import type { Workspace } from '../workspace';

const SHORTEST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 8000;
/** With more changed games than this in one pause, one read of the list costs the server less. */
const MOST_ROWS = 5;

/** Makes the sidebar and the open saved games follow the server. */
export class LiveUpdates {
  readonly #feed: LiveFeed;
  /** What to read after the pause: the games that have changed, or all. */
  readonly #dueIds = new Set<string>();
  #isAllDue = false;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly workspace: Workspace,
    connection: Connection,
  ) {
    this.#feed = new LiveFeed(connection, {
      onChanges: (changes) => this.#onChanges(changes),
      pollMs: LONGEST_PAUSE_MS,
    });
  }

  dispose(): void {
    this.#feed.dispose();
    clearTimeout(this.#pause);
  }

  #onChanges(changes: Changes | null): void {
    const { savedGames, saves } = this.workspace;
    if (!changes) this.#isAllDue = true;
    // Our own saves come back too, and are known by their versions.
    for (const [id, version] of changes ?? []) {
      if (this.workspace.find(id) && saves.records.find(id)?.serverVersion !== version) {
        void saves.refresh(id);
      }
      const listed = savedGames.find(id);
      if (version === null) {
        this.#dueIds.delete(id);
        savedGames.drop(id);
        this.workspace.forget(id);
      } else if (!listed || listed.version < version) this.#onNewVersion(id, listed);
    }
    if (!this.#pause) this.#catchUp(SHORTEST_PAUSE_MS);
  }

  /** Our online games do not wait for the pause. Those that are open follow by themselves. */
  #onNewVersion(id: string, listed?: SavedGame): void {
    const { workspace } = this;
    if (workspace.find(id)?.model.online) return;
    const hasSeat = listed ? workspace.findSeat(listed) : workspace.savedGames.seats.has(id);
    if (hasSeat) void workspace.savedGames.reread(id);
    else this.#dueIds.add(id);
  }

  /** The pause doubles while changes keep coming, so a busy server is not flooded. */
  #catchUp(pause: number): void {
    const { savedGames, saves } = this.workspace;
    const [ids, isAllDue] = [[...this.#dueIds], this.#isAllDue];
    this.#dueIds.clear();
    this.#isAllDue = false;
    this.#pause =
      isAllDue || ids.length > 0
        ? setTimeout(() => this.#catchUp(Math.min(pause * 2, LONGEST_PAUSE_MS)), pause)
        : undefined;
    if (isAllDue) {
      this.workspace.retry();
      this.workspace.refresh();
      void savedGames.refreshWaiting();
    } else if (ids.length > MOST_ROWS) void savedGames.refresh();
    // The reply to a save of ours that is on its way brings its row.
    else for (const id of ids) if (saves.getState(id).kind !== 'saving') void savedGames.reread(id);
  }
}
