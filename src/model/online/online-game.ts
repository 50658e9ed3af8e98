import { type ISignal, Signal } from '@lumino/signaling';
import { isTemporary } from '../../api/errors';
import { cleanName } from '../../api/names';
import {
  type GameContent,
  type GameOutcome,
  isOnline,
  type OnlineSaved,
  outcomeOf,
  type SavedGame,
  type Score,
} from '../../api/store';
import { other, type Player, type Square } from '../../engine/rules/board';
import { Backoff } from '../../util/backoff';
import { messageOf } from '../../util/errors';
import { newId } from '../../util/ids';
import { isolate, printable } from '../../util/text';
import { type Action, type Actions, type Chat, GameModel, type Lobby } from '../game/game-model';
import type { SaveState } from '../saving/save-queue';
import { type OnlineServices, OnlineSync } from './online-sync';
import { secretIn } from './seat-store';

/** A game against somebody at another screen, or one that we watch. The server referees. */
export class OnlineGame extends GameModel {
  #sync: OnlineSync;
  #position = '';
  #readCount = 0;
  /** Whether to go on to the rematch when there is one. Not if we came to look at an old game. */
  #follows: boolean;
  readonly #retry = new Backoff(() => {
    this.#follows = true;
    this.#onSynced();
  });
  readonly #refused = new Signal<this, string>(this);

  constructor(
    saved: OnlineSaved,
    private readonly services: OnlineServices,
    follows = saved.online.nextId === null,
  ) {
    super();
    this.#follows = follows;
    this.#sync = this.#connect(saved);
  }

  /** Something that the player did has been undone, for this reason. */
  get refused(): ISignal<this, string> {
    return this.#refused;
  }

  get saved(): OnlineSaved {
    return this.#sync.saved;
  }

  get seat(): Player | null {
    return this.#sync.seat;
  }

  /** Whether something that the player did has yet to reach the server. */
  get hasUnsent(): boolean {
    return this.#sync.record.outbox.length > 0 && !this.#sync.isDeleted;
  }

  get id(): string {
    return this.saved.id;
  }

  /** The server's game, with a move of ours that is still on its way. */
  get content(): GameContent {
    const { saved, record } = this.#sync;
    const move = record.outbox.find((action) => action.type === 'moves');
    const isNext = move?.number === saved.game.moves.length + 1;
    const fits = isNext && saved.game.legalMoves.includes(move.square);
    return fits ? { ...saved, game: saved.game.play(move.square) } : saved;
  }

  override get outcome(): GameOutcome {
    return outcomeOf(this.game, this.saved.online);
  }

  get saveState(): SaveState {
    const { isDeleted, isReconnecting } = this.#sync;
    if (isDeleted) return { kind: 'deleted' };
    if (isReconnecting) return { kind: 'reconnecting' };
    return this.hasUnsent ? { kind: 'saving' } : { kind: 'saved', at: this.saved.updatedAt };
  }

  get mainActions(): readonly Action[] {
    const chat: Action[] = this.chat ? ['chat'] : [];
    if (this.saved.online.nextId) return [...chat, 'review', 'next-game'];
    if (this.seat === null) return this.isOver ? ['review'] : [];
    if (this.status === 'waiting') return [];
    return this.isOver ? [...chat, 'review', 'rematch'] : [...chat, 'resign'];
  }

  get note(): string {
    const { seat } = this;
    const { resigned, rematch, nextId } = this.saved.online;
    const name = (player: Player): string => isolate(this.nameOf(player));
    if (this.#sync.isDeleted) return 'This game was deleted.';
    if (this.#sync.isReconnecting) return 'Reconnecting…';
    const ending = resigned === null ? '' : `${name(resigned)} resigned. `;
    if (seat !== null && !nextId) {
      if (rematch[seat]) return `${ending}Waiting for ${name(other(seat))} to accept.`;
      if (rematch[other(seat)]) return `${ending}${name(other(seat))} offers a rematch.`;
    }
    if (ending) return ending.trim();
    if (seat === null) return this.lobby ? '' : 'You are watching.';
    if (this.status !== 'playing') return '';
    return this.isMyTurn ? 'Your move.' : 'Waiting for their move.';
  }

  override get lobby(): Lobby | null {
    const { record, isDeleted } = this.#sync;
    const { freeSeat, lanUrl } = this.saved.online;
    if (freeSeat === null || !record.invitation || isDeleted) return null;
    if (this.seat !== null) return { link: { id: this.id, invitation: record.invitation }, lanUrl };
    const join = (name: string): void => this.#sync.join(cleanName(name, freeSeat));
    return { seat: freeSeat, join };
  }

  override get chat(): Chat | null {
    const { seat, earlierMessages, messages, record, isDeleted } = this.#sync;
    if (seat === null || this.status === 'waiting' || isDeleted) return null;
    const unsent = record.outbox
      .filter((action) => action.type === 'messages')
      .filter(({ key }) => !messages.some((message) => message.key === key));
    const theirs = messages.filter(({ player }) => player !== seat).length;
    return {
      messages: [
        ...earlierMessages,
        ...messages,
        ...unsent.map((each) => ({ ...each, player: seat, isUnsent: true })),
      ],
      unread: Math.max(0, theirs - this.#readCount),
      say: (text) => {
        const line = printable(text).trim();
        if (line) this.#sync.send({ type: 'messages', text: line, key: newId() });
      },
      markRead: () => {
        if (theirs === this.#readCount) return;
        this.#readCount = theirs;
        this.announce();
      },
    };
  }

  override get isWaitingForMe(): boolean {
    return this.isMyTurn;
  }

  override isAnalyzed(isCoachOn: boolean): boolean {
    return this.isOver && super.isAnalyzed(isCoachOn);
  }

  refresh(): void {
    this.#sync.refresh();
  }

  override dispose(): void {
    this.#retry.reset();
    this.#sync.dispose();
    super.dispose();
  }

  protected get earlierScore(): Score {
    return this.saved.online.earlierScore;
  }

  protected get actions(): Actions {
    const { nextId, rematch } = this.saved.online;
    const seat = this.#sync.isDeleted ? null : this.seat;
    const send = (type: 'resign' | 'rematch') => (): void => this.#sync.send({ type });
    return {
      resign: seat !== null && this.status === 'playing' && send('resign'),
      rematch: seat !== null && this.isOver && !rematch[seat] && send('rematch'),
      chat: this.chat?.markRead,
      'next-game': nextId !== null && (() => void this.#goOn(nextId)),
    };
  }

  protected controls(player: Player): boolean {
    return player === this.seat && !this.#sync.isDeleted;
  }

  protected move(square: Square): void {
    this.#sync.send({ type: 'moves', square, number: this.game.moves.length + 1 });
  }

  #connect(saved: OnlineSaved): OnlineSync {
    const sync = new OnlineSync(saved, this.services);
    sync.changed.connect(this.#onSynced, this);
    sync.refused.connect((_, reason) => this.#refused.emit(reason), this);
    return sync;
  }

  #onSynced(): void {
    const { nextId } = this.saved.online;
    if (nextId && this.#follows && !this.hasUnsent) void this.#goOn(nextId, true);

    const before = this.#position;
    this.#position = String([this.id, this.game.moves]);
    if (before && this.#position !== before) this.announceNewPosition();
    else this.announce();
  }

  /** Moves on to the rematch, in the same tab. */
  async #goOn(id: string, keepsFollowing = false): Promise<void> {
    const old = this.#sync;
    this.#follows = false;
    let next: SavedGame;
    try {
      next = await this.services.client.read(id, secretIn(old.record));
    } catch (error) {
      if (isTemporary(error) && !old.isDisposed) this.#retry.schedule();
      else this.#refused.emit(`The next game could not be opened. ${messageOf(error)}`);
      return;
    }
    if (old.isDisposed || !isOnline(next)) return;
    old.dispose();
    this.#retry.reset();
    this.#follows = keepsFollowing || next.online.nextId === null;
    this.#sync = this.#connect(next);
    this.#readCount = 0;
    this.#onSynced();
  }
}
