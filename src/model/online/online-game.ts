import type { GameLink } from '../../api/links';
import { cleanName, isBlank } from '../../api/names';
import type { OnlineAction } from '../../api/online-client';
import { type GameContent, type OnlineSaved, type Score } from '../../api/saved-game';
import { other, type Player } from '../../engine/rules/board';
import { type Game, gameKey } from '../../engine/rules/game';
import { newId } from '../../util/ids';
import { printable } from '../../util/text';
import { msUntilNextWords } from '../../words/time';
import { type Chat, GameModel, type Online, type Presence } from '../game/game-model';
import type { SaveState } from '../saving/save-queue';
import type { OnlineGames } from './online-games';
import { OnlineSync } from './online-sync';
import { isJoining, isOnOwnList } from './ticket-store';

/** What a player can ask of the referee, beside a move. */
export type OnlineRequest = 'resign' | 'rematch' | 'withdraw' | 'claim';

/** A game against somebody at another screen, or one that we watch. The server referees. */
export class OnlineGame extends GameModel {
  /** The server's game, with a move of ours that is still on its way. */
  content: GameContent;
  online: Online;
  readonly #sync: OnlineSync;
  /** How many messages the chat had when the game was opened. */
  #oldMessages: number | undefined;
  #isWatching = false;
  /** Who was last shown as here. A server that has just started cannot tell that they have left. */
  #wasHere: readonly boolean[] = [];
  /** The point at which the player chose to go on waiting for an absent opponent. */
  #waitsAt: Game | undefined;
  #claimTimer: ReturnType<typeof setTimeout> | undefined;
  /** Whether to go on to the rematch once there is one. A player who opens an old game stays. */
  readonly #followsRematch: boolean;

