import type { GameContent, SavedGame, Score, Setup } from '../../api/saved-game';
import { type Level, LEVELS } from '../../engine/engine';
import { other, type Player } from '../../engine/rules/board';
import { type Game, gameKey, playAll, startGame } from '../../engine/rules/game';
import { newId } from '../../util/ids';
import { sleep } from '../../util/sleep';
import { Task } from '../base/task';
import type { SaveQueue, SaveState } from '../saving/save-queue';
import { continues, fingerprint } from '../saving/save-record';
import type { Copy, SaveRecords } from '../saving/save-records';
import { GameModel, type SideLine } from './game-model';
import { withLevel } from './setup';

/** The computer seems to think for this long, even if it has its move at once. */
const PAUSE_MS = 500;
/** After a move in another browser, the computer waits this long for that browser to answer. */
const DEFERRING_MS = 4000;

export interface LocalServices {
  readonly saves: SaveQueue;
  /** Chooses the computer's move. `signal` aborts once the move is no longer wanted. */
  readonly computer: (level: Level, game: Game, signal: AbortSignal) => number | Promise<number>;
  readonly pauseMs?: number;
  /** Whether even a finished game is saved only on request. */
  readonly savesOnRequest?: boolean;
}

/** What it takes to open a game again, after it was closed or the page was reloaded. */
export interface LocalState {
  readonly id: string;
  readonly content: GameContent;
  /** The score before this game. */
  readonly earlier: Score;
  /** The moves that were taken back, next one first. */
  readonly undone: readonly number[];
  /** Whether the content was given to the game's save record, which then has the latest word on it. */
  readonly isSaved: boolean;
}

export function freshState(from: GameContent, id = newId()): LocalState {
  const { players, computer, game, givenMoves, earlierScore: earlier = [0, 0, 0] } = from;
  const content = { players, computer, game, ...(givenMoves && { givenMoves }) };
  return { id, content, earlier, undone: [], isSaved: false };
}

/**
 * Brings a state up to the `latest` content that is known under its id. Unsaved moves that this
 * lacks, as from a duplicated browser tab, go on as a game of their own.
 */
export function catchUp(state: LocalState, latest: GameContent | undefined): LocalState {
  if (!latest) return { ...state, isSaved: false };
  if (!state.isSaved && !continues(latest, state.content)) return { ...state, id: newId() };
  if (fingerprint(latest) === fingerprint(state.content)) return { ...state, isSaved: true };
  const { game } = gameKey(latest.game) === gameKey(state.content.game) ? state.content : latest;
  // The original server keeps no score.
  const kept = hasSameLevels(latest, state.content) ? state.earlier : undefined;
  const earlierScore = latest.earlierScore ?? kept;
  return { ...freshState({ ...latest, game, earlierScore }, state.id), isSaved: true };
}

function hasSameLevels(one: Setup, another: Setup): boolean {
  return String(one.computer) === String(another.computer);
}

/** A game that is played at this screen: by two people, or against the computer. */
export class LocalGame extends GameModel {
  readonly online = null;
  #state: LocalState;
  /** Whether the result stays, whatever is undone. */
  #keepsResult: boolean;
  #lastDone: 'saved' | 'copied' | undefined;
  #computerMove: Task<Game> | undefined;

