import { type ISignal, Signal } from '@lumino/signaling';
import { hasCode, hasStatus } from '../api/errors';
import type { GameLink } from '../api/links';
import {
  type GameContent,
  isOnline,
  type SavedGame,
  type UnplayableContent,
} from '../api/saved-game';
import type { GameStore } from '../api/store';
import { describeError } from '../util/errors';
import { SAVING } from '../words/saving';
import { formatTitle } from '../words/titles';
import { Model } from './base/model';
import type { GameKind, Seat } from './game/kind';
import { freshState, LocalGame, type LocalServices, type LocalState } from './game/local-game';
import { buildLocalScene } from './game/local-scene';
import type { Moment } from './game/moments';
import { Tab } from './game/tab';
import { Notices } from './notices';
import { SaveQueue } from './saving/save-queue';
import { SavedGamesModel } from './saving/saved-games';

export interface WorkspaceServices extends Omit<LocalServices, 'saves'> {
  readonly store: GameStore;
  /** The time on the server's clock. */
  readonly now?: () => number;
}

export interface TabChange {
  readonly kind: 'added' | 'removed' | 'selected' | 'updated';
  readonly tab: Tab;
}

const MAX_CLOSED = 20;

/** The open games, and what ties them to the saved ones. */
export class Workspace extends Model<TabChange> {
  readonly saves: SaveQueue;
  readonly savedGames: SavedGamesModel;
  readonly notices = this.own(new Notices());
  readonly kinds: GameKind[] = [];

  /** In the order of last use: the current one is last. */
  #tabs: Tab[] = [];
  /** For each closed game, a function that reopens it. */
  #closed: (() => void)[] = [];
  readonly #currentChanged = new Signal<this, void>(this);
  readonly #activated = new Signal<this, void>(this);
  readonly #happened = new Signal<this, Moment>(this);
  readonly #opening = new Signal<this, GameLink>(this);
  readonly #foundUnplayable = new Signal<this, UnplayableContent>(this);

  constructor(private readonly services: WorkspaceServices) {
    super();
    this.saves = this.own(new SaveQueue(services.store));
    this.savedGames = this.own(new SavedGamesModel(services.store));
    this.saves.stored.connect((_, saved) => this.savedGames.put(saved), this);
    this.saves.changed.connect(this.#showConflicts, this);
  }

  /** Another tab is the current one, or the current one has another scene. */
  get currentChanged(): ISignal<this, void> {
    return this.#currentChanged;
  }

  /** The player asked for the current game, so it should be in front and have the focus. */
  get activated(): ISignal<this, void> {
    return this.#activated;
  }

  /** The moments of every open game. */
  get happened(): ISignal<this, Moment> {
    return this.#happened;
  }

  /** A saved game is about to be opened. */
  get opening(): ISignal<this, GameLink> {
    return this.#opening;
  }

  /** The player asked for a game that cannot be played. */
  get foundUnplayable(): ISignal<this, UnplayableContent> {
    return this.#foundUnplayable;
  }

  get tabs(): readonly Tab[] {
    return this.#tabs;
  }

  get current(): Tab | undefined {
    return this.#tabs.at(-1);
  }

  /** Whether the server is known to delete games and to referee online ones. */
  get isFullFeatured(): boolean {
    return this.services.store.isFullFeatured;
  }

  get now(): number {
    return this.services.now?.() ?? Date.now();
  }

  get canReopen(): boolean {
    return this.#closed.length > 0;
  }

  /** The tab of the game with this id. */
  find(id: unknown): Tab | undefined {
    return this.#tabs.find(({ model }) => model.id === id);
  }

  /** Our seat in a saved game, if it has seats. */
  findSeat(saved: SavedGame): Seat | undefined {
    return this.#askKinds((kind) => kind.findSeat(saved));
  }

  /** Calls `use` for each tab that is open, and for each that opens later. */
  forEachTab(use: (tab: Tab) => void): void {
    this.#tabs.forEach(use);
    this.changed.connect((_, { kind, tab }) => kind === 'added' && use(tab));
  }

  /** Makes a tab the one that commands act on. */
  select(tab: Tab | undefined): void {
    if (!tab || tab.isDisposed || tab === this.current) return;
    this.#setTabs([...this.#tabs.filter((each) => each !== tab), tab], { kind: 'selected', tab });
  }

  activate(tab: Tab | undefined): void {
    if (!tab) return;
    this.select(tab);
    this.#activated.emit();
  }

  /** Opens a game at this screen, behind the other tabs. */
  addLocal(state: LocalState): Tab {
    const model = new LocalGame(state, { ...this.services, saves: this.saves });
    return this.#add(new Tab(model, buildLocalScene));
  }

  /** Opens a saved game of any kind behind the other tabs, or fails with the reason. */
  addSaved(saved: SavedGame, link?: GameLink): Tab | undefined {
    const open = this.find(saved.id);
    if (open) return open;
    const tab = this.#askKinds((kind) => kind.open(saved, link));
    if (tab) return this.#add(tab);
    if (isOnline(saved)) throw new Error(SAVING.noOnline);
    if (!saved.game) {
      this.#foundUnplayable.emit(saved);
      return undefined;
    }
    this.saves.accept(saved);
    return this.addLocal(freshState(saved, saved.id));
  }

  start(content: GameContent): void {
    this.activate(this.addLocal(freshState(content)));
  }

  /** Like `start`, but a player's games against the computer follow each other in one tab. */
  startInPlace(content: GameContent): void {
    const { current } = this;
    if (current?.holds(LocalGame) && current.model.canBeReplacedBy(content)) {
      current.model.startOver(content);
      this.activate(current);
    } else this.start(content);
  }

  /** Opens a saved game, or goes to it if it is open. */
  async open(link: GameLink): Promise<void> {
    const { id } = link;
    this.#opening.emit(link);
    const read = (): Promise<SavedGame> =>
      this.#askKinds((kind) => kind.read(link)) ?? this.services.store.read(id);
    // The list's copy opens at once, even offline, and is checked against the server afterwards.
    const listed = this.savedGames.find(id);
    try {
      if (link.seat) for (const kind of this.kinds) await kind.receiveSeat(link);
      const known = this.find(id) ?? this.#addPending(id);
      if (known?.holds(LocalGame)) known.model.keepResult();
      this.activate(known ?? this.addSaved(listed ?? (await read()), link));
      if (known ?? listed) this.find(id)?.model.refresh();
    } catch (error) {
      if (hasCode(error, 'not-found')) this.forget(id);
      const reason = hasStatus(error, 404) ? SAVING.missing : describeError(error);
      this.notices.show({ text: SAVING.notOpened(reason) });
    }
  }

  close(tab: Tab): void {
    const { id, content, saveState, saved } = tab.model;
    const restore = this.remove(tab);
    if (saved) for (const kind of this.kinds) kind.close(saved);
    // Closing gives up on a conflict, so the game comes back as a new, unsaved one.
    if (saveState.kind === 'conflict') this.saves.forget(id);
    const reopen = (): void => {
      this.#closed = this.#closed.filter((each) => each !== reopen);
      this.notices.dismiss(notice);
      if (saveState.kind === 'conflict') this.start(content);
      else restore();
    };
    const undo = { label: SAVING.undoClose, run: reopen };
    const notice = { text: SAVING.closed(formatTitle(content)), undo };
    this.#closed = [...this.#closed, reopen].slice(-MAX_CLOSED);
    if (saveState.kind === 'unsaved' || saveState.kind === 'conflict') this.notices.show(notice);
  }

  reopen(): void {
    this.#closed.at(-1)?.();
  }

  /** Takes a tab out of the workspace, and returns a function that brings its game back. */
  remove(tab: Tab): () => void {
    const { model } = tab;
    tab.dispose();
    this.#setTabs(
      this.#tabs.filter((each) => each !== tab),
      { kind: 'removed', tab },
    );
    return () => {
      if (model instanceof LocalGame && !this.find(model.id)) this.addLocal(model.state);
      void this.open({ id: model.id });
    };
  }