  constructor(
    saved: OnlineSaved,
    private readonly services: OnlineGames,
  ) {
    super(saved.id);
    this.#oldMessages = services.chats.get(saved.online.seriesId ?? '')?.length;
    this.#followsRematch = saved.online.nextId === null;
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

  /** Which player we are, once the server has given us the seat. */
  get seat(): Player | null {
    const { ticket, unconfirmed } = this.#sync;
    return isJoining({ outbox: unconfirmed }) ? null : (ticket.seat?.player ?? null);
  }

  /** Whether something that the player did has yet to reach the server. */
  get hasUnsent(): boolean {
    return this.#sync.unconfirmed.length > 0 && !this.#sync.isDeleted;
  }

  /** What the player has last asked of the referee, if the answer has yet to come. */
  get unconfirmedRequest(): OnlineRequest | 'join' | undefined {
    const types = this.hasUnsent ? this.#sync.unconfirmed.map(({ type }) => type) : [];
    return types.findLast((type) => type !== 'moves' && type !== 'messages');
  }

  /** The current game of the series, if that is a later one. */
  get laterGame(): OnlineSaved | undefined {
    const { series, isDeleted, saved } = this.#sync;
    if (!series || series.current.id === this.id) return undefined;
    return !isDeleted || countGames(series.current) > countGames(saved)
      ? series.current
      : undefined;
  }

  /** Whether the series ends here, as its later games were deleted. */
  get isRematchDeleted(): boolean {
    return (
      this.online.nextId !== null && this.#sync.series?.current.online.nextId === this.online.nextId
    );
  }

  /** Infinite unless we wait for the move of an opponent who is away. */
  get msUntilClaim(): number {
    const { presence, live } = this.online;
    const waits = this.you !== null && this.isPlaying && presence[this.saved.game.turn] === 'away';
    return waits && live?.claimAt ? live.claimAt - this.services.client.connection.now() : Infinity;
  }

  /** A player who has resigned makes no more moves, even before the server knows. */
  override get isMyTurn(): boolean {
    return super.isMyTurn && this.unconfirmedRequest !== 'resign';
  }

  /** A move of ours that the other player does not have yet. */
  get unsentSquare(): number | null {
    const { saved, unconfirmed } = this.#sync;
    const move = unconfirmed.findLast((action) => action.type === 'moves');
    const isNext = move?.number === saved.game.moves.length + 1;
    return isNext && saved.game.legalMoves.includes(move.square) ? move.square : null;
  }

  /** The secret link that gives another device our seat. A visitor has one link for all their games. */
  get seatLink(): GameLink | null {
    if (this.you === null || isOnOwnList(this.saved)) return null;
    return { ...this.link, seat: this.#sync.ticket.seat?.token };
  }

  /** Whether a reload would lose our seat. */
  get isSeatAtRisk(): boolean {
    return this.seatLink !== null && !this.services.tickets.isKept(this.id);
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
    const { you, unconfirmedRequest: asked } = this;
    if (you === null) return false;
    if (request === 'rematch' || request === 'withdraw') {
      const hasOffered = asked === 'rematch' || (asked !== 'withdraw' && this.online.rematch[you]);
      return this.isOver && !this.online.nextId && hasOffered === (request === 'withdraw');
    }
    if (asked) return false;
    return request === 'resign' ? this.isPlaying : this.msUntilClaim <= 0;
  }

  /** Changes nothing if it cannot be done now. */
  send(request: OnlineRequest): void {
    if (this.can(request)) this.#send({ type: request });
  }

  /** We make the token and store it before it is sent, so a lost reply cannot lose the seat. */
  join(name: string): void {
    const { tickets } = this.services;
    const { freeSeat: player, invitation } = this.online;
    if (player === null || !invitation || tickets.get(this.id).seat) return;
    const join = { type: 'join', invitation, name: cleanName(name, player) } as const;
    tickets.update(this.id, { seat: { player, token: newId() }, outbox: [join] });
    this.services.outbox.resume(this.id);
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
    if (!isBlank(line)) this.#send({ type: 'messages', text: line, key: newId() });
  }

  markRead(): void {
    const { series, messages } = this.#sync;
    if (!series || !this.online.chat?.unread) return;
    this.services.tickets.update(series.id, { readCount: messages.length });
  }

  goToLaterGame(): void {
    const { laterGame } = this;
    if (laterGame) this.continueAs(new OnlineGame(laterGame, this.services));
  }

  override dispose(): void {
    clearTimeout(this.#claimTimer);
    super.dispose();
  }

  protected get earlierScore(): Score {
    return this.online.earlierScore;
  }

  protected move(square: number): void {
    this.#send({ type: 'moves', square, number: this.game.moves.length + 1 });
  }

  protected override announce(): void {
    this.online = this.#readOnline();
    super.announce();
  }

  #send(action: OnlineAction): void {
    this.services.outbox.add(this.id, action);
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
    if (live.present[player]) return 'here';
    if (!live.isStarting) return 'away';
    return this.#wasHere[player] ? 'here' : null;
  }

  #readChat(you: Player): Chat {
    const { messages, series, unconfirmed } = this.#sync;
    const unsent = unconfirmed
      .filter((action) => action.type === 'messages')
      .filter(({ key }) => !messages.some((message) => message.key === key))
      .map((action) => ({ ...action, player: you, isUnsent: true }));
    const countTheirs = (from = Infinity): number =>
      messages.slice(from).filter(({ player }) => player !== you).length;
    const { readCount } = this.services.tickets.get(series?.id);
    return {
      messages: [...messages, ...unsent],
      unread: countTheirs(readCount),
      arrived: countTheirs(this.#oldMessages),
    };
  }

  #onSynced(): void {
    this.#oldMessages ??= this.#sync.series?.messageCount;
    this.content = this.#readContent(this.game);
    this.online = this.#readOnline();
    this.#wasHere = this.online.presence.map((each) => each === 'here');
    clearTimeout(this.#claimTimer);
    const wait = this.msUntilClaim;
    if (wait > 0 && wait < Infinity)
      this.#claimTimer = setTimeout(() => this.#onSynced(), msUntilNextWords(wait));
    super.announce();
    if (this.#followsRematch && !this.hasUnsent && !this.isDisposed) this.goToLaterGame();
  }
}

function countGames({ online }: OnlineSaved): number {
  return online.earlierScore.reduce((sum, count) => sum + count);
}
