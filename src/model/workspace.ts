import { type ISignal, Signal } from '@lumino/signaling';
import { hasCode, hasStatus } from '../api/errors';
import type { GameLink } from '../api/links';
import { isOnline } from '../api/saved-game';
import type { GameContent, SavedGame, UnplayableContent } from '../api/saved-game';
import type { GameStore } from '../api/store';
import { messageOf } from '../util/errors';
import { Model } from './base/model';
import type { GameModel, GameState } from './game/game-model';
import { freshState, LocalGame, type LocalServices } from './game/local-game';
import type { Moment } from './game/moments';
import { titleOf } from './game/phrases';
import { Series } from './game/series';
import { Notices } from './notices';
import { OnlineGame } from './online/online-game';
import type { OnlineGames } from './online/online-games';
import { sendOutbox } from './online/online-sync';
import { SaveQueue } from './saving/save-queue';
import { SavedGamesModel } from './saving/saved-games';

export interface WorkspaceServices extends Omit<LocalServices, 'saves'> {
  readonly store: GameStore;
  /** The time on the server's clock. */
  readonly now?: () => number;
}

const MAX_CLOSED = 20;

/** The open games, and what ties them to the saved ones. It announces their changes too. */
export class Workspace extends Model {
  readonly saves: SaveQueue;
  readonly savedGames: SavedGamesModel;
  readonly notices = this.own(new Notices());
  /** Set by the online plugin. Without it, online games are listed but cannot be opened. */
  online: OnlineGames | undefined;

  /** What each tab holds, in the order of last use: the current one is last. */
  #tabs: Series[] = [];
  /** For each closed game, a function that reopens it. */
  #closed: (() => void)[] = [];
  readonly #activated = new Signal<this, void>(this);
  readonly #happened = new Signal<this, Moment>(this);
  readonly #opening = new Signal<this, string>(this);
  readonly #foundUnplayable = new Signal<this, UnplayableContent>(this);

