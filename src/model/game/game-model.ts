import { type ISignal, Signal } from '@lumino/signaling';
import type { GameLink } from '../../api/links';
import type { ChatMessage } from '../../api/online-client';
import type { GameContent, OnlineFacts, SavedGame, Score } from '../../api/saved-game';
import { other, type Pair, type Player, PLAYERS } from '../../engine/rules/board';
import type { Game } from '../../engine/rules/game';
import { findOutcome, type GameOutcome } from '../../engine/rules/outcome';
import type { Who } from '../../words/game';
import { displayName } from '../../words/titles';
import { Model } from '../base/model';
import type { SaveState } from '../saving/save-queue';

export type Presence = 'you' | 'here' | 'away' | 'free';

export interface Chat {
  readonly messages: readonly ChatMessage[];
  readonly unread: number;
  /** How many of the opponent's messages have come since the game was opened. */
  readonly arrived: number;
}

/** What a game has beyond its board when the players are at different screens. */
export interface Online extends OnlineFacts {
  /** Null where it is not known. */
  readonly presence: Pair<Presence | null>;
  /** Whether the opponent offers a rematch. */
  readonly hasOffer: boolean;
  /** Only the two players have one. */
  readonly chat: Chat | null;
  /** The secret that gives the free seat, if there is one and we know it. */
  readonly invitation: string | null;
}

/**
 * Whether somebody at another screen waits for `player` to move. Every dot and count of waiting games
 * means this.
 */
export function isWaitingFor(
  player: Player | null,
  { game, online }: Pick<SavedGame, 'game' | 'online'>,
): boolean {
  if (player === null || !game || !online) return false;
  return findOutcome(game, online).status === 'playing' && game.turn === player;
}

/** Moves that are tried out on screen, and are no part of the game. */
export interface SideLine {
  /** How many moves it shares with the game. */
  readonly fork: number;
  /** Those moves, and its own. */
  readonly game: Game;
}

/** What is on screen in place of the game, which stood as `from` when the player looked away. */
interface View {
  readonly shown: Game;
  readonly sideLine: SideLine | null;
  readonly from: Game;
}

/** One game as the widgets and the terminal see it, whoever the opponent is. */
export abstract class GameModel extends Model {
  #view: View | null = null;
  readonly #continued = new Signal<GameModel, GameModel>(this);

  constructor(readonly id: string) {
    super();
  }

  /** Its `game` stays the same object for as long as the moves do. */
  abstract readonly content: GameContent;
  abstract readonly online: Online | null;
  /** The game as the server has it, as far as we know. */
  abstract readonly saved: SavedGame | undefined;
  abstract readonly saveState: SaveState;
  /** The score before this game. */
  protected abstract readonly earlierScore: Score;
  /** Whether the person at this screen moves for `player`. */
  abstract controls(player: Player): boolean;
  /** Catches up with the server. */
  abstract refresh(): void;
  protected abstract move(square: number): void;

  /** Another game is to take this one's place: after Play again, a rematch or a copy. */
  get continued(): ISignal<GameModel, GameModel> {
    return this.#continued;
  }

  /** What to share. */
  get link(): GameLink {
    return { id: this.id, invitation: this.online?.invitation };
  }

  get game(): Game {
    return this.content.game;
  }

  get outcome(): GameOutcome {
    return findOutcome(this.game, this.online);
  }

  get isPlaying(): boolean {
    return this.outcome.status === 'playing';
  }

  get isOver(): boolean {
    return ['won', 'drawn'].includes(this.outcome.status);
  }

  /** The score is derived from the game, so it follows an undo. */
  get score(): Score {
    const score: [number, number, number] = [...this.earlierScore];
    if (this.isOver && !this.content.givenMoves) score[this.outcome.winner ?? 2] += 1;
    return score;
  }

  /** The game, or else the earlier point or the side line that the player looks at. */
  get shown(): Game {
    return this.#view?.shown ?? this.game;
  }

  get isViewingPast(): boolean {
    return this.#view !== null;
  }

  get sideLine(): SideLine | null {
    return this.#view?.sideLine ?? null;
  }

  /** The moves that the player steps through: the side line's, or else the game's. */
  get line(): Game {
    return this.sideLine?.game ?? this.game;
  }

  /** While somebody at another screen plays, side lines and advice would be unfair. */
  get allowsAnalysis(): boolean {
    return !this.online || this.isOver;
  }

  get isMyTurn(): boolean {
    return this.isPlaying && this.controls(this.game.turn);
  }

  get isWaitingForMe(): boolean {
    return this.isMyTurn && isWaitingFor(this.you, this);
  }

  /** The player's side, if exactly one is played at this screen. */
  get you(): Player | null {
    return PLAYERS.find((side) => this.controls(side) && !this.controls(other(side))) ?? null;
  }

  get playableSquares(): number[] {
    return this.isMyTurn && !this.isViewingPast ? this.game.legalMoves : [];
  }

  readonly who = (player: Player): Who => ({
    name: displayName(this.content.players, player),
    isYou: player === this.you,
  });

  /** Plays a square if it is playable, and otherwise changes nothing. */
  play(square: number): void {
    if (this.playableSquares.includes(square)) this.move(square);
  }

  /** Shows the position after `count` moves of the game, or of a side line. The game stays as it is. */
  view(count: number, sideLine: SideLine | null = null): void {
    const { game } = this;
    const shown = (sideLine?.game ?? game).after(Math.max(0, count));
    const isPast = sideLine !== null || shown.moves.length < game.moves.length;
    this.#view = isPast ? { shown, sideLine, from: game } : null;
    this.announce();
  }

  /** Goes some moves forward or back along the line. */
  step(moves: number): void {
    this.view(this.shown.moves.length + moves, this.sideLine);
  }

  /** Makes a move in a side line. It takes the place of whatever that had from there on. */
  branch(square: number, from = this.shown): void {
    const count = from.moves.length;
    const fork = Math.min(this.sideLine?.fork ?? count, count);
    if (this.allowsAnalysis) this.view(count + 1, { fork, game: from.play(square) });
  }

  protected continueAs(next: GameModel): void {
    this.#continued.emit(next);
  }

  /** A change of the moves ends a look back. */
  protected override announce(): void {
    if (this.#view?.from !== this.game) this.#view = null;
    super.announce();
  }
}
