import { type ISignal, Signal } from '@lumino/signaling';
import { badReply } from '../../api/connection';
import { hasStatus, isTemporary } from '../../api/errors';
import type { Changes, LiveFeed } from '../../api/live';
import type { ChatMessage, OnlineAction, OnlineClient } from '../../api/online-client';
import { isOnline, type OnlineSaved, type SavedGame } from '../../api/store';
import type { Player } from '../../engine/rules/board';
import { Backoff } from '../../util/backoff';
import { messageOf } from '../../util/errors';
import { newId } from '../../util/ids';
import { Model } from '../base/model';
import { type SeatRecord, type SeatStore, secretIn } from './seat-store';

export interface OnlineServices {
  readonly client: OnlineClient;
  readonly seats: SeatStore;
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
  #record: SeatRecord;
  #messages: readonly ChatMessage[] = [];
  #earlierMessages: readonly ChatMessage[] | null = null;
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
    this.#record = services.seats.for(saved);
    if (secretIn(this.#record)) services.seats.update(saved.id, this.#record);
    this.#feed = services.client.follow({
      game: { id: saved.id, secret: secretIn(this.#record) },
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

  get record(): SeatRecord {
    return this.#record;
  }

  /** Whom we play, once the server has given us the seat. */
  get seat(): Player | null {
    return this.#record.outbox[0]?.type === 'join' ? null : (this.#record.seat?.player ?? null);
  }

  get messages(): readonly ChatMessage[] {
    return this.#messages;
  }

  /** The chat of the game before this one. */
  get earlierMessages(): readonly ChatMessage[] {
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
    this.#changeRecord(() => ({})); // Another tab of this browser may have taken the seat.
    const { invitation, seat } = this.#record;
    const player = this.#saved.online.freeSeat;
    if (invitation && !seat && player !== null) {
      const outbox = [{ type: 'join', invitation, name } as const];
      this.#changeRecord(() => ({ seat: { player, token: newId() }, outbox }));
    }
    this.refresh();
  }

  send(action: OnlineAction): void {
    this.#changeRecord(({ outbox }) => ({ outbox: [...outbox, action] }));
    void this.#run();
    this.announce();
  }

  refresh(): void {
    // Another tab of this browser may have taken the seat, or been given the link.
    if (!this.#record.seat) this.#record = this.services.seats.for(this.#saved);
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
    if (version === null || (version && !this.#record.seat)) this.refresh();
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
    const { seat, outbox } = this.#record;
    const [action] = outbox;
    if (this.isDisposed || this.#isDeleted) return null;
    if (seat && action) return () => this.#deliver(action, seat.token);
    if (version < this.#wanted) {
      return async () => {
        this.#wanted = 0;
        this.#accept(await client.read(id, secretIn(this.#record)));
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
        this.#changeRecord(({ seat }) => ({ seat: seat?.token === token ? null : seat }));
      this.#wanted = Infinity;
      this.#refused.emit(`${REFUSED[action.type]} ${messageOf(error)}`);
    }
    const sent = JSON.stringify(action);
    this.#changeRecord(({ outbox }) => ({
      outbox: outbox.filter((each) => JSON.stringify(each) !== sent),
    }));
  }

  #accept(saved: SavedGame): void {
    if (isOnline(saved)) this.#saved = saved;
  }

  /** Changes the stored record rather than our copy, since other tabs write to it too. */
  #changeRecord(change: (record: SeatRecord) => Partial<SeatRecord>): void {
    const { seats } = this.services;
    const { seat, invitation, outbox } = seats.get(this.#saved.id);
    const record = {
      seat: seat ?? this.#record.seat,
      invitation: invitation ?? this.#record.invitation,
      outbox,
    };
    seats.update(this.#saved.id, { ...record, ...change(record) });
    this.#record = seats.get(this.#saved.id);
  }
}
