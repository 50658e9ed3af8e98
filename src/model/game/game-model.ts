import type { GameLink } from '../../api/links';
import { nameOf } from '../../api/names';
import type { ChatMessage } from '../../api/online-client';
import type { GameContent, GameOutcome, OnlineFacts, Score } from '../../api/store';
import type { Hint } from '../../engine/coach/hint';
import type { Player, Square } from '../../engine/rules/board';
import type { Game } from '../../engine/rules/game';
import { Model } from '../base/model';
import type { SaveState } from '../saving/save-queue';

export type Action =
  | 'undo'
  | 'redo'
  | 'hint'
  | 'save'
  | 'review'
  | 'play-again'
  | 'resign'
  | 'rematch'
  | 'next-game'
  | 'chat';

/** What can be done now, each with the way to do it. */
export type Actions = Partial<Record<Action, false | (() => void)>>;

export interface HostLobby {
  readonly link: GameLink;
  readonly lanUrl: OnlineFacts['lanUrl'];
}

export interface GuestLobby {
  readonly seat: Player;
  readonly join: (name: string) => void;
}

/** What there is to do while a seat is free: pass on the link, or take the seat. */
export type Lobby = HostLobby | GuestLobby;

export interface Chat {
  readonly messages: readonly ChatMessage[];
  readonly unread: number;
  readonly say: (text: string) => void;
  readonly markRead: () => void;
}

/** A game as the widgets see it, whoever the opponent is. */
export abstract class GameModel extends Model {
  #viewed: number | null = null;
  #isReviewing = false;

  abstract get id(): string;
  abstract get content(): GameContent;
  abstract get saveState(): SaveState;
  /** The actions to offer beside the board. */
  abstract get mainActions(): readonly Action[];
  /** One line to show under the turn or the result. */
  abstract get note(): string;

  protected abstract get earlierScore(): Score;
  protected abstract get actions(): Actions;
  /** Whether the person at this screen moves for `player`. */
  protected abstract controls(player: Player): boolean;
  protected abstract move(square: Square): void;

  get game(): Game {
    return this.content.game;
  }

  get outcome(): GameOutcome {
    return this.game;
  }

  get status(): GameOutcome['status'] {
    return this.outcome.status;
  }

  get winner(): Player | null {
    return this.outcome.winner;
  }

  get hint(): Hint | null {
    return null;
  }

  get lobby(): Lobby | null {
    return null;
  }

  get chat(): Chat | null {
    return null;
  }

  /** Whether the computer is about to move. */
  get isThinking(): boolean {
    return false;
  }

  /** Whether somebody at another screen waits for our move. */
  get isWaitingForMe(): boolean {
    return false;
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
