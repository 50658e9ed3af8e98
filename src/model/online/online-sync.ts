import { badReply } from '../../api/connection';
import { hasCode, hasStatus, isTemporary } from '../../api/errors';
import { type Changes, LiveFeed } from '../../api/live';
import type { ChatMessage, OnlineAction } from '../../api/online-client';
import { isOnline, type OnlineSaved, type SavedGame } from '../../api/saved-game';
import type { Player } from '../../engine/rules/board';
import { Backoff } from '../../util/backoff';
import { describeError } from '../../util/errors';
import { newId } from '../../util/ids';
import { REFUSED } from '../../words/online';
import { Model } from '../base/model';
import { waitUntil } from '../base/waiting';
import type { OnlineGames } from './online-games';
import { findSecret, type Ticket } from './ticket-store';

/** After a failure, a sync is `waiting` for its next try, and is `retrying` until a request works. */
type SyncState = 'idle' | 'working' | 'waiting' | 'retrying' | 'deleted';

const POLL_MS = 1500;

/** Keeps one online game in step with the server: sends what we do, in order, and reads the rest. */
export class OnlineSync extends Model {
  #state: SyncState = 'idle';
  #saved: OnlineSaved;
  #ticket: Ticket;
  /** The versions that were announced since the last read. One that we may have missed is `unknown`. */
  readonly #announced = new Set<number | 'unknown'>(['unknown']);
  #messages: readonly ChatMessage[] = [];
  #feed: { readonly secret: string | null; readonly live: LiveFeed } | undefined;
  readonly #backoff = this.own(new Backoff(() => this.#run()));

  constructor(
    saved: OnlineSaved,
    private readonly services: OnlineGames,
  ) {
    super();
    this.#saved = saved;
    this.#ticket = services.tickets.for(saved);
    if (findSecret(this.#ticket)) services.tickets.update(saved.id, this.#ticket);
    this.#follow();
    void this.#run();
  }

  get saved(): OnlineSaved {
    return this.#saved;
  }

  get ticket(): Ticket {
    return this.#ticket;
  }

  /** Which player we are, once the server has given us the seat. */
  get seat(): Player | null {
    return this.#ticket.outbox[0]?.type === 'join' ? null : (this.#ticket.seat?.player ?? null);
  }

  get isReconnecting(): boolean {
    return this.#state === 'waiting' || this.#state === 'retrying';
  }

  get isDeleted(): boolean {
    return this.#state === 'deleted';
  }

  get messages(): readonly ChatMessage[] {
    return this.#messages;
  }

  /** The chat of the games before this one, as far back as it is read, and the game to read next. */
  get earlierChat(): { messages: ChatMessage[]; unreadId: string | null } {
    const messages: ChatMessage[] = [];
    const seen = new Set<string>();
    let id = this.#saved.online.previousId;
    for (let chat; id && (chat = this.services.earlierChats.get(id)); id = chat.previousId) {
      if (seen.has(id)) return { messages, unreadId: null };
      seen.add(id);
      messages.unshift(...chat.messages);
    }
    return { messages, unreadId: id };
  }

  override dispose(): void {
    this.#feed?.live.dispose();
    super.dispose();
  }

  /** We make the token and store it before it is sent, so a lost reply cannot lose the seat. */
  join(name: string): void {
    const player = this.#saved.online.freeSeat;
    this.#changeTicket(({ invitation, seat }) =>
      invitation && !seat && player !== null
        ? { seat: { player, token: newId() }, outbox: [{ type: 'join', invitation, name }] }
        : {},
    );
    this.refresh();
  }

  send(action: OnlineAction): void {
    const offer = action.type === 'rematch' && { hasOffered: true };
    this.#changeTicket(({ outbox }) => ({ outbox: [...outbox, action], ...offer }));
    void this.#run();
    this.announce();
  }

  refresh(): void {
    // Another tab of this browser may have taken the seat, or been given the link.
    if (!this.#ticket.seat) this.#ticket = this.services.tickets.for(this.#saved);
    this.#announced.add('unknown');
    void this.#run();
    this.announce();
  }

  #onChanges(changes: Changes | null): void {
    const version = changes ? changes.get(this.#saved.id) : null;
    if (this.#state === 'waiting') return; // The next try reads the game.
    if (version === null || (version && !this.#ticket.seat)) this.refresh();
    else if (version) {
      this.#announced.add(version);
      void this.#run();
    }
  }

  /** Makes one request after another, until nothing is left to send or to read. */
  async #run(): Promise<void> {
    if (this.#state !== 'idle' && this.#state !== 'waiting') return;
    this.#state = this.#state === 'idle' ? 'working' : 'retrying';
    try {
      for (let step = this.#nextStep(); step && !this.isDisposed; step = this.#nextStep()) {
        await step();
        this.#state = 'working';
        this.#follow();
        this.announce();
      }
      this.#state = 'idle';
      this.#backoff.reset();
    } catch (error) {
      // A server with keys does not say that a game is gone, but only that our secret is unknown.
      const isGone = hasCode(error, 'not-found') || hasCode(error, 'wrong-token');
      this.#state = isGone ? 'deleted' : 'waiting';
      this.#announced.add('unknown');
      if (this.isDeleted) this.#forget();
      else this.#backoff.schedule();
      this.announce();
    }
  }

  #nextStep(): (() => Promise<unknown>) | null {
    const { id, version, online } = this.#saved;
    const { seat, outbox } = this.#ticket;
    const [action] = outbox;
    if (seat && action) return () => this.#deliver(action, seat.token);
    if (seat && this.#messages.length < online.messageCount) {
      return async () => {
        await this.#readChat(seat.token);
        if (this.#messages.length < online.messageCount) throw badReply();
      };
    }
    if ([...this.#announced].some((each) => each === 'unknown' || each > version)) {
      return async () => {
        this.#announced.clear();
        this.#accept(await this.services.client.read(id, findSecret(this.#ticket)));
      };
    }
    const { unreadId } = this.earlierChat;
    return seat && unreadId ? () => this.#readEarlierChat(unreadId, seat.token) : null;
  }

  async #deliver(action: OnlineAction, token: string): Promise<void> {
    const { id } = this.#saved;
    try {
      this.#accept(await this.services.client.act(id, token, action));
      // A message leaves the outbox only once it is in the chat, so it never blinks.
      if (action.type === 'messages') await this.#readChat(token);
    } catch (error) {
      if (isTemporary(error) || hasStatus(error, 404, 500)) throw error;
      if (action.type === 'join')
        this.#changeTicket(({ seat }) => ({ seat: seat?.token === token ? null : seat }));
      this.#announced.add('unknown');
      if (!this.isDisposed)
        this.services.refused.emit(`${REFUSED[action.type]} ${describeError(error)}`);
    }
    const sent = JSON.stringify(action);
    this.#changeTicket(({ outbox }) => ({
      outbox: outbox.filter((each) => JSON.stringify(each) !== sent),
    }));
  }

  async #readChat(token: string): Promise<void> {
    this.#messages = await this.services.client.messages(this.#saved.id, token);
  }

  /** The conversation begins after a game that was deleted. */
  async #readEarlierChat(id: string, token: string): Promise<void> {
    const { client, earlierChats } = this.services;
    try {
      const [messages, { online }] = await Promise.all([
        client.messages(id, token),
        client.read(id, token),
      ]);
      earlierChats.set(id, { messages, previousId: online?.previousId ?? null });
    } catch (error) {
      if (isTemporary(error)) throw error;
      earlierChats.set(id, { messages: [], previousId: null });
    }
  }

