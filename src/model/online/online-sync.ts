import { badReply } from '../../api/connection';
import { ignoreGone, isGone } from '../../api/errors';
import { type Changes, LiveFeed } from '../../api/live';
import type { ChatMessage, OnlineAction, SeriesState } from '../../api/online-client';
import { isOnline, type OnlineSaved } from '../../api/saved-game';
import { RequestQueue } from '../base/request-queue';
import type { OnlineGames } from './online-games';
import { type Delivery, isSameAction } from './outbox';
import { forgetGame } from './ticket-checks';
import { findSecret, isSeatLost, type Ticket } from './ticket-store';

const POLL_MS = 1500;

/** Follows one online game: what the server has of it and its series, and what we have yet to send. */
export class OnlineSync extends RequestQueue {
  #saved: OnlineSaved;
  #series: SeriesState | undefined;
  /** Whether the game is gone from a series that still has others. */
  #isMissing = false;
  #ticket: Ticket;
  /** Actions that have left the outbox. They are shown until a read tells what came of them. */
  #sent: readonly OnlineAction[] = [];
  /** The versions that were announced since the last read. One that we may have missed is `unknown`. */
  readonly #announced = new Set<number | 'unknown'>();
  #feed: { readonly key: string; readonly live: LiveFeed } | undefined;

