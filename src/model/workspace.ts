import { type ISignal, Signal } from '@lumino/signaling';
import { isGone } from '../api/errors';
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
import { Model } from './base/model';
import type { SafeStorage } from './base/storage';
import { ClosedGames } from './closed-games';
import type { GameKind, Seat } from './game/kind';
import {
  catchUp,
  freshState,
  LocalGame,
  type LocalServices,
  type LocalState,
} from './game/local-game';
import { buildLocalScene } from './game/local-scene';
import type { Moment } from './game/moments';
import { Tab } from './game/tab';
import { Notices } from './notices';
import { DeleteQueue, type Deleted } from './saving/delete-queue';
import { SaveQueue } from './saving/save-queue';
import { SavedGamesModel } from './saving/saved-games';

export interface WorkspaceServices extends Omit<LocalServices, 'saves'> {
  readonly store: GameStore;
  /** Where work waits for the server. Without it, that work lasts as long as the workspace. */
  readonly storage?: SafeStorage;
  /** The time on the server's clock. */
  readonly now?: () => number;
}

export interface TabChange {
  readonly kind: 'added' | 'removed' | 'selected' | 'updated';
  readonly tab: Tab;
}

/** The open games, and what ties them to the saved ones. */
export class Workspace extends Model<TabChange> {
  readonly saves: SaveQueue;
  readonly deletions: DeleteQueue;
  readonly savedGames: SavedGamesModel;
  readonly notices = this.own(new Notices());
  readonly closedGames = new ClosedGames(this);
  readonly kinds: GameKind[] = [];
  /** Whether another tab of the browser has a game open. */
  isOpenElsewhere: (id: string) => boolean = () => false;

  /** In the order of last use: the current one is last. */
  #tabs: Tab[] = [];
  readonly #currentChanged = new Signal<this, void>(this);
  readonly #activated = new Signal<this, void>(this);
  readonly #refreshed = new Signal<this, void>(this);
  readonly #happened = new Signal<this, Moment>(this);
  readonly #opening = new Signal<this, GameLink>(this);
  readonly #foundUnplayable = new Signal<this, UnplayableContent>(this);

