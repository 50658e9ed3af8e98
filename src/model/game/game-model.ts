import { type ISignal, Signal } from '@lumino/signaling';
import type { GameLink } from '../../api/links';
import { nameOf } from '../../api/names';
import type { ChatMessage } from '../../api/online-client';
import type { GameContent, GameOutcome, OnlineSaved, Score } from '../../api/saved-game';
import { other, type Player, PLAYERS } from '../../engine/rules/board';
import type { Game } from '../../engine/rules/game';
import type { Rules } from '../../engine/rules/rules';
import { Model } from '../base/model';
import type { SaveState } from '../saving/save-queue';

export type Action =
  | 'undo'
  | 'redo'
  | 'save'
  | 'play-again'
  | 'next-level'
  | 'ask-again'
  | 'take-theirs'
  | 'keep-copy'
  | 'resign'
  | 'rematch'
  | 'claim'
  | 'keep-waiting'
  | 'take-seat'
  | 'next-game';

/** What can be done now, each with the way to do it. */
export type Actions = Partial<Record<Action, false | (() => void)>>;

/** What there is to do while a seat is free: pass on the link, or take the seat. */
export type Lobby =
  | { readonly role: 'host' }
  | {
      readonly role: 'guest';
      readonly seat: Player;
      readonly join: (name: string) => void;
      readonly watch: () => void;
    };

export type Presence = 'you' | 'here' | 'away' | 'free';

export interface Chat {
  readonly messages: readonly ChatMessage[];
  readonly unread: number;
  /** How many of the opponent's messages have come since the game was opened. */
  readonly arrived: number;
  readonly say: (text: string) => void;
  readonly markRead: () => void;
}

export interface LocalState {
  readonly kind: 'local';
  readonly id: string;
  readonly content: GameContent;
  /** The score before this game. */
  readonly earlier: Score;
  /** The moves that were taken back, next one first. */
  readonly undone: readonly number[];
}

/** What it takes to open a game again, after it was closed or the page was reloaded. */
export type GameState = LocalState | { readonly kind: 'online'; readonly saved: OnlineSaved };

/** One game as the widgets and the terminal see it, whoever the opponent is. */
export abstract class GameModel extends Model {
  /** The earlier point that is on screen, and the position from which the player looked back. */
  #past: { readonly count: number; readonly from: string } | null = null;
  readonly #continued = new Signal<GameModel, GameModel>(this);

  constructor(readonly id: string) {
    super();
  }

  abstract get state(): GameState;
  abstract get content(): GameContent;
  abstract get outcome(): GameOutcome;
  abstract get saveState(): SaveState;
  /** The actions to offer under the board. */
  abstract get mainActions(): readonly Action[];
  /** What the board does not tell, in one line: an offer, a failure, a save. */
  abstract get news(): string;
  /** The same for the terminal and MCP, which tell some things in other ways. */
  abstract get note(): string;
  /** Who has resigned. */
  abstract get resigned(): Player | null;
  abstract get allowsCoach(): boolean;
  abstract get lobby(): Lobby | null;
  abstract get chat(): Chat | null;
  /** Whether the computer is about to move. */
  abstract get isThinking(): boolean;
  /** Whether somebody at another screen waits for our move. */
  abstract get isWaitingForMe(): boolean;
  /** A move of ours that the other player does not have yet. */
  abstract get unsentSquare(): number | null;
  /** Whether the opponent offers a rematch. */
  abstract get hasOffer(): boolean;
  /** Null where it is not known, or everybody is at one screen. */
  abstract presenceOf(player: Player): Presence | null;
  /** Catches up with the server. */
  abstract refresh(): void;

  protected abstract get earlierScore(): Score;
  protected abstract get actions(): Actions;
  /** Whether the person at this screen moves for `player`. */
  protected abstract controls(player: Player): boolean;
  protected abstract move(square: number): void;

  /** Another game is to take this one's place: after Play again, a rematch or a copy. */
  get continued(): ISignal<GameModel, GameModel> {
    return this.#continued;
  }

  /** What to share. */
  get link(): GameLink {
    return { id: this.id };
  }

  get game(): Game {
    return this.content.game;
  }

  get rules(): Rules {
    return this.game.rules;
  }

  /** Text that changes whenever the board or the moves do. */
  get position(): string {
    return String([this.game.board, this.game.moves]);
  }

  get status(): GameOutcome['status'] {
    return this.outcome.status;
  }

  get winner(): Player | null {
    return this.outcome.winner;
  }

  get isOver(): boolean {
    return this.status === 'won' || this.status === 'drawn';
  }

  /** The score is derived from the game, so it follows an undo. */
  get score(): Score {
    const score: [number, number, number] = [...this.earlierScore];
    if (this.isOver) score[this.winner ?? 2] += 1;
    return score;
  }

  /** The position on screen: the game, or an earlier point of it. */
  get shown(): Game {
    return this.#past ? this.game.after(this.#past.count) : this.game;
  }

  get shownCount(): number {
    return this.#past?.count ?? this.game.moves.length;
  }

  get isViewingPast(): boolean {
    return this.#past !== null;
  }

  get isMyTurn(): boolean {
    return this.status === 'playing' && this.controls(this.game.turn);
  }

  /** The player's side, if exactly one is played at this screen. */
  get you(): Player | null {
    return PLAYERS.find((side) => this.controls(side) && !this.controls(other(side))) ?? null;
  }

  get playableSquares(): number[] {
    return this.isMyTurn && !this.isViewingPast ? this.game.legalMoves : [];
  }

  nameOf(player: Player): string {
    return nameOf(this.content.players, player);
  }

  /** Plays a square if it is playable, and otherwise changes nothing. */
  play(square: number): void {
    if (this.playableSquares.includes(square)) this.move(square);
  }

  can(action: Action): boolean {
    return Boolean(this.actions[action]);
  }

  /** Does an action if it can be done now, and otherwise changes nothing. */
  perform(action: Action): void {
    const run = this.actions[action];
    if (run) run();
  }

  /** Shows the position after `count` moves, without changing the game. */
  view(count: number): void {
    const past = { count: Math.max(0, count), from: this.position };
    this.#past = past.count < this.game.moves.length ? past : null;
    this.announce();
  }

  protected continueAs(next: GameModel): void {
    this.#continued.emit(next);
  }

  /** A new position ends a look back. */
  protected override announce(): void {
    if (this.#past && this.#past.from !== this.position) this.#past = null;
    super.announce();
  }
}