  constructor(
    saved: OnlineSaved,
    private readonly services: OnlineGames,
  ) {
    super();
    const { outbox, tickets } = services;
    this.#saved = saved;
    tickets.keep(saved);
    this.#ticket = tickets.for(saved);
    tickets.changed.connect(this.#onTicketChanged, this);
    outbox.delivered.connect(this.#onDelivered, this);
    outbox.changed.connect((_, id) => id === saved.id && this.send(id), this);
    outbox.resume(saved.id);
    this.refresh();
  }

  get saved(): OnlineSaved {
    return this.#saved;
  }

  get series(): SeriesState | undefined {
    return this.#series;
  }

  get ticket(): Ticket {
    return this.#ticket;
  }

  /** What the player has done that `saved` and `messages` may lack, oldest first. */
  get unconfirmed(): readonly OnlineAction[] {
    return [...this.#sent, ...this.#ticket.outbox];
  }

  get messages(): readonly ChatMessage[] {
    return this.services.chats.get(this.#series?.id ?? this.#saved.online.seriesId ?? '') ?? [];
  }

  get isDeleted(): boolean {
    return this.#isMissing || isGone(this.getError(this.#saved.id));
  }

  get isReconnecting(): boolean {
    const { id } = this.#saved;
    return !this.isDeleted && (Boolean(this.getError(id)) || this.services.outbox.isStuck(id));
  }

  refresh(): void {
    this.#announced.add('unknown');
    this.send(this.#saved.id);
  }

  override dispose(): void {
    this.#feed?.live.dispose();
    super.dispose();
  }

  protected override mayPass(error: unknown): boolean {
    return !isGone(error);
  }

  protected sendNext(id: string): Promise<void> | null {
    this.#follow();
    // An announced version may be that of our own action, whose reply will bring it.
    const expectsReply = this.#ticket.outbox.length > 0 && !this.services.outbox.isStuck(id);
    const isDue = (each: number | 'unknown'): boolean =>
      each === 'unknown' || (each > this.#saved.version && !expectsReply);
    return [...this.#announced].some(isDue) ? this.#catchUp() : null;
  }

  async #catchUp(): Promise<void> {
    const { outbox, tickets } = this.services;
    const { id } = this.#saved;
    const sentCount = this.#sent.length;
    this.#announced.clear();
    try {
      await this.#read();
    } catch (error) {
      this.#announced.add('unknown');
      if (isGone(error)) this.#unfollow();
      throw error;
    }
    if (this.isDisposed) return;
    this.#sent = this.#sent.slice(sentCount);
    tickets.keep(this.#saved);
    this.#ticket = tickets.for(this.#saved);
    if (outbox.isStuck(id) && !this.#isMissing) outbox.resume(id);
    this.announce(id);
  }

  async #read(): Promise<void> {
    const { client } = this.services;
    const before = this.#saved;
    const secret = findSecret(this.#ticket);
    const seriesId = before.online.seriesId ?? before.id;
    const series = await client.readSeries(seriesId, secret, this.#feed?.live.isPolling);
    const own =
      series.current.id === before.id
        ? series.current
        : await client.read(before.id, secret).catch(ignoreGone);
    const isSeated = secret && secret === this.#ticket.seat?.token;
    if (isSeated && isSeatLost(series.current, secret)) this.services.tickets.dropSeat(before);
    else if (isSeated) await this.#readChat(series, secret);
    this.#series = series;
    this.#isMissing = !own;
    // The reply to an action may have overtaken this one.
    if (own && isOnline(own) && (this.#saved === before || own.version >= this.#saved.version))
      this.#saved = own;
  }

  /** Reads only the messages that are new. */
  async #readChat({ id, current, messageCount }: SeriesState, token: string): Promise<void> {
    const { chats, client, tickets } = this.services;
    // A browser that is new to a series takes the chat of its earlier games as read.
    if (tickets.get(id).readCount === undefined)
      tickets.update(id, { readCount: messageCount - current.online.messageCount });
    let messages = chats.get(id) ?? [];
    if (messages.length > messageCount) messages = []; // The server has gone back to a backup.
    while (messages.length < messageCount) {
      const more = await client.readMessages(id, token, messages.length);
      if (more.length === 0) throw badReply();
      messages = [...messages, ...more];
    }
    chats.set(id, messages);
  }

  #onDelivered(_: unknown, { action, saved }: Delivery): void {
    if (saved.id !== this.#saved.id || !isOnline(saved)) return;
    if (saved.version >= this.#saved.version) this.#saved = saved;
    // The reply has neither the chat nor the next game, so for those the action waits for a read.
    if (action.type === 'messages' || saved.online.nextId) return;
    const outbox = this.#ticket.outbox.filter((each, at) => at > 0 || !isSameAction(each, action));
    this.#ticket = { ...this.#ticket, outbox };
  }

  #onTicketChanged(tickets: OnlineGames['tickets'], changedId: string): void {
    const { id, online } = this.#saved;
    if (![id, online.seriesId, online.previousId].includes(changedId)) return;
    const old = this.#ticket;
    this.#ticket = tickets.for(this.#saved);
    const isWaiting = (action: OnlineAction): boolean =>
      this.#ticket.outbox.some((each) => isSameAction(each, action));
    const sent = old.outbox.filter((action) => !isWaiting(action));
    this.#sent = [...this.#sent, ...sent];
    if (sent.length > 0 || findSecret(old) !== findSecret(this.#ticket)) this.refresh();
    this.announce(id);
  }

  #onChanges(changes: Changes | null): void {
    const { id } = this.#saved;
    if (changes?.get(id) === null) void forgetGame(this.services, id);
    for (const [changedId, version] of changes ?? [[id, null]])
      this.#announced.add(changedId === id && version !== null ? version : 'unknown');
    // After a failure, the next try comes by itself.
    if (this.#announced.size > 0 && !this.getError(id)) this.send(id);
  }

  /** The socket carries our secret, so taking a seat takes a new one. */
  #follow(): void {
    const { id, online } = this.#saved;
    const topic = online.seriesId ? { series: online.seriesId } : { game: id };
    const secret = findSecret(this.#ticket);
    const key = JSON.stringify([topic, secret]);
    // Which socket it takes is known from the server's first answer.
    const isTooEarly = this.services.client.connection.isPublic === undefined;
    if (isTooEarly || this.#feed?.key === key || isGone(this.getError(id))) return;
    this.#unfollow();
    const onChanges = (changes: Changes | null): void => this.#onChanges(changes);
    const options = { topic, secret, onChanges, pollMs: POLL_MS };
    this.#feed = { key, live: new LiveFeed(this.services.client.connection, options) };
  }

  #unfollow(): void {
    this.#feed?.live.dispose();
    this.#feed = undefined;
  }
}
