import { type ISignal, Signal } from '@lumino/signaling';
import { hasStatus } from '../api/errors';
import type { GameLink } from '../api/links';
import {
  type GameContent,
  type GameStore,
  isOnline,
  type OnlineSaved,
  type SavedGame,
  type UnplayableContent,
} from '../api/store';
import type { Player } from '../engine/rules/board';
import { messageOf } from '../util/errors';
import { Model } from './base/model';
import type { GameModel } from './game/game-model';
import { freshState, LocalGame, type LocalServices, type LocalState } from './game/local-game';
import { titleOf } from './game/phrases';
import { Notices } from './notices';
import { OnlineGame } from './online/online-game';
import type { OnlineServices } from './online/online-sync';
import { SaveQueue } from './saving/save-queue';
import { SavedGamesModel } from './saving/saved-games';

export interface Services extends OnlineServices, Omit<LocalServices, 'saves'> {
  readonly store: GameStore;
}

const MAX_CLOSED = 20;

/** The open games, and what ties them to the saved ones. It announces their changes too. */
export class Workspace extends Model {
  readonly saves: SaveQueue;
  readonly savedGames: SavedGamesModel;
  readonly notices = new Notices();

  /** In the order of their last use: the current one is last. */
  #games: GameModel[] = [];
  /** The way to reopen each closed game. */
  #closed: (() => void)[] = [];
  readonly #activated = new Signal<this, GameModel>(this);
  readonly #foundUnplayable = new Signal<this, UnplayableContent>(this);

  constructor(readonly services: Services) {
    super();
    this.saves = new SaveQueue(services.store);
    this.savedGames = new SavedGamesModel(services.store);
    this.saves.stored.connect((_, saved) => this.savedGames.put(saved), this);
    this.saves.changed.connect(this.#onSavesChanged, this);
  }

  /** The player asked for this game, so it should be in front and have the focus. */
  get activated(): ISignal<this, GameModel> {
    return this.#activated;
  }

  /** The player asked for a game that cannot be played. */
  get foundUnplayable(): ISignal<this, UnplayableContent> {
    return this.#foundUnplayable;
  }

  get games(): readonly GameModel[] {
    return this.#games;
  }

  get current(): GameModel | null {
    return this.#games.at(-1) ?? null;
  }

  /** Whether the server is known to delete games and to referee online ones. */
  get isFullFeatured(): boolean {
    return this.services.store.isFullFeatured;
  }

  get canReopen(): boolean {
    return this.#closed.length > 0;
  }

  find(id: string): GameModel | undefined {
    return this.#games.find((model) => model.id === id);
  }

  /** Makes a game the one that commands act on. */
  select(model: GameModel): void {
    if (model === this.current || model.isDisposed) return;
    this.#games = [...this.#games.filter((each) => each !== model), model];
    this.announce();
  }

  activate(model: GameModel): void {
    this.select(model);
    this.#activated.emit(model);
  }

  /** Opens a game behind the others. */
  add(state: LocalState): GameModel {
    return this.#adopt(new LocalGame(state, { ...this.services, saves: this.saves }));
  }

  addOnline(saved: OnlineSaved, follows?: boolean): GameModel {
    const model = new OnlineGame(saved, this.services, follows);
    model.refused.connect((_, text) => this.notices.show({ text }), this);
    return this.#adopt(model);
  }

  start(content: GameContent): void {
    this.activate(this.add(freshState(content)));
  }

  /** Adds a new online game, or fails with the reason. */
  async host(name: string, player: Player): Promise<GameModel> {
    const { saved, token, invitation } = await this.services.client.host(name, player);
    this.services.seats.update(saved.id, { invitation, seat: { player, token } });
    return this.addOnline(saved);
  }

  /** Opens a saved game, or goes to it if it is open. An invitation leads to the latest rematch. */
  async open({ id, invitation }: GameLink): Promise<void> {
    const { store, client, seats } = this.services;
    seats.receive({ id, invitation });
    const secret = seats.secretOf(id);
    // The list's copy opens at once, even offline, and is checked against the server afterwards.
    const listed = this.savedGames.games?.find((saved) => saved.id === id);
    try {
      const known = this.find(id) ?? this.#addPending(id);
      if (known) this.activate(known);
      else
        this.#openSaved(
          listed ?? (await (secret ? client.read(id, secret) : store.read(id))),
          invitation,
        );
      if (known ?? listed) await this.#refreshGame(id);
    } catch (error) {
      const reason = hasStatus(error, 404)
        ? 'It does not exist, or was deleted.'
        : messageOf(error);
      this.notices.show({ text: `That game could not be opened. ${reason}` });
    }
  }

