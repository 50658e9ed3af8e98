import { type ISignal, Signal } from '@lumino/signaling';
import { FOREIGN, hasCode, hasStatus, isGone, isOutage } from '../../api/errors';
import type { OnlineAction, OnlineClient } from '../../api/online-client';
import type { SavedGame } from '../../api/saved-game';
import { describeError } from '../../util/errors';
import { REFUSED } from '../../words/online';
import { RequestQueue } from '../base/request-queue';
import type { TicketStore } from './ticket-store';

export interface Delivery {
  readonly action: OnlineAction;
  /** The game after it. */
  readonly saved: SavedGame;
}

/** Delivers the actions that wait in the browser's tickets, whether or not their game is open. */
export class Outbox extends RequestQueue {
  readonly #delivered = new Signal<this, Delivery>(this);
  readonly #refused = new Signal<this, string>(this);

  constructor(
    private readonly client: OnlineClient,
    private readonly tickets: TicketStore,
  ) {
    super();
    tickets.changed.connect((_, id) => this.#hasWork(id) && this.sendLater(id), this);
    for (const id of tickets.ids) this.resume(id);
  }

  /** It comes before the action leaves its ticket. */
  get delivered(): ISignal<this, Delivery> {
    return this.#delivered;
  }

  /** The server has refused something that a player did, for this reason. */
  get refused(): ISignal<this, string> {
    return this.#refused;
  }

  isStuck(id: string): boolean {
    return this.#hasWork(id) && Boolean(this.getError(id));
  }

  add(id: string, action: OnlineAction): void {
    this.tickets.update(id, { outbox: [...this.tickets.get(id).outbox, action] });
    this.send(id);
  }

  resume(id: string): void {
    if (this.#hasWork(id)) this.send(id);
  }

  protected override mayPass(error: unknown): boolean {
    return isOutage(error);
  }

  protected sendNext(id: string): Promise<void> | null {
    const { seat, outbox } = this.tickets.get(id);
    return seat && outbox[0] ? this.#deliver(id, seat.token, outbox[0]) : null;
  }

  #hasWork(id: string): boolean {
    return this.tickets.get(id).outbox.length > 0;
  }

  async #deliver(id: string, token: string, action: OnlineAction): Promise<void> {
    let isJoinRefused = false;
    try {
      this.#delivered.emit({ action, saved: await this.client.act(id, token, action) });
    } catch (error) {
      // A firewall may turn away one message's text, which must not hold up the moves behind it.
      const isBlocked =
        action.type === 'messages' && hasCode(error, FOREIGN) && hasStatus(error, 403);
      // Neither that nor a missing game is believed unless the server shows that it has the series.
      if (isBlocked || isGone(error)) await this.client.readSeries(id, token);
      // A limit for the hour is a refusal that the player has to hear of.
      else if (isOutage(error) && !hasCode(error, 'too-many-new')) throw error;
      isJoinRefused = action.type === 'join';
      if (!hasCode(error, 'not-found'))
        this.#refused.emit(`${REFUSED[action.type]} ${describeError(error)}`);
    }
    // Another tab may have delivered it too.
    const { seat, outbox } = this.tickets.get(id);
    if (this.isDisposed || !outbox[0] || !isSameAction(outbox[0], action)) return;
    this.tickets.update(id, { seat: isJoinRefused ? null : seat, outbox: outbox.slice(1) });
  }
}

export function isSameAction(a: OnlineAction, b: OnlineAction): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