  /** The socket carries our secret, so taking a seat takes a new one. */
  #follow(): void {
    const secret = findSecret(this.#ticket);
    if (this.isDisposed || this.#feed?.secret === secret) return;
    this.#feed?.live.dispose();
    const live = new LiveFeed(this.services.client.connection, {
      game: { id: this.#saved.id, secret },
      onChanges: (changes) => this.#onChanges(changes),
      pollMs: POLL_MS,
    });
    this.#feed = { secret, live };
  }

  #forget(): void {
    this.#feed?.live.dispose();
    this.services.tickets.forget(this.#saved.id, this.#saved.online.nextId);
  }

  #accept(saved: SavedGame): void {
    if (isOnline(saved)) this.#saved = saved;
  }

  /** Changes the stored ticket rather than our copy, since other tabs write to it too. */
  #changeTicket(change: (ticket: Ticket) => Partial<Ticket>): void {
    const { tickets } = this.services;
    const { seat, invitation, outbox } = tickets.get(this.#saved.id);
    const ticket = {
      seat: seat ?? this.#ticket.seat,
      invitation: invitation ?? this.#ticket.invitation,
      outbox,
    };
    this.#ticket = tickets.update(this.#saved.id, { ...ticket, ...change(ticket) });
  }
}

/** Delivers what is left in the outbox of a game that is not open. */
export async function sendOutbox(saved: OnlineSaved, services: OnlineGames): Promise<void> {
  if (services.tickets.for(saved).outbox.length === 0) return;
  const sync = new OnlineSync(saved, services);
  await waitUntil(sync, () => sync.ticket.outbox.length === 0 || sync.isDeleted);
  sync.dispose();
}
