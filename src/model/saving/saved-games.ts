import { ignoreGone, isOutage } from '../../api/errors';
import type { SavedGame } from '../../api/saved-game';
import { type Filter, type GameStore, matches, type Page, PAGE_SIZE } from '../../api/store';
import { Backoff } from '../../util/backoff';
import { describeError } from '../../util/errors';
import { Model } from '../base/model';
import type { RecentGames } from './recent-games';
import { type Seats, WaitingGames } from './waiting-games';

/** On a train, a request may neither succeed nor fail for long. */
const PATIENCE_MS = 2000;

interface PageLoad {
  /** Our own changes since the request, which are applied to its reply. */
  readonly changes: ((page: Page) => Page)[];
  isStale: boolean;
}

/** The part of the server's list that the sidebar has seen, and the games that wait for the player. */
export class SavedGamesModel extends Model {
  recent: RecentGames | null = null;
  readonly #waiting = new WaitingGames();
  #filter: Filter = { variant: 'all' };
  #page: Page | null = null;
  #error: string | null = null;
  /** What is listed in place of the page while the server is away. */
  #remembered: readonly SavedGame[] | null = null;
  /** The latest request. Replies to earlier ones are ignored. */
  #request: PageLoad | null = null;
  readonly #backoff = this.own(new Backoff(() => this.refresh()));

  constructor(
    private readonly store: GameStore,
    private readonly isListed: (saved: SavedGame) => boolean,
  ) {
    super();
  }

