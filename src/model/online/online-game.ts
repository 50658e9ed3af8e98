import { isTemporary } from '../../api/errors';
import type { GameLink } from '../../api/links';
import { cleanName, isBlank } from '../../api/names';
import { type GameContent, isOnline, type OnlineSaved, type Score } from '../../api/saved-game';
import { other, type Player } from '../../engine/rules/board';
import { type Game, gameKey } from '../../engine/rules/game';
import { Backoff } from '../../util/backoff';
import { describeError } from '../../util/errors';
import { newId } from '../../util/ids';
import { printable } from '../../util/text';
import { REFUSED } from '../../words/online';
import { type Chat, GameModel, type Online, type Presence } from '../game/game-model';
import type { SaveState } from '../saving/save-queue';
import type { OnlineGames } from './online-games';
import { OnlineSync } from './online-sync';
import { findSecret } from './ticket-store';

/** A timer cannot wait for long, and a laptop may sleep through it. */
const LONGEST_TIMER_MS = 60_000;

/** What a player can ask of the referee, beside a move. */
export type OnlineRequest = 'resign' | 'rematch' | 'claim';

/** A game against somebody at another screen, or one that we watch. The server referees. */
export class OnlineGame extends GameModel {
  /** The server's game, with a move of ours that is still on its way. */
  content: GameContent;
  online: Online;
  readonly #sync: OnlineSync;
  #readCount = 0;
  readonly #oldMessages: number;
  #isWatching = false;
  /** The point at which the player chose to go on waiting for an absent opponent. */
  #waitsAt: Game | undefined;
  #claimTimer: ReturnType<typeof setTimeout> | undefined;
  /** Whether to go on to the rematch once there is one. A player who opens an old game stays. */
  #followsRematch: boolean;
  readonly #retry = this.own(new Backoff(() => this.openRematch(true)));

  constructor(
    saved: OnlineSaved,
    private readonly services: OnlineGames,
    followsRematch = false,
  ) {
    super(saved.id);
    this.#oldMessages = saved.online.messageCount;
    this.#followsRematch = followsRematch || saved.online.nextId === null;
    this.#sync = this.own(new OnlineSync(saved, services));
    this.#sync.changed.connect(this.#onSynced, this);
    this.content = this.#readContent();
    this.online = this.#readOnline();
  }

  get saved(): OnlineSaved {
    return this.#sync.saved;
  }

  get saveState(): SaveState {
    const { isDeleted, isReconnecting } = this.#sync;
    if (isDeleted) return { kind: 'deleted' };
    if (isReconnecting) return { kind: 'reconnecting' };
    return this.hasUnsent ? { kind: 'saving' } : { kind: 'saved', at: this.saved.updatedAt };
  }

  get seat(): Player | null {
    return this.#sync.seat;
  }

  /** Whether something that the player did has yet to reach the server. */
  get hasUnsent(): boolean {
    return this.#sync.ticket.outbox.length > 0 && !this.#sync.isDeleted;
  }

  /** A move of ours that the other player does not have yet. */
  get unsentSquare(): number | null {
    const { saved, ticket } = this.#sync;
    const move = ticket.outbox.find((action) => action.type === 'moves');
    const isNext = move?.number === saved.game.moves.length + 1;
    return isNext && saved.game.legalMoves.includes(move.square) ? move.square : null;
  }

