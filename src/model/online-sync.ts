import { type ISignal, Signal } from '@lumino/signaling';
import { Backoff } from '../api/backoff';
import { badReply } from '../api/connection';
import { hasStatus, isTemporary, messageOf } from '../api/errors';
import type { Changes, LiveFeed } from '../api/live';
import type { Message, OnlineAction, OnlineClient } from '../api/online-client';
import { isOnline, newId, type OnlineSaved, type SavedGame } from '../api/store';
import type { Player } from '../engine/board';
import { Model } from './model';
import { secretIn, type Ticket, type Tickets } from './tickets';

export interface OnlineServices {
  readonly client: OnlineClient;
  readonly tickets: Tickets;
}

const REFUSED: Record<OnlineAction['type'], string> = {
  join: 'You could not join.',
  moves: 'Your move was taken back.',
  messages: 'Your message was not sent.',
  resign: 'You could not resign.',
  rematch: 'Your offer was not sent.',
};

/** Keeps one online game in step with the server: sends what we do, in order, and reads the rest. */
export class OnlineSync extends Model {
  #saved: OnlineSaved;
  #ticket: Ticket;
  #messages: readonly Message[] = [];
  #earlierMessages: readonly Message[] | null = null;
  /** The latest version that the server has announced, or Infinity if we may have missed one. */
  #wanted = Infinity;
  #isBusy = false;
  #isLost = false;
  #hasFailed = false;
  #isDeleted = false;
  readonly #feed: LiveFeed;
  readonly #backoff = new Backoff(() => this.#run());
  readonly #refused = new Signal<this, string>(this);

  constructor(
    saved: OnlineSaved,
    private readonly services: OnlineServices,
  ) {
    super();
    this.#saved = saved;
    this.#ticket = services.tickets.for(saved);
    if (secretIn(this.#ticket)) services.tickets.update(saved.id, this.#ticket);
    this.#feed = services.client.follow({
      game: { id: saved.id, secret: secretIn(this.#ticket) },
      onChanges: (changes) => this.#onChanges(changes),
      onLost: () => {
        this.#isLost = true;
        this.refresh(); // Keeps the game going where a proxy lets no socket through.
      },
    });
    void this.#run();
  }

  /** The server has refused an action, for this reason. */
  get refused(): ISignal<this, string> {
    return this.#refused;
  }

  get saved(): OnlineSaved {
    return this.#saved;
  }

  get ticket(): Ticket {
    return this.#ticket;
  }

  /** Whom we play, once the server has given us the seat. */
  get seat(): Player | null {
    return this.#ticket.outbox[0]?.type === 'join' ? null : (this.#ticket.seat?.player ?? null);
  }

  get messages(): readonly Message[] {
    return this.#messages;
  }

  /** The chat of the game before this one. */
  get earlierMessages(): readonly Message[] {
    return this.#earlierMessages ?? [];
  }

  get isReconnecting(): boolean {
    return this.#isLost || this.#hasFailed;
  }

  get isDeleted(): boolean {
    return this.#isDeleted;
  }

  /** The token is ours before the server knows it, so a lost reply cannot lose the seat. */
  join(name: string): void {
    this.#setTicket(() => ({})); // Another tab of this browser may have taken the seat.
    const { invitation, seat } = this.#ticket;
    const player = this.#saved.online.freeSeat;
    if (invitation && !seat && player !== null) {
      const outbox = [{ type: 'join', invitation, name } as const];
      this.#setTicket(() => ({ seat: { player, token: newId() }, outbox }));
    }
    this.refresh();
  }

  send(action: OnlineAction): void {
    this.#setTicket(({ outbox }) => ({ outbox: [...outbox, action] }));
    void this.#run();
    this.announce();
  }

  refresh(): void {
    // Another tab of this browser may have taken the seat, or been given the link.
    if (!this.#ticket.seat) this.#ticket = this.services.tickets.for(this.#saved);
    this.#wanted = Infinity;
    void this.#run();
    this.announce();
  }

  override dispose(): void {
    this.#feed.close();
    this.#backoff.reset();
    super.dispose();
  }

  #onChanges(changes: Changes | null): void {
    const version = changes ? changes.get(this.#saved.id) : null;
    this.#isLost = false;
    if (version === null || (version && !this.#ticket.seat)) this.refresh();
    else if (version) {
      this.#wanted = Math.max(this.#wanted, version);
      void this.#run();
    }
  }

  async #run(): Promise<void> {
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      for (let step = this.#nextStep(); step; step = this.#nextStep()) {
        await step();
        this.#hasFailed = false;
        this.announce();
      }
      this.#backoff.reset();
    } catch (error) {
      this.#isDeleted = hasStatus(error, 404);
      this.#hasFailed = !this.#isDeleted;
      this.#wanted = Infinity;
      if (this.#isDeleted) this.#feed.close();
      else if (!this.isDisposed) this.#backoff.schedule();
      this.announce();
    }
    this.#isBusy = false;
  }

  #nextStep(): (() => Promise<void>) | null {
    const { client } = this.services;
    const { id, version, online } = this.#saved;
    const { seat, outbox } = this.#ticket;
    const [action] = outbox;
    if (this.isDisposed || this.#isDeleted) return null;
    if (seat && action) return () => this.#deliver(action, seat.token);
    if (version < this.#wanted) {
      return async () => {
        this.#wanted = 0;
        this.#accept(await client.read(id, secretIn(this.#ticket)));
      };
    }
    if (seat && this.#messages.length < online.messageCount) {
      return async () => {
        this.#messages = await client.messages(id, seat.token);
        if (this.#messages.length < online.messageCount) throw badReply();
      };
    }
    const { previousId } = online;
    if (seat && previousId && !this.#earlierMessages) {
      return async () => {
        this.#earlierMessages = await client.messages(previousId, seat.token).catch(() => []);
      };
    }
    return null;
  }

  async #deliver(action: OnlineAction, token: string): Promise<void> {
    const { client } = this.services;
    const { id } = this.#saved;
    try {
      this.#accept(await client.act(id, token, action));
      // A message leaves the outbox only once it is in the chat, so it never blinks.
      if (action.type === 'messages') this.#messages = await client.messages(id, token);
    } catch (error) {
      if (isTemporary(error) || hasStatus(error, 404, 500)) throw error;
      if (action.type === 'join')
        this.#setTicket(({ seat }) => ({ seat: seat?.token === token ? null : seat }));
      this.#wanted = Infinity;
      this.#refused.emit(`${REFUSED[action.type]} ${messageOf(error)}`);
    }
    const sent = JSON.stringify(action);
    this.#setTicket(({ outbox }) => ({
      outbox: outbox.filter((each) => JSON.stringify(each) !== sent),
    }));
  }

  #accept(saved: SavedGame): void {
    if (isOnline(saved)) this.#saved = saved;
  }

  /** Changes the stored ticket rather than our copy, since other tabs write to it too. */
  #setTicket(change: (ticket: Ticket) => Partial<Ticket>): void {
    const { tickets } = this.services;
    const { seat, invitation, outbox } = tickets.get(this.#saved.id);
    const ticket = {
      seat: seat ?? this.#ticket.seat,
      invitation: invitation ?? this.#ticket.invitation,
      outbox,
    };
    tickets.update(this.#saved.id, { ...ticket, ...change(ticket) });
    this.#ticket = tickets.get(this.#saved.id);
  }
}