  constructor(private readonly services: WorkspaceServices) {
    super();
    this.saves = this.own(new SaveQueue(services.store));
    this.savedGames = this.own(new SavedGamesModel(services.store));
    this.saves.stored.connect((_, saved) => this.savedGames.put(saved), this);
    this.saves.changed.connect(this.#onSavesChanged, this);
  }

  /** The player asked for the current game, so it should be in front and have the focus. */
  get activated(): ISignal<this, void> {
    return this.#activated;
  }

  /** The moments of every open game. */
  get happened(): ISignal<this, Moment> {
    return this.#happened;
  }

  /** The saved game with this id is about to be opened. */
  get opening(): ISignal<this, string> {
    return this.#opening;
  }

  /** The player asked for a game that cannot be played. */
  get foundUnplayable(): ISignal<this, UnplayableContent> {
    return this.#foundUnplayable;
  }

  get tabs(): readonly Series[] {
    return this.#tabs;
  }

  get games(): readonly GameModel[] {
    return this.#tabs.map(({ model }) => model);
  }

  get current(): GameModel | undefined {
    return this.#tabs.at(-1)?.model;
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

  find(id: unknown): GameModel | undefined {
    return this.games.find((model) => model.id === id);
  }

  /** Makes a game the one that commands act on. */
  select(model: GameModel | undefined): void {
    const tab = this.#tabs.find((each) => each.model === model);
    if (!tab || model === this.current) return;
    this.#tabs = [...this.#tabs.filter((each) => each !== tab), tab];
    this.announce();
  }

  activate(model: GameModel | undefined): void {
    if (!model) return;
    this.select(model);
    this.#activated.emit();
  }

  /** Opens a game behind the others. */
  add(state: GameState, followsRematch?: boolean): GameModel | undefined {
    const model =
      state.kind === 'local'
        ? new LocalGame(state, { ...this.services, saves: this.saves })
        : this.online && new OnlineGame(state.saved, this.online, followsRematch);
    if (!model) return undefined;
    const tab = new Series<GameModel>(model);
    tab.changed.connect(this.#onTabChanged, this);
    tab.happened.connect((_, moment) => this.#happened.emit(moment), this);
    this.#tabs = [tab, ...this.#tabs];
    this.announce();
    return model;
  }

  start(content: GameContent): void {
    this.activate(this.add(freshState(content)));
  }

  /** Like `start`, but a player's games against the computer follow each other in one tab. */
  startInPlace(content: GameContent): void {
    const { current } = this;
    if (current instanceof LocalGame && current.givesWayTo(content)) {
      this.activate(current.startOver(content));
    } else this.start(content);
  }

  /** Opens a saved game, or goes to it if it is open. An invitation leads to the latest rematch. */
  async open(link: GameLink): Promise<void> {
    const { id } = link;
    const { online } = this;
    this.#opening.emit(id);
    const read = (): Promise<SavedGame> => {
      const secret = online?.seats.receive(link);
      return online && secret ? online.client.read(id, secret) : this.services.store.read(id);
    };
    online?.seats.receive(link);
    // The list's copy opens at once, even offline, and is checked against the server afterwards.
    const listed = this.savedGames.find(id);
    try {
      if (link.seat) await online?.receiveSeat(link);
      const known = this.find(id) ?? this.#addPending(id);
      if (known instanceof LocalGame) known.keepResult();
      this.activate(known ?? this.#addSaved(listed ?? (await read()), link));
      if (known ?? listed) this.find(id)?.refresh();
    } catch (error) {
      if (hasCode(error, 'not-found')) online?.seats.forget(id);
      const reason = hasStatus(error, 404)
        ? 'It does not exist, or was deleted.'
        : messageOf(error);
      this.notices.show({ text: `That game could not be opened. ${reason}` });
    }
  }

  close(model: GameModel): void {
    const { id, content, saveState, state } = model;
    const restore = this.remove(model);
    if (state.kind === 'online' && this.online) void sendOutbox(state.saved, this.online);
    // Closing gives up on a conflict, so the game comes back as a new, unsaved one.
    if (saveState.kind === 'conflict') this.saves.forget(id);
    const reopen = (): void => {
      this.#closed = this.#closed.filter((each) => each !== reopen);
      this.notices.dismiss(notice);
      if (saveState.kind === 'conflict') this.start(content);
      else restore();
    };
    const undo = { label: 'Undo close', run: reopen };
    const notice = { text: `Closed ${titleOf(content)} without saving.`, undo };
    this.#closed = [...this.#closed, reopen].slice(-MAX_CLOSED);
    if (saveState.kind === 'unsaved' || saveState.kind === 'conflict') this.notices.show(notice);
  }

  reopen(): void {
    this.#closed.at(-1)?.();
  }

  /** Takes a game out of the workspace, and returns a function that brings it back. */
  remove(model: GameModel): () => void {
    this.#tabs.find((tab) => tab.model === model)?.dispose();
    this.#tabs = this.#tabs.filter((tab) => !tab.isDisposed);
    this.announce();
    return () => {
      if (model.state.kind === 'local' && !this.find(model.id)) this.add(model.state);
      void this.open({ id: model.id });
    };
  }

  /** Catches up with whatever has happened on the server. */
  refresh(): void {
    for (const model of this.games) model.refresh();
    void this.savedGames.refresh();
  }

  override dispose(): void {
    for (const tab of this.#tabs) tab.dispose();
    super.dispose();
  }

  /** A tab that goes on to a rematch may find it open in another tab, which is then closed. */
  #onTabChanged({ model }: Series): void {
    const twin = this.games.find((each) => each !== model && each.id === model.id);
    if (twin) this.remove(twin);
    this.announce();
  }

  #addSaved(saved: SavedGame, { invitation, seat }: GameLink): GameModel | undefined {
    if (this.find(saved.id)) return this.find(saved.id);
    if (isOnline(saved)) {
      if (!this.online) throw new Error('This app does not play online.');
      return this.add({ kind: 'online', saved }, Boolean(invitation ?? seat));
    }
    if (saved.game) this.saves.accept(saved);
    else this.#foundUnplayable.emit(saved);
    return saved.game ? this.add(freshState(saved, saved.id)) : undefined;
  }

  /** Opens a closed game whose last save has not landed, since that is newer than the server's. */
  #addPending(id: string): GameModel | undefined {
    const pending = this.saves.records.get(id)?.pending;
    return pending ? this.add(freshState(pending, id)) : undefined;
  }

  /** A conflict needs a decision, so a game that was closed before it arose comes back. */
  #onSavesChanged(): void {
    for (const id of this.saves.records.keys()) {
      if (this.saves.stateOf(id).kind === 'conflict' && !this.find(id)) this.#addPending(id);
    }
    this.announce();
  }
}