  /** The secret link that gives another device our seat. */
  get seatLink(): GameLink | null {
    return this.you === null ? null : { ...this.link, seat: this.#sync.ticket.seat?.token };
  }

  /** Whether a reload would lose our seat. */
  get isSeatAtRisk(): boolean {
    return this.you !== null && !this.services.tickets.isKept(this.id);
  }

  /** While a seat is free, a host passes on the link, and a guest takes the seat. */
  get lobbyRole(): 'host' | 'guest' | null {
    if (!this.online.invitation || this.#sync.isDeleted || this.#isWatching) return null;
    return this.seat === null ? 'guest' : 'host';
  }

  /** Whether an invited visitor has chosen to watch. */
  get isWatching(): boolean {
    return this.#isWatching;
  }

  /** Whether the player has yet to choose between claiming the win and waiting. */
  get isClaimDue(): boolean {
    return this.can('claim') && this.#waitsAt !== this.game;
  }

  controls(player: Player): boolean {
    return player === this.seat && !this.#sync.isDeleted;
  }

  refresh(): void {
    this.#sync.refresh();
  }

  can(request: OnlineRequest): boolean {
    const { you } = this;
    if (you === null) return false;
    if (request === 'rematch') return this.isOver && !this.online.rematch[you];
    return request === 'resign' ? this.isPlaying : this.#msUntilClaim <= 0;
  }

  /** Changes nothing if it cannot be done now. */
  send(request: OnlineRequest): void {
    if (this.can(request)) this.#sync.send({ type: request });
  }

  join(name: string): void {
    const { freeSeat } = this.online;
    if (freeSeat !== null) this.#sync.join(cleanName(name, freeSeat));
  }

  watch(isWatching: boolean): void {
    this.#isWatching = isWatching;
    this.announce();
  }

  keepWaiting(): void {
    this.#waitsAt = this.game;
    this.announce();
  }

  say(text: string): void {
    const line = printable(text).trim();
    if (!isBlank(line)) this.#sync.send({ type: 'messages', text: line, key: newId() });
  }

  markRead(): void {
    if (!this.online.chat?.unread) return;
    this.#readCount += this.online.chat.unread;
    this.announce();
  }

  async openRematch(followsRematch = false): Promise<void> {
    const { client, refused } = this.services;
    try {
      const next = await client.read(String(this.online.nextId), findSecret(this.#sync.ticket));
      if (this.isDisposed || !isOnline(next)) return;
      this.continueAs(new OnlineGame(next, this.services, followsRematch));
    } catch (error) {
      if (isTemporary(error)) this.#retry.schedule();
      else if (!this.isDisposed) refused.emit(`${REFUSED.next} ${describeError(error)}`);
    }
  }

  override dispose(): void {
    clearTimeout(this.#claimTimer);
    super.dispose();
  }

  protected get earlierScore(): Score {
    return this.online.earlierScore;
  }

  protected move(square: number): void {
    this.#sync.send({ type: 'moves', square, number: this.game.moves.length + 1 });
  }

  protected override announce(): void {
    this.online = this.#readOnline();
    super.announce();
  }

  /** Infinite unless we wait for the move of an opponent who is away. */
  get #msUntilClaim(): number {
    const { presence, live } = this.online;
    const waits = this.you !== null && this.isPlaying && presence[this.saved.game.turn] === 'away';
    return waits && live?.claimAt ? live.claimAt - this.services.client.connection.now() : Infinity;
  }

  #readContent(shown?: Game): GameContent {
    const { saved, unsentSquare } = this;
    const game = unsentSquare === null ? saved.game : saved.game.play(unsentSquare);
    return { ...saved, game: shown && gameKey(shown) === gameKey(game) ? shown : game };
  }

  #readOnline(): Online {
    const { you } = this;
    const { online } = this.saved;
    const isFull = online.freeSeat === null;
    return {
      ...online,
      presence: [this.#readPresence(0), this.#readPresence(1)],
      hasOffer: you !== null && !online.nextId && online.rematch[other(you)],
      chat: you !== null && isFull ? this.#readChat(you) : null,
      invitation: isFull ? null : this.#sync.ticket.invitation,
    };
  }

  #readPresence(player: Player): Presence | null {
    const { live, freeSeat } = this.saved.online;
    if (player === freeSeat) return 'free';
    if (player === this.seat) return 'you';
    if (!live || this.#sync.isReconnecting || this.#sync.isDeleted) return null;
    return live.present[player] ? 'here' : 'away';
  }

  #readChat(you: Player): Chat {
    const { messages, earlierChat, ticket } = this.#sync;
    const unsent = ticket.outbox
      .filter((action) => action.type === 'messages')
      .filter(({ key }) => !messages.some((message) => message.key === key))
      .map((action) => ({ ...action, player: you, isUnsent: true }));
    const countTheirs = (from: number): number =>
      messages.slice(from).filter(({ player }) => player !== you).length;
    return {
      messages: [...earlierChat.messages, ...messages, ...unsent],
      unread: Math.max(0, countTheirs(0) - this.#readCount),
      arrived: countTheirs(this.#oldMessages),
    };
  }

  #onSynced(): void {
    this.content = this.#readContent(this.game);
    this.online = this.#readOnline();
    clearTimeout(this.#claimTimer);
    const wait = this.#msUntilClaim;
    if (wait > 0 && wait < Infinity)
      this.#claimTimer = setTimeout(() => this.#onSynced(), Math.min(wait, LONGEST_TIMER_MS));
    if (this.online.nextId && this.#followsRematch && !this.hasUnsent) {
      this.#followsRematch = false;
      void this.openRematch(true);
    }
    super.announce();
  }
}
