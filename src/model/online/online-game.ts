import { isTemporary } from '../../api/errors';
import type { GameLink } from '../../api/links';
import { cleanName, isBlank } from '../../api/names';
import { isOnline, outcomeOf } from '../../api/saved-game';
import type { GameContent, GameOutcome, OnlineSaved, Score } from '../../api/saved-game';
import { other, type Player } from '../../engine/rules/board';
import { Backoff } from '../../util/backoff';
import { messageOf } from '../../util/errors';
import { newId } from '../../util/ids';
import { printable } from '../../util/text';
import { GameModel } from '../game/game-model';
import type { Action, Actions, Chat, GameState, Lobby, Presence } from '../game/game-model';
import { offerSentence, whoIs } from '../game/phrases';
import type { SaveState } from '../saving/save-queue';
import type { OnlineGames } from './online-games';
import { OnlineSync } from './online-sync';
import { secretIn } from './seat-store';

/** A game against somebody at another screen, or one that we watch. The server referees. */
export class OnlineGame extends GameModel {
  readonly isThinking = false;
  readonly #sync: OnlineSync;
  #readCount = 0;
  readonly #oldMessages: number;
  /** Whether an invited visitor has chosen to watch. */
  #watches = false;
  /** The position in which the player chose to go on waiting for an absent opponent. */
  #waitsIn = '';
  #claimTimer: ReturnType<typeof setTimeout> | undefined;
  /** Whether to go on to the rematch once there is one. A player who opens an old game stays. */
  #followsRematch: boolean;
  readonly #retry = this.own(new Backoff(() => this.#openRematch(true)));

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
    const { saved, unsentSquare } = this;
    return unsentSquare === null ? saved : { ...saved, game: saved.game.play(unsentSquare) };
  }

  get unsentSquare(): number | null {
    const { saved, record } = this.#sync;
    const move = record.outbox.find((action) => action.type === 'moves');
    const isNext = move?.number === saved.game.moves.length + 1;
    return isNext && saved.game.legalMoves.includes(move.square) ? move.square : null;
  }

  get hasOffer(): boolean {
    const { rematch, nextId } = this.saved.online;
    return this.seat !== null && !nextId && rematch[other(this.seat)] && !this.#sync.isDeleted;
  }

  /** The link that lets somebody take the free seat, or else watch. */
  override get link(): GameLink {
    const invitation = this.status === 'waiting' ? this.#sync.record.invitation : null;
    return { id: this.id, invitation };
  }

  /** The secret link that gives another device our seat. */
  get seatLink(): GameLink | null {
    const { seat, record, isDeleted } = this.#sync;
    return seat === null || isDeleted ? null : { ...this.link, seat: record.seat?.token };
  }

  /** Whether a reload would lose our seat. */
  get isSeatAtRisk(): boolean {
    return this.seatLink !== null && !this.services.seats.isKept(this.id);
  }

  presenceOf(player: Player): Presence | null {
    const { live, freeSeat } = this.saved.online;
    if (player === freeSeat) return 'free';
    if (player === this.seat) return 'you';
    if (!live || this.#sync.isReconnecting || this.#sync.isDeleted) return null;
    return live.present[player] ? 'here' : 'away';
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
    if (this.can('take-seat')) return ['take-seat'];
    if (this.seat === null || this.status === 'waiting' || this.#sync.isDeleted) return [];
    if (this.can('keep-waiting')) return ['keep-waiting', 'claim'];
    return [this.isOver ? 'rematch' : 'resign'];
  }

  get resigned(): Player | null {
    return this.saved.online.resigned;
  }

  get news(): string {
    const { seat, resigned } = this;
    const { rematch, nextId, isClaimed, freeSeat } = this.saved.online;
    const opponent = seat === null ? '' : this.nameOf(other(seat));
    if (this.#sync.isDeleted) return '';
    if (this.#sync.isReconnecting) return 'Reconnecting…';
    if (seat !== null && !nextId && rematch[seat])
      return `Waiting for ${opponent} to accept the rematch.`;
    if (this.hasOffer) return offerSentence(this);
    if (resigned !== null)
      return `${whoIs(this, resigned)} ${isClaimed ? 'left, and the win was claimed' : 'resigned'}.`;
    if (this.can('keep-waiting')) return `${opponent} has left. You may claim the win.`;
    if (seat !== null || this.lobby) return '';
    return freeSeat !== null && !this.#watches
      ? `To play, ask ${this.nameOf(other(freeSeat))} for the invitation link.`
      : 'You are watching.';
  }

  get note(): string {
    if (this.#sync.isDeleted) return 'This game was deleted.';
    if (this.news || this.seat === null || this.status !== 'playing') return this.news;
    return this.isMyTurn ? 'Your move.' : 'Waiting for their move.';
  }

  get lobby(): Lobby | null {
    const { freeSeat } = this.saved.online;
    if (freeSeat === null || !this.link.invitation || this.#sync.isDeleted || this.#watches)
      return null;
    if (this.seat !== null) return { role: 'host' };
    const join = (name: string): void => this.#sync.join(cleanName(name, freeSeat));
    return { role: 'guest', seat: freeSeat, join, watch: () => this.#watch(true) };
  }

  get chat(): Chat | null {
    const { seat, record, isDeleted } = this.#sync;
    if (seat === null || this.status === 'waiting' || isDeleted) return null;
    const { messages, earlierChat } = this.#sync;
    const unsent = record.outbox
      .filter((action) => action.type === 'messages')
      .filter(({ key }) => !messages.some((message) => message.key === key));
    const theirs = messages.filter(({ player }) => player !== seat).length;
    return {
      messages: [
        ...earlierChat.messages,
        ...messages,
        ...unsent.map((each) => ({ ...each, player: seat, isUnsent: true })),
      ],
      unread: Math.max(0, theirs - this.#readCount),
      arrived: messages.slice(this.#oldMessages).filter(({ player }) => player !== seat).length,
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

  override dispose(): void {
    clearTimeout(this.#claimTimer);
    super.dispose();
  }

  protected get earlierScore(): Score {
    return this.saved.online.earlierScore;
  }

  protected get actions(): Actions {
    const { nextId, rematch } = this.saved.online;
    const seat = this.#sync.isDeleted ? null : this.seat;
    const send = (type: 'resign' | 'rematch' | 'claim') => (): void => this.#sync.send({ type });
    return {
      resign: seat !== null && this.status === 'playing' && send('resign'),
      rematch: seat !== null && this.isOver && !rematch[seat] && send('rematch'),
      claim: this.#msUntilClaim <= 0 && send('claim'),
      'keep-waiting':
        this.#msUntilClaim <= 0 && this.#waitsIn !== this.position && (() => this.#keepWaiting()),
      'take-seat': this.#watches && this.status === 'waiting' && (() => this.#watch(false)),
      'next-game': nextId !== null && (() => void this.#openRematch(false)),
    };
  }

  protected controls(player: Player): boolean {
    return player === this.seat && !this.#sync.isDeleted;
  }

  protected move(square: number): void {
    this.#sync.send({ type: 'moves', square, number: this.game.moves.length + 1 });
  }

  /** Infinite unless we wait for the move of an opponent who is away. */
  get #msUntilClaim(): number {
    const { seat, saved } = this;
    const waits = seat !== null && this.status === 'playing' && saved.game.turn !== seat;
    const at = waits && this.presenceOf(other(seat)) === 'away' && saved.online.live?.claimAt;
    return at ? at - this.services.client.connection.now() : Infinity;
  }

  #keepWaiting(): void {
    this.#waitsIn = this.position;
    this.announce();
  }

  #watch(watches: boolean): void {
    this.#watches = watches;
    this.announce();
  }

  #onSynced(): void {
    clearTimeout(this.#claimTimer);
    const wait = this.#msUntilClaim;
    // A timer cannot wait for long, and a laptop may sleep through it.
    if (wait > 0 && wait < Infinity)
      this.#claimTimer = setTimeout(() => this.#onSynced(), Math.min(wait, 60_000));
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