  /** Drops what this browser keeps for a game that is gone. `nextId` is its rematch. */
  forget(id: string, nextId?: string | null): void {
    for (const kind of this.kinds) kind.forget(id, nextId);
  }

  /** Catches up with whatever has happened on the server. */
  refresh(): void {
    for (const { model } of this.#tabs) model.refresh();
    void this.savedGames.refresh();
  }

  override dispose(): void {
    for (const tab of this.#tabs) tab.dispose();
    super.dispose();
  }

  /** Asks every kind, and returns the first answer. */
  #askKinds<T>(ask: (kind: GameKind) => T | null | undefined): T | undefined {
    return this.kinds.map(ask).find(Boolean) ?? undefined;
  }

  #add(tab: Tab): Tab {
    tab.changed.connect(this.#onTabChanged, this);
    tab.sceneChanged.connect(() => tab === this.current && this.#currentChanged.emit(), this);
    tab.happened.connect((_, moment) => {
      if (moment.isOwnMove) this.notices.onOwnMove();
      if (moment.kind === 'round') this.#showConflicts();
      this.#happened.emit(moment);
    }, this);
    this.#setTabs([tab, ...this.#tabs], { kind: 'added', tab });
    return tab;
  }

  #setTabs(tabs: Tab[], change: TabChange): void {
    const before = this.current;
    this.#tabs = tabs;
    this.announce(change);
    if (this.current !== before) this.#currentChanged.emit();
  }

  /** A tab that goes on to a rematch may find it open in another tab, which is then closed. */
  #onTabChanged(tab: Tab): void {
    const twin = this.#tabs.find((each) => each !== tab && each.model.id === tab.model.id);
    if (twin) this.remove(twin);
    this.announce({ kind: 'updated', tab });
  }

  /** Opens a closed game whose last save has not landed, since that is newer than the server's. */
  #addPending(id: string): Tab | undefined {
    const pending = this.saves.progress.get(id)?.pending;
    return pending ? this.addLocal(freshState(pending, id)) : undefined;
  }

  /** A conflict needs a decision, so its game comes back if no tab has it. */
  #showConflicts(): void {
    for (const id of this.saves.progress.keys())
      if (this.saves.getState(id).kind === 'conflict' && !this.find(id)) this.#addPending(id);
  }
}
