import type { GameContent, SavedGame, Score } from '../../api/store';
import { findHint, type Hint } from '../../engine/coach/hint';
import { other, type Player, type Square } from '../../engine/rules/board';
import { Game } from '../../engine/rules/game';
import type { Level } from '../../engine/search/levels';
import { type PlayerFunction, playTurn } from '../../engine/search/players';
import { newId } from '../../util/ids';
import type { SaveQueue, SaveState } from '../saving/save-queue';
import { type Action, type Actions, GameModel } from './game-model';

export const COMPUTER_NAME = 'Computer';

const THINKING_MS = 500;
/** A game that changes elsewhere is being played there, where the computer answers too. */
const DEFERRING_MS = 4000;

export interface LocalState {
  readonly id: string;
  readonly content: GameContent;
  /** The score before this game. */
  readonly earlier: Score;
  /** The moves that were taken back, next one first. */
  readonly undone: readonly Square[];
}

export interface LocalServices {
  readonly saves: SaveQueue;
  readonly computer: (level: Level, player: Player) => PlayerFunction;
  readonly thinkingMs?: number;
  /** Whether even a finished game is saved only on request. */
  readonly savesOnRequest?: boolean;
}

export function freshState(content: GameContent, id = newId()): LocalState {
  const { players, computer, game } = content;
  return { id, content: { players, computer, game }, earlier: [0, 0, 0], undone: [] };
}

/** A game against Perfect from just before one of a game's moves, on the side that made it. */
export function retryFrom(
  { players, computer, game: whole }: GameContent,
  index: number,
): GameContent {
  const game = whole.after(index);
  const name = players[computer[game.turn] ? computer.indexOf(null) : game.turn] ?? 'You';
  return game.turn === 0
    ? { game, players: [name, COMPUTER_NAME], computer: [null, 'perfect'] }
    : { game, players: [COMPUTER_NAME, name], computer: ['perfect', null] };
}

/** A game that is played at this screen: by two people, or against the computer. */
export class LocalGame extends GameModel {
  #state: LocalState;
  #hint: Hint | null = null;
  #thinking: ReturnType<typeof setTimeout> | undefined;

  constructor(
    state: LocalState,
    private readonly services: LocalServices,
  ) {
    super();
    this.#state = state;
    services.saves.changed.connect(this.announce, this);
    services.saves.replaced.connect(this.#onReplaced, this);
    this.#think();
  }

  get state(): LocalState {
    return this.#state;
  }

  get id(): string {
    return this.#state.id;
  }

  get content(): GameContent {
    return this.#state.content;
  }

  get saveState(): SaveState {
    return this.services.saves.stateOf(this.id);
  }

  get mainActions(): readonly Action[] {
    return this.isOver ? ['undo', 'review', 'play-again'] : ['undo', 'redo', 'hint', 'save'];
  }

  get note(): string {
    return this.hint?.text ?? '';
  }

  override get hint(): Hint | null {
    return this.isViewingPast ? null : this.#hint;
  }

  override get isThinking(): boolean {
    return this.#thinking !== undefined;
  }

  /** Saves this game under a new id, and leaves the stored one as it is. */
  saveAsCopy(): void {
    const { id } = this;
    this.#state = { ...this.#state, id: newId() };
    this.#save();
    this.services.saves.forget(id);
  }

  override dispose(): void {
    clearTimeout(this.#thinking);
    super.dispose();
  }

  protected get earlierScore(): Score {
    return this.#state.earlier;
  }

  protected get actions(): Actions {
    const myLastMove = this.game.history.findLastIndex(({ player }) => this.controls(player));
    return {
      undo: myLastMove >= 0 && (() => this.#undoTo(myLastMove)),
      redo: this.#state.undone.length > 0 && (() => this.#redo()),
      hint: this.playableSquares.length > 0 && (() => this.#showHint()),
      save: () => this.#save(),
      'play-again': this.isOver && (() => this.#playAgain()),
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

  #showHint(): void {
    this.#hint = findHint(this.game);
    this.announce();
  }

  #playAgain(): void {
    const game = Game.start(other(this.game.firstPlayer));
    this.#setState({ ...freshState({ ...this.content, game }), earlier: this.score });
  }

  #save(): void {
    this.services.saves.save(this.id, this.content);
  }

  #setGame(game: Game, undone: readonly Square[]): void {
    this.#setState({ ...this.#state, content: { ...this.content, game }, undone });
    const isFinished = this.isOver && !this.services.savesOnRequest;
    if (isFinished || this.saveState.kind !== 'unsaved') this.#save();
  }

  #setState(state: LocalState, pause?: number): void {
    this.#state = state;
    this.#hint = null;
    this.#think(pause);
    this.announceNewPosition();
  }

  #think(pause = this.services.thinkingMs ?? THINKING_MS): void {
    clearTimeout(this.#thinking);
    const { game } = this;
    const level = this.isOver ? null : this.content.computer[game.turn];
    const answer = async (player: PlayerFunction): Promise<void> => {
      const next = await playTurn(game, [player, player]);
      if (this.game === game && !this.isDisposed) this.#setGame(next, []);
    };
    this.#thinking = level
      ? setTimeout(() => void answer(this.services.computer(level, game.turn)), pause)
      : undefined;
  }

  #onReplaced(_: unknown, saved: SavedGame): void {
    if (saved.id !== this.id || !saved.game) return;
    this.#setState({ ...freshState(saved, saved.id), earlier: this.#state.earlier }, DEFERRING_MS);
  }
}