  constructor(
    state: LocalState,
    private readonly services: LocalServices,
  ) {
    super(state.id);
    this.#state = state;
    this.#keepsResult = this.isOver;
    services.saves.changed.connect((_, id) => id === this.id && this.announce(), this);
    services.saves.records.replaced.connect(this.#onReplaced, this);
    services.saves.records.copied.connect(this.#onCopied, this);
    this.#askComputer();
  }

  get state(): LocalState {
    return this.#state;
  }

  get content(): GameContent {
    return this.#state.content;
  }

  get saved(): SavedGame | undefined {
    const { id, content } = this;
    const record = this.services.saves.records.find(id);
    const version = record?.serverVersion ?? 0;
    const { isForeign } = record ?? {};
    return record && { ...content, id, version, updatedAt: null, online: null, isForeign };
  }

  get saveState(): SaveState {
    return this.services.saves.getState(this.id);
  }

  /** What the player has done since the last move, that the board does not show. */
  get lastDone(): 'saved' | 'copied' | undefined {
    return this.#lastDone;
  }

  /** The level that the player is up against, if any. */
  get level(): Level | null {
    return this.you === null ? null : this.content.computer[other(this.you)];
  }

  /** The next level up, if the player has just beaten the computer. */
  get nextLevel(): Level | undefined {
    const { level, you, game, content } = this;
    const isBeaten = game.winner === you && !content.givenMoves;
    return level && isBeaten ? LEVELS[LEVELS.indexOf(level) + 1] : undefined;
  }

  /** Once the computer has moved, another level would get the credit for this one's play. */
  get isLevelFixed(): boolean {
    const { board, history } = this.game;
    const own = history.slice(this.#firstOwnMove).map(({ player }) => player);
    const marks = this.content.givenMoves ? own : board;
    return this.isOver || marks.some((cell) => cell !== null && !this.controls(cell));
  }

  get isThinking(): boolean {
    return this.#computerMove?.state.kind === 'running';
  }

  /** Why the computer could not move. */
  get failure(): string | undefined {
    const state = this.#computerMove?.state;
    return state?.kind === 'failed' ? state.reason : undefined;
  }

  get canUndo(): boolean {
    return this.#ownLastMove >= 0;
  }

  get canRedo(): boolean {
    return this.#state.undone.length > 0;
  }

  controls(player: Player): boolean {
    return this.content.computer[player] === null;
  }

  refresh(): void {
    void this.services.saves.refresh(this.id);
  }

  /** Takes back the player's last move, and the computer's answer to it. */
  undo(): void {
    const count = this.#ownLastMove;
    if (count < 0) return;
    const game = this.game.after(count);
    const undone = [...this.game.moves.slice(count), ...this.#state.undone];
    const copy = { ...freshState({ ...this.content, game }), earlier: this.earlierScore, undone };
    if (this.#keepsResult) this.#replaceWith(copy, 'copied');
    else this.#setGame(game, undone);
  }

  /** Replays one move, and the computer's answer to it. */
  redo(): void {
    if (!this.canRedo) return;
    const { undone } = this.#state;
    const count = this.controls(other(this.game.turn)) ? 1 : 2;
    const game = playAll(this.game, undone.slice(0, count));
    this.#setGame(game, undone.slice(count), false); // An end that is redone was saved before.
  }

  /** Saves the game now, and from then on after each move. */
  save(): void {
    this.#lastDone = 'saved';
    this.#store();
  }

  askComputerAgain(): void {
    this.#setState({});
  }

  /** From now on, an undo in this finished game makes a copy, and leaves the saved result alone. */
  keepResult(): void {
    this.#keepsResult = this.isOver;
  }

  override view(count: number, sideLine?: SideLine | null): void {
    this.keepResult();
    super.view(count, sideLine);
  }

  /** Whether a game against the computer may take this tab, as nothing here would be lost. */
  canBeReplacedBy({ players, computer }: Setup): boolean {
    const { you } = this;
    const name = computer.some(Boolean) && players[computer.indexOf(null)];
    return you !== null && (this.isOver || !this.canUndo) && name === this.content.players[you];
  }

  /** Puts another game in this one's place. The score goes on if the level and the board are the same. */
  startOver(content: GameContent): LocalGame {
    const isSame =
      hasSameLevels(content, this.content) && content.game.variant === this.game.variant;
    return this.#replaceWith({ ...freshState(content), earlier: isSame ? this.score : [0, 0, 0] });
  }

  /** Follows a finished game with one that the other player starts. */
  playAgain(level?: Level): void {
    const { content, game } = this;
    const next = startGame(game.variant, other(game.firstPlayer));
    if (this.isOver) this.startOver({ ...withLevel(content, level), game: next });
  }

  /** Begins again on an empty board, and returns a function that brings this game back. */
  restart(setup: Setup = this.content, firstPlayer = this.game.firstPlayer): () => void {
    const game = startGame(this.game.variant, firstPlayer);
    const next = this.startOver({ ...setup, game, givenMoves: undefined });
    return () => {
      const latest = this.services.saves.records.find(this.id)?.content;
      if (!next.isDisposed) next.#replaceWith(catchUp(this.#state, latest)).refresh();
    };
  }

  /** Changes the names and the level. If that takes a restart, it returns what `restart` does. */
  changePlayers(setup: Setup): (() => void) | undefined {
    const isSameLevel = hasSameLevels(setup, this.content);
    if (!isSameLevel && this.isLevelFixed) return this.restart(setup, 0);
    if (isSameLevel && String(setup.players) === String(this.content.players)) return;
    const { content, earlier, undone } = freshState({ ...this.content, ...setup });
    this.#setState(isSameLevel ? { content } : { content, earlier, undone });
    if (this.saveState.kind !== 'unsaved') this.#store();
    return undefined;
  }

  override dispose(): void {
    this.#computerMove?.dispose();
    super.dispose();
  }

  protected get earlierScore(): Score {
    return this.#state.earlier;
  }

  protected move(square: number): void {
    this.#setGame(this.game.play(square), []);
  }

  /** The index of the last move that was made at this screen, or -1. A given move was not. */
  get #ownLastMove(): number {
    const index = this.game.history.findLastIndex(({ player }) => this.controls(player));
    return index < this.#firstOwnMove ? -1 : index;
  }

  /** The index of the first move that was not given. Another client's board has marks without moves. */
  get #firstOwnMove(): number {
    const { board, moves } = this.game;
    const bare = board.filter((cell) => cell !== null).length - moves.length;
    return Math.max((this.content.givenMoves ?? 0) - bare, 0);
  }

  #replaceWith(state: LocalState, lastDone?: 'copied'): LocalGame {
    const next = new LocalGame(state, this.services);
    next.#lastDone = lastDone;
    this.continueAs(next);
    return next;
  }

  #store(): void {
    this.#state = { ...this.#state, isSaved: true };
    const { content, earlier } = this.#state;
    const earlierScore = earlier.some(Boolean) ? earlier : undefined;
    this.services.saves.records.change(this.id, { ...content, earlierScore });
  }

  #setGame(game: Game, undone: readonly number[], isNew = true): void {
    this.#lastDone = undefined;
    this.#setState({ content: { ...this.content, game }, undone });
    const isFinished = isNew && this.isOver && !this.services.savesOnRequest;
    if (isFinished || this.saveState.kind !== 'unsaved') this.#store();
  }