  close(model: GameModel): void {
    const {
      id,
      content,
      saveState: { kind },
    } = model;
    const reopen = this.remove(model);
    // Closing gives up on a conflict, and reopening finds the game unsaved.
    if (kind === 'conflict') this.saves.forget(id);
    this.#closed = [
      ...this.#closed,
      kind === 'conflict' ? () => this.start(content) : reopen,
    ].slice(-MAX_CLOSED);
    if (kind === 'unsaved' || kind === 'conflict') {
      const undo = { label: 'Undo close', run: () => this.reopen() };
      this.notices.show({ text: `Closed ${titleOf(content)} without saving.`, undo });
    }
  }

  reopen(): void {
    if (this.notices.current?.undo?.label === 'Undo close') this.notices.dismiss();
    this.#closed.pop()?.();
  }

  /** Takes a game out of the workspace, and returns the way to bring it back. */
  remove(model: GameModel): () => void {
    this.#games = this.#games.filter((each) => each !== model);
    model.dispose();
    this.announce();
    return () => {
      if (model instanceof LocalGame && !this.find(model.id)) this.add(model.state);
      void this.open({ id: model.id });
    };
  }

  /** Settles a conflict the server's way. If it has nothing playable, the game is closed. */
  takeTheirs(model: GameModel): void {
    const state = model.saveState;
    if (state.kind !== 'conflict') return;
    if (state.theirs?.game) this.saves.accept(state.theirs);
    else this.close(model);
    void this.refresh();
  }

  keepMine(model: GameModel): void {
    if (!(model instanceof LocalGame) || model.saveState.kind !== 'conflict') return;
    model.saveAsCopy();
    this.notices.show({ text: 'You are now playing a copy.' });
    void this.savedGames.refresh();
  }

  /** Catches up with whatever has happened on the server. */
  async refresh(): Promise<void> {
    const games = this.#games.map(({ id }) => this.#refreshGame(id));
    await Promise.all([this.savedGames.refresh(), ...games]);
  }

  override dispose(): void {
    for (const model of [...this.#games, this.saves, this.savedGames, this.notices])
      model.dispose();
    super.dispose();
  }

  #adopt(model: GameModel): GameModel {
    model.changed.connect(this.#onGameChanged, this);
    this.#games = [model, ...this.#games];
    this.announce();
    return model;
  }

  /** Going on to a rematch can make a game the twin of an open one. */
  #onGameChanged(model: GameModel): void {
    const twin = this.#games.find((each) => each !== model && each.id === model.id);
    if (twin) this.remove(twin);
    this.announce();
  }

  async #refreshGame(id: string): Promise<void> {
    const model = this.find(id);
    if (model instanceof OnlineGame) model.refresh();
    else await this.saves.refresh(id);
  }

  #openSaved(saved: SavedGame, invitation?: string | null): void {
    const open = this.find(saved.id);
    if (open) this.activate(open);
    else if (isOnline(saved)) this.activate(this.addOnline(saved, invitation ? true : undefined));
    else if (saved.game) {
      this.saves.accept(saved);
      this.activate(this.add(freshState(saved, saved.id)));
    } else this.#foundUnplayable.emit(saved);
  }

  /** Opens a closed game whose last save has not landed: that is newer than the server's. */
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
