import { isTemporary } from '../../api/errors';
import { cleanName, isBlank } from '../../api/names';
import {
  type GameContent,
  type GameOutcome,
  isOnline,
  type OnlineSaved,
  outcomeOf,
  type Score,
} from '../../api/saved-game';
import { other, type Player, type Square } from '../../engine/rules/board';
import { Backoff } from '../../util/backoff';
import { messageOf } from '../../util/errors';
import { newId } from '../../util/ids';
import { printable } from '../../util/text';
import {
  type Action,
  type Actions,
  type Chat,
  GameModel,
  type GameState,
  type Lobby,
} from '../game/game-model';
import type { SaveState } from '../saving/save-queue';
import type { OnlineGames } from './online-games';
import { OnlineSync } from './online-sync';
import { secretIn } from './seat-store';

/** A game against somebody at another screen, or one that we watch. The server referees. */
export class OnlineGame extends GameModel {
  readonly isThinking = false;
  readonly #sync: OnlineSync;
  #readCount = 0;
  /** Whether to go on to the rematch once there is one. A player who opens an old game stays. */
  #followsRematch: boolean;
  readonly #retry = this.own(new Backoff(() => this.#openRematch(true)));

  constructor(
    saved: OnlineSaved,
    private readonly services: OnlineGames,
    followsRematch = false,
  ) {
    super(saved.id);
    this.#followsRematch = followsRematch || saved.online.nextId === null;
    this.#sync = this.own(new OnlineSync(saved, services));
    this.#sync.changed.connect(this.#onSynced, this);
  }

  get state(): GameState {
    return { kind: 'online', saved: this.saved };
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

  /** The server's game, with a move of ours that is still on its way. */
  get content(): GameContent {
    const { saved, record } = this.#sync;
    const move = record.outbox.find((action) => action.type === 'moves');
    const isNext = move?.number === saved.game.moves.length + 1;
    const fits = isNext && saved.game.legalMoves.includes(move.square);
    return fits ? { ...saved, game: saved.game.play(move.square) } : saved;
  }

  get outcome(): GameOutcome {
    return outcomeOf(this.game, this.saved.online);
  }

  get saveState(): SaveState {
    const { isDeleted, isReconnecting } = this.#sync;
    if (isDeleted) return { kind: 'deleted' };
    if (isReconnecting) return { kind: 'reconnecting' };
    return this.hasUnsent ? { kind: 'saving' } : { kind: 'saved', at: this.saved.updatedAt };
  }

  get mainActions(): readonly Action[] {
    if (this.saved.online.nextId) return ['next-game'];
    if (this.seat === null || this.status === 'waiting') return [];
    return [this.isOver ? 'rematch' : 'resign'];
  }

  get resigned(): Player | null {
    return this.saved.online.resigned;
  }

  get news(): string {
    const { seat, resigned } = this;
    const { rematch, nextId } = this.saved.online;
    if (this.#sync.isDeleted) return 'This game was deleted.';
    if (this.#sync.isReconnecting) return 'Reconnecting…';
    if (seat !== null && !nextId) {
      if (rematch[seat]) return `Waiting for ${this.nameOf(other(seat))} to accept.`;
      if (rematch[other(seat)]) return `${this.nameOf(other(seat))} offers a rematch.`;
    }
    if (resigned !== null) return `${resigned === seat ? 'You' : this.nameOf(resigned)} resigned.`;
    return seat === null && !this.lobby ? 'You are watching.' : '';
  }

  get note(): string {
    if (this.news || this.seat === null || this.status !== 'playing') return this.news;
    return this.isMyTurn ? 'Your move.' : 'Waiting for their move.';
  }

  get lobby(): Lobby | null {
    const { record, isDeleted } = this.#sync;
    const { freeSeat, lanUrl } = this.saved.online;
    if (freeSeat === null || !record.invitation || isDeleted) return null;
    const link = { id: this.id, invitation: record.invitation };
    if (this.seat !== null) return { role: 'host', link, lanUrl };
    const join = (name: string): void => this.#sync.join(cleanName(name, freeSeat));
    return { role: 'guest', seat: freeSeat, join };
  }

  get chat(): Chat | null {
    const { seat, record, isDeleted } = this.#sync;
    if (seat === null || this.status === 'waiting' || isDeleted) return null;
    const messages = this.#sync.messagesOf(this.id);
    const unsent = record.outbox
      .filter((action) => action.type === 'messages')
      .filter(({ key }) => !messages.some((message) => message.key === key));
    const theirs = messages.filter(({ player }) => player !== seat).length;
    return {
      messages: [
        ...this.#sync.messagesOf(this.saved.online.previousId),
        ...messages,
        ...unsent.map((each) => ({ ...each, player: seat, isUnsent: true })),
      ],
      unread: Math.max(0, theirs - this.#readCount),
      say: (text) => {
        const line = printable(text).trim();
        if (!isBlank(line)) this.#sync.send({ type: 'messages', text: line, key: newId() });
      },
      markRead: () => {
        if (theirs === this.#readCount) return;
        this.#readCount = theirs;
        this.announce();
      },
    };
  }

  get isWaitingForMe(): boolean {
    return this.isMyTurn;
  }

  get allowsCoach(): boolean {
    return this.isOver;
  }

  refresh(): void {
    this.#sync.refresh();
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
      'next-game': nextId !== null && (() => void this.#openRematch(false)),
    };
  }

  protected controls(player: Player): boolean {
    return player === this.seat && !this.#sync.isDeleted;
  }

  protected move(square: Square): void {
    this.#sync.send({ type: 'moves', square, number: this.game.moves.length + 1 });
  }

  #onSynced(): void {
    if (this.saved.online.nextId && this.#followsRematch && !this.hasUnsent) {
      this.#followsRematch = false;
      void this.#openRematch(true);
    }
    this.announce();
  }

  async #openRematch(followsRematch: boolean): Promise<void> {
    const { client, refused } = this.services;
    try {
      const next = await client.read(String(this.saved.online.nextId), secretIn(this.#sync.record));
      if (this.isDisposed || !isOnline(next)) return;
      this.continueAs(new OnlineGame(next, this.services, followsRematch));
    } catch (error) {
      if (isTemporary(error)) this.#retry.schedule();
      else if (!this.isDisposed)
        refused.emit(`The next game could not be opened. ${messageOf(error)}`);
    }
  }
}