  #setState(changes: Partial<LocalState>, pause?: number): void {
    this.#state = { ...this.#state, ...changes };
    this.#askComputer(pause);
    this.announce();
  }

  /** Cancels a move that was asked for earlier, and asks for one if it is the computer's turn. */
  #askComputer(pause = this.services.pauseMs ?? PAUSE_MS): void {
    const { game } = this;
    const level = !this.isOver && this.content.computer[game.turn];
    this.#computerMove?.dispose();
    this.#computerMove = undefined;
    // In somebody else's game, their own browser answers.
    if (!level || this.saveState.kind === 'foreign') return;
    this.#computerMove = new Task(async (signal) => {
      await sleep(pause, signal);
      return game.play(await this.services.computer(level, game, signal));
    });
    this.#computerMove.changed.connect(({ state }) =>
      state.kind === 'done' ? this.#setGame(state.result, []) : this.announce(),
    );
  }

  #onReplaced(records: SaveRecords, id: string): void {
    if (id !== this.id) return;
    const state = catchUp(this.#state, records.find(id)?.content);
    if (state.id !== id) return void this.#replaceWith(state);
    this.#keepsResult = state.content.game.status !== 'playing';
    this.#lastDone = undefined;
    this.#setState(state, DEFERRING_MS);
  }

  #onCopied(_: unknown, { id, copyId }: Copy): void {
    const wasForeign = this.saveState.kind === 'foreign';
    if (id === this.id)
      this.#replaceWith({ ...this.#state, id: copyId }, wasForeign ? 'copied' : undefined);
  }
}
