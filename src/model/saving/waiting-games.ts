import type { SavedGame } from '../../api/saved-game';

/** What online play knows of this browser's seats. */
export interface Seats {
  has(id: string): boolean;
  /** Whether somebody waits for us in a game. */
  isWaiting(saved: SavedGame): boolean;
  /** The current game of each series in which we have a seat. */
  readGames(): Promise<readonly SavedGame[]>;
}

/** The games that wait for the player. They may lie beyond the list's pages, or outside its search. */
export class WaitingGames {
  seats: Seats = { has: () => false, isWaiting: () => false, readGames: () => Promise.resolve([]) };
  readonly games = new Map<string, SavedGame>();
  /** The latest version of each online game that was seen, as replies may overtake each other. */
  readonly #versions = new Map<string, number>();
  /** A reply that is on its way must not bring these back. */
  readonly #dropped = new Set<string>();

  hasSeen(id: string): boolean {
    return this.#versions.has(id);
  }

  /** Returns whether that may have told anything new. */
  note(saved: SavedGame): boolean {
    const { id, version, online } = saved;
    const known = this.#versions.get(id) ?? 0;
    if (version < known || this.#dropped.has(id)) return false;
    if (!online) return true;
    const wasWaiting = this.games.has(id);
    this.#versions.set(id, version);
    if (this.seats.isWaiting(saved)) this.games.set(id, saved);
    else this.games.delete(id);
    return version > known || this.games.has(id) !== wasWaiting;
  }

  drop(id: string): void {
    this.games.delete(id);
    this.#versions.delete(id);
    this.#dropped.add(id);
  }

  /** A new request may find a dropped game again, as after a spell on the wrong database. */
  expectNews(id?: string): void {
    if (id) this.#dropped.delete(id);
    else this.#dropped.clear();
  }
}
