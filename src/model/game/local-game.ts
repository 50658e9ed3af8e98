import type { GameContent, GameOutcome, SavedGame, Score } from '../../api/saved-game';
import { other, type Player, type Square } from '../../engine/rules/board';
import { Game } from '../../engine/rules/game';
import type { Level } from '../../engine/search/levels';
import { newId } from '../../util/ids';
import { sleep } from '../../util/sleep';
import { Task } from '../base/task';
import type { SaveQueue, SaveState } from '../saving/save-queue';
import { type Action, type Actions, GameModel, type LocalState } from './game-model';

const THINKING_MS = 500;
/** After a move in another browser, the computer waits this long for that browser to answer. */
const DEFERRING_MS = 4000;

export interface LocalServices {
  readonly saves: SaveQueue;
  /** Chooses the computer's move. `signal` aborts once the move is no longer wanted. */
  readonly computer: (level: Level, game: Game, signal: AbortSignal) => number | Promise<number>;
  readonly thinkingMs?: number;
  /** Whether even a finished game is saved only on request. */
  readonly savesOnRequest?: boolean;
}

export function freshState({ players, computer, game }: GameContent, id = newId()): LocalState {
  const content = { players, computer, game };
  return { kind: 'local', id, content, earlier: [0, 0, 0], undone: [] };
}

/** A game that is played at this screen: by two people, or against the computer. */
export class LocalGame extends GameModel {
  readonly allowsCoach = true;
  readonly lobby = null;
  readonly chat = null;
  readonly isWaitingForMe = false;
  #state: LocalState;
  #computerMove: Task<Game> | undefined;

  constructor(
    state: LocalState,
    private readonly services: LocalServices,
  ) {
    super(state.id);
    this.#state = state;
    services.saves.changed.connect(this.announce, this);
    services.saves.replaced.connect(this.#onReplaced, this);
    this.#askComputer();
  }

  get state(): LocalState {
    return this.#state;
  }

  get content(): GameContent {
    return this.#state.content;
  }

  get outcome(): GameOutcome {
    return this.game;
  }

  get saveState(): SaveState {
    return this.services.saves.stateOf(this.id);
  }

  get mainActions(): readonly Action[] {
    if (this.isOver) return ['undo', 'play-again'];
    return ['undo', this.can('ask-again') ? 'ask-again' : 'redo', 'save'];
  }

  get note(): string {
    const state = this.#computerMove?.state;
    return state?.kind === 'failed' ? `The computer could not move. ${state.reason}` : '';
  }

  get isThinking(): boolean {
    return this.#computerMove?.state.kind === 'running';
  }

  refresh(): void {
    void this.services.saves.refresh(this.id);
  }

  override dispose(): void {
    this.#computerMove?.dispose();
    super.dispose();
  }

  protected get earlierScore(): Score {
    return this.#state.earlier;
  }

  protected get actions(): Actions {
    const { saveState } = this;
    const theirs = saveState.kind === 'conflict' && saveState.theirs?.game && saveState.theirs;
    const myLastMove = this.game.history.findLastIndex(({ player }) => this.controls(player));
    return {
      undo: myLastMove >= 0 && (() => this.#undoTo(myLastMove)),
      redo: this.#state.undone.length > 0 && (() => this.#redo()),
      save: () => this.#save(),
      'play-again': this.isOver && (() => this.#playAgain()),
      'ask-again': this.#computerMove?.state.kind === 'failed' && (() => this.#setState({})),
      'take-theirs': theirs ? () => this.services.saves.accept(theirs) : false,
      'keep-copy': saveState.kind === 'conflict' && (() => this.#keepCopy()),
    };
  }

  protected controls(player: Player): boolean {
    return this.content.computer[player] === null;
  }

  protected move(square: Square): void {
    this.#setGame(this.game.play(square), []);
  }

  #undoTo(count: number): void {
    this.#setGame(this.game.after(count), [...this.game.moves.slice(count), ...this.#state.undone]);
  }

  /** Replays one move, and the computer's answer to it. */
  #redo(): void {
    const { undone } = this.#state;
    const count = this.controls(other(this.game.turn)) ? 1 : 2;
    const game = undone.slice(0, count).reduce((next, square) => next.play(square), this.game);
    this.#setGame(game, undone.slice(count));
  }

  #playAgain(): void {
    const state = freshState({ ...this.content, game: Game.start(other(this.game.firstPlayer)) });
    this.continueAs(new LocalGame({ ...state, earlier: this.score }, this.services));
  }

  #keepCopy(): void {
    const id = newId();
    this.services.saves.saveCopy(this.id, id, this.content);
    this.continueAs(new LocalGame({ ...this.#state, id }, this.services));
  }

  #save(): void {
    this.services.saves.save(this.id, this.content);
  }

  #setGame(game: Game, undone: readonly Square[]): void {
    this.#setState({ content: { ...this.content, game }, undone });
    const isFinished = this.isOver && !this.services.savesOnRequest;
    if (isFinished || this.saveState.kind !== 'unsaved') this.#save();
  }

  #setState(changes: Partial<LocalState>, pause?: number): void {
    this.#state = { ...this.#state, ...changes };
    this.#askComputer(pause);
    this.announce();
  }

  /** Cancels a move that was asked for earlier, and asks for one if it is the computer's turn. */
  #askComputer(pause = this.services.thinkingMs ?? THINKING_MS): void {
    const { game } = this;
    const level = !this.isOver && this.content.computer[game.turn];
    this.#computerMove?.dispose();
    this.#computerMove = undefined;
    if (!level) return;
    this.#computerMove = new Task(async (signal) => {
      await sleep(pause, signal);
      return game.play(await this.services.computer(level, game, signal));
    });
    this.#computerMove.changed.connect(({ state }) =>
      state.kind === 'done' ? this.#setGame(state.result, []) : this.announce(),
    );
  }

  #onReplaced(_: unknown, saved: SavedGame): void {
    if (saved.id !== this.id || !saved.game) return;
    this.#setState({ content: freshState(saved).content, undone: [] }, DEFERRING_MS);
  }
}
