import { nameOf } from '../api/names';
import type { GameContent } from '../api/store';
import type { Player, Square } from '../engine/board';
import type { Game, Status } from '../engine/game';
import type { Hint } from '../engine/hint';
import { Model } from './model';
import type { SaveState } from './save-queue';

/** Games won by X, games won by O, and draws. */
export type Score = readonly [number, number, number];

export const NO_SCORE: Score = [0, 0, 0];

export type Action = 'undo' | 'redo' | 'hint' | 'save' | 'review' | 'play-again';

/** What can be done now, each with the way to do it. */
export type Actions = Partial<Record<Action, false | (() => void)>>;

/** A game as the widgets see it, whoever the opponent is. */
export abstract class GameModel extends Model {
  #viewed: number | null = null;
  #isReviewing = false;

  abstract get id(): string;
  abstract get content(): GameContent;
  abstract get saveState(): SaveState;
  /** The actions to offer beside the board. */
  abstract get mainActions(): readonly Action[];
  abstract get hint(): Hint | null;
  /** Whether the computer is about to move. */
  abstract get isThinking(): boolean;

  protected abstract get earlierScore(): Score;
  protected abstract get actions(): Actions;
  /** Whether the person at this screen moves for `player`. */
  protected abstract controls(player: Player): boolean;
  protected abstract move(square: Square): void;

  get game(): Game {
    return this.content.game;
  }

  get status(): Status {
    return this.game.status;
  }

  get winner(): Player | null {
    return this.game.winner;
  }

  get isOver(): boolean {
    return this.status === 'won' || this.status === 'drawn';
  }

  /** Derived from the game, so it follows an undo. */
  get score(): Score {
    const score: [number, number, number] = [...this.earlierScore];
    if (this.isOver) score[this.winner ?? 2] += 1;
    return score;
  }

  /** The position on screen: the game, or an earlier point of it. */
  get shown(): Game {
    return this.#viewed === null ? this.game : this.game.after(this.#viewed);
  }

  get isViewingPast(): boolean {
    return this.#viewed !== null;
  }

  /** Whether outcomes and grades are on show. */
  isAnalyzed(isCoachOn: boolean): boolean {
    return isCoachOn || this.#isReviewing;
  }

  get isMyTurn(): boolean {
    return this.status === 'playing' && this.controls(this.game.turn);
  }

  get playableSquares(): Square[] {
    return this.isMyTurn && !this.isViewingPast ? this.game.legalMoves : [];
  }

  nameOf(player: Player): string {
    return nameOf(this.content.players, player);
  }

  /** Plays a square if it is playable, and otherwise changes nothing. */
  play(square: Square): void {
    if (this.playableSquares.includes(square)) this.move(square);
  }

  can(action: Action): boolean {
    return Boolean(this.#allActions[action]);
  }

  /** Does an action if it can be done now, and otherwise changes nothing. */
  perform(action: Action): void {
    const run = this.#allActions[action];
    if (run) run();
  }

  /** Shows the position after `count` moves, without changing the game. */
  view(count: number): void {
    const viewed = Math.max(0, count);
    this.#viewed = viewed < this.game.moves.length ? viewed : null;
    this.announce();
  }

  /** Announces a change after which a look back would be out of date. */
  protected announceNewPosition(): void {
    this.#viewed = null;
    this.#isReviewing = false;
    this.announce();
  }

  get #allActions(): Actions {
    const review = (): void => {
      this.#isReviewing = true;
      this.announce();
    };
    return { review: this.isOver && this.game.moves.length > 0 && review, ...this.actions };
  }
}