  /** Those that wait for the player, and then the rest, latest first. Null until the first page has come. */
  get games(): readonly SavedGame[] | null {
    const known = this.#known;
    if (!known) return null;
    const isMatch = (saved: SavedGame): boolean => matches(saved, this.#filter);
    const rest = known.filter((it) => !this.isWaiting(it.id) && this.isListed(it));
    // Without the server, what was loaded can still be searched.
    const isFiltered = !this.#error && !this.isOffline;
    return [...this.waiting.filter(isMatch), ...(isFiltered ? rest : rest.filter(isMatch))];
  }

  /** Every game that waits for the player, whatever the search, latest first. */
  get waiting(): SavedGame[] {
    const games = [...this.#waiting.games.values()].filter(this.isListed);
    return games.sort((a, b) => (b.updatedAt ?? 0) - (a.updatedAt ?? 0));
  }

  get seats(): Seats {
    return this.#waiting.seats;
  }

  set seats(seats: Seats) {
    this.#waiting.seats = seats;
  }

  get filter(): Filter {
    return this.#filter;
  }

  get isSearching(): boolean {
    return Boolean(this.#filter.player) || Boolean(this.#filter.status);
  }

  get hasMore(): boolean {
    return Boolean(this.#page?.next);
  }

  get error(): string | null {
    return this.#error;
  }

  /** Whether the list is only what this device remembers. */
  get isOffline(): boolean {
    return this.#remembered !== null;
  }

  get #known(): readonly SavedGame[] | undefined {
    return this.#remembered ?? this.#page?.games;
  }

  find(id: unknown): SavedGame | undefined {
    const saved = this.#waiting.games.get(String(id)) ?? this.#known?.find((it) => it.id === id);
    return saved && this.isListed(saved) ? saved : undefined;
  }

  isWaiting(id: string): boolean {
    return this.#waiting.games.has(id);
  }

  setFilter(filter: Filter): Promise<void> {
    this.#filter = { ...this.#filter, ...filter };
    // The first page stays in view until the reply comes. Its cursor belongs to the old filter.
    this.#page &&= { games: this.#page.games.slice(0, PAGE_SIZE), next: null };
    return this.#load((page) => page);
  }

  /** Reads the first page again. Calls made while one is under way become one more. */
  async refresh(): Promise<void> {
    if (this.#request) this.#request.isStale = true;
    else await this.#load((page) => withOlder(page, this.#page));
  }

  async loadMore(): Promise<void> {
    const next = this.#page?.next;
    if (this.#request || !next) return;
    await this.#load((page) => append(this.#page?.games ?? [], page), next);
  }

  /** Shows a save of ours without asking the server. */
  put(saved: SavedGame): void {
    this.recent?.keep(saved);
    this.#change(({ games, next }) => {
      const others = games.filter(({ id }) => id !== saved.id);
      return { games: matches(saved, this.#filter) ? [saved, ...others] : others, next };
    });
    if (this.#error) void this.refresh();
  }

  /** Lists what this device remembers, until the server answers. */
  recall(): void {
    const loaded = this.#page ?? { games: [], next: null };
    this.#remembered = append(this.recent?.recall() ?? [], loaded).games;
    this.announce();
  }

  /** Shows a game as it is now, without reading the list again. */
  follow(saved: SavedGame): void {
    if (saved.isForeign && this.find(saved.id)) this.drop(saved.id);
    if (saved.isForeign || !this.#waiting.note(saved)) return;
    this.recent?.keep(saved);
    this.#change((page) =>
      matches(saved, this.#filter) ? withGame(page, saved) : withoutGame(page, saved.id),
    );
  }

  /** Reads one game, and its rematch if that is new. After a failure, the list catches up. */
  async reread(id: string): Promise<void> {
    this.#waiting.expectNews(id);
    const saved = await this.store
      .read(id)
      .catch(ignoreGone)
      .catch(() => this.refresh());
    if (saved === null) this.drop(id);
    if (!saved) return;
    this.follow(saved);
    const nextId = saved.online?.nextId;
    if (nextId && !this.#waiting.hasSeen(nextId)) await this.reread(nextId);
  }

  /** Finds the games that wait for the player, however far down the list they are. */
  async refreshWaiting(): Promise<void> {
    this.#waiting.expectNews();
    const games = await this.seats.readGames().catch(() => null);
    if (!games) return; // The next connection tries again.
    for (const saved of games) this.follow(saved);
    const missing = this.waiting.filter(({ id }) => !games.some((saved) => saved.id === id));
    await Promise.all(missing.map(({ id }) => this.reread(id)));
  }

  /** Takes a game that no longer exists off the list. */
  drop(id: string): void {
    this.#waiting.drop(id);
    this.recent?.forget(id);
    this.#change((page) => withoutGame(page, id));
  }

  /** For when `isListed` has another answer. */
  override announce(): void {
    super.announce();
  }

  #change(change: (page: Page) => Page): void {
    this.#request?.changes.push(change);
    this.#page &&= change(this.#page);
    if (this.isOffline) this.recall();
    else this.announce();
  }

  async #load(merge: (page: Page) => Page, after?: string): Promise<void> {
    const request: PageLoad = { changes: [merge], isStale: false };
    this.#request = request;
    this.#waiting.expectNews();
    const patience = this.#known ? undefined : setTimeout(() => this.recall(), PATIENCE_MS);
    try {
      const page = await this.store.list(this.#filter, after).finally(() => clearTimeout(patience));
      if (this.#request !== request) return;
      this.#page = request.changes.reduce((result, change) => change(result), page);
      for (const saved of page.games) this.#waiting.note(saved);
      this.#error = null;
      this.#remembered = null;
      if (!this.isSearching) this.recent?.replace(this.#page.games);
      this.#backoff.reset();
    } catch (error) {
      if (this.#request !== request) return;
      this.#error = describeError(error);
      this.#remembered = null;
      if (isOutage(error)) {
        this.recall();
        this.#backoff.schedule();
      }
    }
    this.#request = null;
    this.announce();
    if (request.isStale) await this.refresh();
  }
}

/** A fresh first page, followed by the older games that were loaded, if no gap lies between them. */
function withOlder(fresh: Page, old: Page | null): Page {
  const last = fresh.games.at(-1);
  const seam =
    old?.games.findIndex(({ id, version }) => id === last?.id && version === last.version) ?? -1;
  if (!old || old.games.length <= PAGE_SIZE || !fresh.next || seam < 0) return fresh;
  return append(fresh.games, { games: old.games.slice(seam + 1), next: old.next });
}

/** Puts a game where its time says, unless the page has it already, or it belongs on a later one. */
function withGame(page: Page, saved: SavedGame): Page {
  const { id, version, updatedAt } = saved;
  const isKnown = page.games.some((each) => each.id === id && each.version >= version);
  if (isKnown || updatedAt === null) return page;
  const others = page.games.filter((each) => each.id !== id);
  const place = others.findIndex((each) => (each.updatedAt ?? 0) <= updatedAt);
  if (place >= 0) return { ...page, games: others.toSpliced(place, 0, saved) };
  return page.next ? page : { ...page, games: [...others, saved] };
}

function withoutGame({ games, next }: Page, id: string): Page {
  return { games: games.filter((game) => game.id !== id), next };
}

function append(first: readonly SavedGame[], { games, next }: Page): Page {
  const ids = new Set(first.map(({ id }) => id));
  return { games: [...first, ...games.filter(({ id }) => !ids.has(id))], next };
}