  constructor(private readonly services: WorkspaceServices) {
    super();
    const { store, storage } = services;
    this.saves = this.own(new SaveQueue(store, storage));
    this.deletions = this.own(new DeleteQueue(store, this.saves, storage));
    this.savedGames = this.own(new SavedGamesModel(store, (saved) => this.#isListed(saved)));
    this.saves.stored.connect((_, saved) => this.savedGames.put(saved), this);
    this.saves.changed.connect(this.#showConflicts, this);
    this.deletions.changed.connect(() => this.savedGames.announce(), this);
    this.deletions.changed.connect(this.#showConflicts, this);
    this.deletions.finished.connect(this.#onDeleted, this);
  }

  /** Another tab is the current one, or the current one has another scene. */
  get currentChanged(): ISignal<this, void> {
    return this.#currentChanged;
  }

  /** The player asked for the current game, so it should be in front and have the focus. */
  get activated(): ISignal<this, void> {
    return this.#activated;
  }

  /** The workspace has begun to catch up with the server. */
  get refreshed(): ISignal<this, void> {
    return this.#refreshed;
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
    const latest = catchUp(state, this.saves.records.find(state.id)?.content);
    const model = new LocalGame(latest, { ...this.services, saves: this.saves });
    return this.#add(new Tab(model, buildLocalScene));
  }

  /** Opens a saved game of any kind behind the other tabs, or fails with the reason. */
  addSaved(saved: SavedGame): Tab | undefined {
    if (!saved.online) this.saves.follow(saved);
    const open = this.find(saved.id);
    if (open) return open;
    const tab = this.#askKinds((kind) => kind.open(saved));
    if (tab) return this.#add(tab);
    if (isOnline(saved)) throw new Error(SAVING.noOnline);
    if (!saved.game) {
      this.#foundUnplayable.emit(saved);
      return undefined;
    }
    return this.#addRecorded(saved.id);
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
    await this.load(link).then(
      (tab) => this.activate(tab),
      (error: unknown) => this.reportNotOpened(error),
    );
  }

  /** Gives the game that a link leads to a tab, unless it has one. Fails with the reason. */
  async load(link: GameLink): Promise<Tab | undefined> {
    const { id, invitation, seat } = link;
    if (this.deletions.isHeld(id)) this.deletions.cancel(id);
    this.#opening.emit(link);
    // What we have opens at once, even offline, and is checked against the server afterwards.
    const listed = (invitation ?? seat) ? undefined : this.savedGames.find(id);
    const known = seat ? undefined : (this.find(id) ?? this.#addPending(id));
    const saved = listed ?? (known ? undefined : await this.#read(link));
    const tab = saved ? this.addSaved(saved) : known;
    const isFresh = !listed && tab?.model.saved?.version === saved?.version;
    if (tab?.holds(LocalGame)) tab.model.keepResult();
    if (!isFresh || tab?.model.saveState.kind === 'conflict') tab?.model.refresh();
    return tab;
  }

  reportNotOpened(error: unknown): void {
    const reason = isGone(error) ? SAVING.missing : describeError(error);
    this.notices.show({ text: SAVING.notOpened(reason) });
  }

  /** Takes a tab out of the workspace, and returns a function that puts it back behind the others. */
  remove(tab: Tab): () => Tab | undefined {
    const { model } = tab;
    tab.dispose();
    this.#setTabs(
      this.#tabs.filter((each) => each !== tab),
      { kind: 'removed', tab },
    );
    const add = (): Tab | undefined =>
      model instanceof LocalGame
        ? this.addLocal(model.state)
        : model.saved && this.addSaved(model.saved);
    return () => {
      this.deletions.cancel(model.id);
      const back = this.find(model.id) ?? add();
      back?.model.refresh();
      return back;
    };
  }

  /** Drops what this browser keeps for a game that is known to be deleted. */
  forget(id: string): void {
    for (const kind of this.kinds) kind.forget(id);
  }

  /** Sends at once what waits for the server, or was refused. */
  retry(): void {
    this.saves.retry();
    this.deletions.retry();
  }

  /** Catches up with whatever has happened on the server. */
  refresh(): void {
    for (const { model } of this.#tabs) model.refresh();
    void this.savedGames.refresh();
    this.#refreshed.emit();
  }

  override dispose(): void {
    for (const tab of this.#tabs) tab.dispose();
    super.dispose();
  }

  /** Asks every kind, and returns the first answer. */
  #askKinds<T>(ask: (kind: GameKind) => T | null | undefined): T | undefined {
    return this.kinds.map(ask).find(Boolean) ?? undefined;
  }

  #read(link: GameLink): Promise<SavedGame> {
    const readPlainly = (id: string): Promise<SavedGame> => this.services.store.read(id);
    return this.#askKinds((kind) => kind.read(link, readPlainly)) ?? readPlainly(link.id);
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

  #isListed(saved: SavedGame): boolean {
    return !this.deletions.has(saved.id) && !this.kinds.some((kind) => kind.hides(saved));
  }

  #onDeleted(_: unknown, { id, title, refusal, isConfirmed }: Deleted): void {
    if (refusal) {
      this.notices.show({ text: SAVING.notDeleted(title, refusal) });
      void this.savedGames.refresh();
    } else {
      this.savedGames.drop(id);
      if (isConfirmed) this.forget(id);
      this.saves.retry(); // One may have been refused for want of room.
    }
  }

  #addRecorded(id: string): Tab | undefined {
    const record = this.saves.records.find(id);
    return record && this.addLocal(freshState(record.content, id));
  }

  /** Opens a closed game whose last save has not landed, since that is newer than the server's. */
  #addPending(id: string): Tab | undefined {
    return this.saves.records.find(id)?.stage === 'pending' ? this.#addRecorded(id) : undefined;
  }

  /** A conflict needs a decision, so its game comes back if no tab has it. */
  #showConflicts(): void {
    for (const id of this.saves.records.pendingIds) {
      const isInSight = this.find(id) ?? this.deletions.has(id);
      if (this.saves.getState(id).kind !== 'conflict' || isInSight) continue;
      if (!this.isOpenElsewhere(id)) this.#addRecorded(id);
    }
  }
}
