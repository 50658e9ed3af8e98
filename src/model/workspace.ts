import { type ISignal, Signal } from '@lumino/signaling';
import { hasStatus, messageOf } from '../api/errors';
import type { GameContent, GameStore, SavedGame, UnplayableContent } from '../api/store';
import type { Random } from '../engine/random';
import type { GameModel } from './game-model';
import { COMPUTER_NAME, freshState, LocalGame, type LocalState } from './local-game';
import { Model } from './model';
import { Notices } from './notices';
import { titleOf } from './phrases';
import { SaveQueue } from './save-queue';
import { SavedGamesModel } from './saved-games';

const MAX_CLOSED = 20;

/** The open games, and what ties them to the saved ones. It announces their changes too. */
export class Workspace extends Model {
  readonly saves: SaveQueue;
  readonly savedGames: SavedGamesModel;
  readonly notices = new Notices();

  /** In the order of their last use: the current one is last. */
  #games: GameModel[] = [];
  #closed: LocalState[] = [];
  readonly #activated = new Signal<this, GameModel>(this);
  readonly #foundUnplayable = new Signal<this, UnplayableContent>(this);

  constructor(
    private readonly store: GameStore,
    private readonly random: Random,
  ) {
    super();
    this.saves = new SaveQueue(store);
    this.savedGames = new SavedGamesModel(store);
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
    const model = new LocalGame(state, { saves: this.saves, random: this.random });
    model.changed.connect(this.announce, this);
    this.#games = [model, ...this.#games];
    this.announce();
    return model;
  }

  start(content: GameContent): void {
    this.activate(this.add(freshState(content)));
  }

  /** Starts a game against Perfect from just before one of a game's moves. */
  tryAgain(model: GameModel, index: number): void {
    const { players, computer } = model.content;
    const game = model.game.after(index);
    const name = players[computer[game.turn] ? computer.indexOf(null) : game.turn] ?? 'You';
    this.start(
      game.turn === 0
        ? { game, players: [name, COMPUTER_NAME], computer: [null, 'perfect'] }
        : { game, players: [COMPUTER_NAME, name], computer: ['perfect', null] },
    );
  }

  /** Opens a saved game, or goes to it if it is open. */
  async open(id: string): Promise<void> {
    // The list's copy opens at once, even offline, and is checked against the server afterwards.
    const listed = this.savedGames.games?.find((saved) => saved.id === id);
    try {
      const known = this.find(id) ?? this.#addPending(id);
      if (known) this.activate(known);
      else this.#openSaved(listed ?? (await this.store.read(id)));
      if (known ?? listed) await this.saves.refresh(id);
    } catch (error) {
      const reason = hasStatus(error, 404)
        ? 'It does not exist, or was deleted.'
        : messageOf(error);
      this.notices.show({ text: `That game could not be opened. ${reason}` });
    }
  }

  close(model: GameModel): void {
    const { kind } = model.saveState;
    this.#remove(model);
    if (!(model instanceof LocalGame)) return;
    // Closing gives up on a conflict, and reopening finds the game unsaved.
    if (kind === 'conflict') this.saves.forget(model.id);
    const state = kind === 'conflict' ? freshState(model.content) : model.state;
    this.#closed = [...this.#closed, state].slice(-MAX_CLOSED);
    if (kind === 'unsaved' || kind === 'conflict') {
      const undo = { label: 'Undo close', run: () => this.reopen() };
      this.notices.show({ text: `Closed ${titleOf(model.content)} without saving.`, undo });
    }
  }

  reopen(): void {
    const state = this.#closed.pop();
    if (!state) return;
    if (this.notices.current?.undo?.label === 'Undo close') this.notices.dismiss();
    this.activate(this.find(state.id) ?? this.add(state));
    void this.saves.refresh(state.id);
  }

  /** Deletes a saved game once the chance to undo has passed, so an undo loses nothing. */
  delete(saved: SavedGame): void {
    const { id } = saved;
    const model = this.find(id);
    if (model) this.#remove(model);
    this.savedGames.setHidden(id, true);
    const restore = (): void => {
      this.savedGames.setHidden(id, false);
      if (model instanceof LocalGame) this.activate(this.find(id) ?? this.add(model.state));
    };
    const settle = async (): Promise<void> => {
      try {
        await this.savedGames.delete(id);
        this.saves.forget(id);
      } catch (error) {
        this.notices.show({ text: `${titleOf(saved)} was not deleted. ${messageOf(error)}` });
      }
      this.savedGames.setHidden(id, false);
    };
    this.notices.show({
      text: `Deleted ${titleOf(saved)}.`,
      undo: { label: 'Undo delete', run: restore },
      settle: () => void settle(),
    });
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
    if (model instanceof LocalGame && model.saveState.kind === 'conflict') model.saveAsCopy();
    void this.savedGames.refresh();
  }

  /** Catches up with whatever has happened on the server. */
  async refresh(): Promise<void> {
    const games = this.#games.map(({ id }) => this.saves.refresh(id));
    await Promise.all([this.savedGames.refresh(), ...games]);
  }

  override dispose(): void {
    for (const model of [...this.#games, this.saves, this.savedGames, this.notices])
      model.dispose();
    super.dispose();
  }

  #openSaved(saved: SavedGame): void {
    if (!saved.game) {
      this.#foundUnplayable.emit(saved);
      return;
    }
    const open = this.find(saved.id);
    if (!open) this.saves.accept(saved);
    this.activate(open ?? this.add(freshState(saved, saved.id)));
  }

  /** Opens a closed game whose last save has not landed: that is newer than the server's. */
  #addPending(id: string): GameModel | undefined {
    const pending = this.saves.records.get(id)?.pending;
    return pending ? this.add(freshState(pending, id)) : undefined;
  }

  #remove(model: GameModel): void {
    this.#games = this.#games.filter((each) => each !== model);
    model.dispose();
    this.announce();
  }

  /** A conflict needs a decision, so a game that was closed before it arose comes back. */
  #onSavesChanged(): void {
    for (const id of this.saves.records.keys()) {
      if (this.saves.stateOf(id).kind === 'conflict' && !this.find(id)) this.#addPending(id);
    }
    this.announce();
  }
}
