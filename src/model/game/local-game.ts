import type { GameContent, GameOutcome, SavedGame, Score, Setup } from '../../api/saved-game';
import { type Level, LEVELS } from '../../engine/engine';
import { other, type Player } from '../../engine/rules/board';
import { type Game, playAll, startGame } from '../../engine/rules/game';
import { newId } from '../../util/ids';
import { sleep } from '../../util/sleep';
import { Task } from '../base/task';
import type { SaveQueue, SaveState } from '../saving/save-queue';
import { type Action, type Actions, GameModel, type LocalState } from './game-model';

const THINKING_MS = 500;
/** After a move in another browser, the computer waits this long for that browser to answer. */
const DEFERRING_MS = 4000;

const SAVED = 'Saved. Later moves save themselves.';
const COPY = 'This is a copy. The saved result stays as it is.';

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
  readonly resigned = null;
  readonly unsentSquare = null;
  readonly hasOffer = false;
  #state: LocalState;
  /** Whether the result stays, whatever is undone. */
  #isRecord: boolean;
  /** News that lasts for as long as the position. */
  #remark: { readonly text: string; readonly position: string } | undefined;
  #computerMove: Task<Game> | undefined;

  constructor(
    state: LocalState,
    private readonly services: LocalServices,
  ) {
    super(state.id);
    this.#state = state;
    this.#isRecord = this.isOver;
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
    if (this.isOver)
      return this.can('next-level') ? ['undo', 'next-level', 'play-again'] : ['undo', 'play-again'];
    return ['undo', this.can('ask-again') ? 'ask-again' : 'redo', 'save'];
  }

  get news(): string {
    const isTrue = this.#remark?.text !== SAVED || this.saveState.kind === 'saved';
    return (
      this.note || (isTrue && this.#remark?.position === this.position ? this.#remark.text : '')
    );
  }

  /** The level after the computer's, if the player has just beaten it. */
  get nextLevel(): Level | undefined {
    const { you, winner } = this;
    const level = you !== null && winner === you && this.content.computer[other(you)];
    return level ? LEVELS[LEVELS.indexOf(level) + 1] : undefined;
  }

  get note(): string {
    const state = this.#computerMove?.state;
    return state?.kind === 'failed' ? `The computer could not move. ${state.reason}` : '';
  }

  get isThinking(): boolean {
    return this.#computerMove?.state.kind === 'running';
  }

  presenceOf(): null {
    return null;
  }

  refresh(): void {
    void this.services.saves.refresh(this.id);
  }

  /** Once a finished game is opened or looked back on, an undo no longer means a slip of the hand. */
  keepResult(): void {
    this.#isRecord = this.isOver;
  }

  override view(count: number): void {
    this.keepResult();
    super.view(count);
  }

  /** Whether a game against the computer may take this tab, as nothing here would be lost. */
  givesWayTo({ players, computer }: Setup): boolean {
    const { you, game } = this;
    const isSpent = this.isOver || game.history.every(({ player }) => player !== you);
    const name = computer.some(Boolean) && players[computer.indexOf(null)];
    return you !== null && isSpent && name === this.content.players[you];
  }

  /** Puts another game in this one's place. The score goes on if the level and the board are the same. */
  startOver(content: GameContent): LocalGame {
    const isSame =
      String(content.computer) === String(this.content.computer) &&
      content.game.variant === this.game.variant;
    return this.#become({ ...freshState(content), earlier: isSame ? this.score : [0, 0, 0] });
  }

  /** Begins again on an empty board, and returns a function that brings this game back. */
  restart(): () => void {
    const next = this.startOver({
      ...this.content,
      game: startGame(this.game.variant, this.game.firstPlayer),
    });
    return () => next.isDisposed || next.#become(this.#state).refresh();
  }

  /** Changes the names and the level. A finished game keeps its level, and a new round begins. */
  changePlayers({ players, computer }: Setup): void {
    const isSame = String(computer) === String(this.content.computer);
    if (isSame && String(players) === String(this.content.players)) return;
    if (this.isOver && !isSame) {
      this.startOver({ players, computer, game: startGame(this.game.variant) });
      return;
    }
    const earlier = isSame ? this.#state.earlier : ([0, 0, 0] as const);
    this.#setState({ content: { players, computer, game: this.game }, earlier });
    if (this.saveState.kind !== 'unsaved') this.#save();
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
    const { nextLevel } = this;
    return {
      undo: myLastMove >= 0 && (() => this.#undoTo(myLastMove)),
      redo: this.#state.undone.length > 0 && (() => this.#redo()),
      save: () => this.#saveOnRequest(),
      'play-again': this.isOver && (() => this.#playAgain()),
      'next-level': nextLevel !== undefined && (() => this.#playAgain(nextLevel)),
      'ask-again': this.#computerMove?.state.kind === 'failed' && (() => this.#setState({})),
      'take-theirs': theirs ? () => this.services.saves.accept(theirs) : false,
      'keep-copy': saveState.kind === 'conflict' && (() => this.#keepCopy()),
    };
  }

  protected controls(player: Player): boolean {
    return this.content.computer[player] === null;
  }

  protected move(square: number): void {
    this.#setGame(this.game.play(square), []);
  }

  #undoTo(count: number): void {
    const game = this.game.after(count);
    const undone = [...this.game.moves.slice(count), ...this.#state.undone];
    if (!this.#isRecord) this.#setGame(game, undone);
    else
      this.#become(
        { ...this.#state, id: newId(), content: { ...this.content, game }, undone },
        COPY,
      );
  }

  /** Replays one move, and the computer's answer to it. */
  #redo(): void {
    const { undone } = this.#state;
    const count = this.controls(other(this.game.turn)) ? 1 : 2;
    const game = playAll(this.game, undone.slice(0, count));
    this.#setGame(game, undone.slice(count), false); // An end that is redone was saved before.
  }

  #playAgain(level?: Level): void {
    const { players, computer, game } = this.content;
    const levels = [
      computer[0] && (level ?? computer[0]),
      computer[1] && (level ?? computer[1]),
    ] as const;
    this.startOver({
      players,
      computer: levels,
      game: startGame(game.variant, other(game.firstPlayer)),
    });
  }

  #keepCopy(): void {
    const id = newId();
    this.services.saves.saveCopy(this.id, id, this.content);
    this.#become({ ...this.#state, id });
  }

  #become(state: LocalState, news = ''): LocalGame {
    const next = new LocalGame(state, this.services);
    next.#remark = { text: news, position: next.position };
    this.continueAs(next);
    return next;
  }

  #saveOnRequest(): void {
    this.#remark = { text: SAVED, position: this.position };
    this.#save();
  }

  #save(): void {
    this.services.saves.save(this.id, this.content);
  }

  #setGame(game: Game, undone: readonly number[], isNew = true): void {
    this.#remark = undefined;
    this.#setState({ content: { ...this.content, game }, undone });
    const isFinished = isNew && this.isOver && !this.services.savesOnRequest;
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
    this.#isRecord = saved.game.status !== 'playing';
    this.#setState({ content: freshState(saved).content, undone: [] }, DEFERRING_MS);
  }
}
