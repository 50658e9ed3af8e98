import * as v from 'valibot';
import type { GameLink } from '../../api/links';
import type { OnlineAction } from '../../api/online-client';
import type { OnlineSaved } from '../../api/saved-game';
import { PLAYERS } from '../../engine/rules/board';
import { Model } from '../base/model';
import { integer } from '../base/schemas';
import { type RecordFormat, SharedRecords } from '../base/shared-records';
import type { SafeStorage } from '../base/storage';
import type { Seat } from '../game/kind';

/** What lets this browser into an online game or its series, and what it has yet to send there. */
export interface Ticket {
  readonly invitation: string | null;
  readonly seat: Seat | null;
  /** A game's actions that the server has not confirmed, oldest first. */
  readonly outbox: readonly OnlineAction[];
  /** How many of a series' messages the player has read. */
  readonly readCount?: number;
  /** Whether a public server has been shown the seat's token, and so knows the seat as ours. */
  readonly isBound?: boolean;
  /** When the server was last asked whether it has the series, and since when it has said no. */
  readonly checkedAt?: number;
  readonly goneSince?: number;
}

const action = v.union([
  v.object({ type: v.literal('join'), invitation: v.string(), name: v.string() }),
  v.object({ type: v.literal('moves'), square: integer, number: integer }),
  v.object({ type: v.literal('messages'), text: v.string(), key: v.string() }),
  v.object({ type: v.picklist(['resign', 'rematch', 'withdraw', 'claim']) }),
]);
const optionalNumber = v.fallback(v.optional(v.number()), undefined);

const storedTicket = v.object({
  invitation: v.fallback(v.nullable(v.string()), null),
  seat: v.fallback(v.nullable(v.object({ player: v.picklist(PLAYERS), token: v.string() })), null),
  outbox: v.fallback(v.array(action), []),
  readCount: optionalNumber,
  isBound: v.fallback(v.optional(v.boolean()), undefined),
  checkedAt: optionalNumber,
  goneSince: optionalNumber,
});

const FORMAT: RecordFormat<Ticket> = {
  prefix: 'tictactoe:ticket:',
  version: 1,
  read: (stored) => v.parse(storedTicket, stored),
};
const BY_COOKIE = 'cookie-';
const NO_TICKET: Ticket = { invitation: null, seat: null, outbox: [] };

/** Tickets by the id of a game or a series. `changed` carries that id, whichever tab wrote it. */
export class TicketStore extends Model<string> {
  readonly #records: SharedRecords<Ticket>;

  constructor(storage?: SafeStorage) {
    super();
    this.#records = this.own(new SharedRecords(FORMAT, storage));
    this.#records.changed.connect((_, id) => this.announce(id), this);
  }

  get ids(): string[] {
    return this.#records.ids;
  }

  get(id: string | null | undefined): Ticket {
    return (id ? this.#records.get(id) : undefined) ?? NO_TICKET;
  }

  /** A game's ticket, with the secrets of its series. Older releases kept those only by game. */
  for({ id, online: { seriesId, previousId, ownSeat = null } }: OnlineSaved): Ticket {
    const tickets = [id, seriesId, previousId].map((each) => this.get(each));
    // Where the cookie holds the seat, any token will do. Each series needs its own, to be told by.
    const byCookie =
      ownSeat === null ? null : { player: ownSeat, token: BY_COOKIE + (seriesId ?? id) };
    const seat = tickets.find((each) => each.seat)?.seat ?? byCookie;
    const invitation = tickets.find((each) => each.invitation)?.invitation ?? null;
    return { ...this.get(id), seat, invitation };
  }

  /** Keeps secrets for a game and its series. A seat counts once the server has given it. */
  keep(saved: OnlineSaved, from = this.for(saved)): void {
    for (const id of [saved.id, saved.online.seriesId ?? saved.id]) {
      const old = this.get(id);
      const seat = old.seat ?? (isJoining(from) ? null : from.seat);
      const invitation = old.invitation ?? from.invitation;
      const isBound = old.isBound ?? (isOnOwnList(saved) || undefined);
      if (seat !== old.seat || invitation !== old.invitation || isBound !== old.isBound)
        this.update(id, { seat, invitation, isBound });
    }
  }

  dropSeat({ id, online: { seriesId, previousId } }: OnlineSaved): void {
    for (const each of [id, seriesId, previousId])
      if (each && this.get(each).seat) this.update(each, { seat: null, outbox: [] });
  }

  /** Keeps a link's invitation, unless we have a seat already, and returns the game's secret. */
  receive({ id, invitation }: GameLink): string | null {
    const ticket = this.get(id);
    return findSecret(invitation && !ticket.seat ? this.update(id, { invitation }) : ticket);
  }

  /** False if storage has refused the ticket, so that a reload would lose it. */
  isKept(id: string): boolean {
    return this.#records.isKept(id);
  }

  update(id: string, changes: Partial<Ticket>): Ticket {
    const updated = { ...this.get(id), ...changes };
    this.#records.set(id, updated);
    this.announce(id);
    return updated;
  }

  remove(id: string): void {
    this.#records.remove(id);
    this.announce(id);
  }
}

/** Whether a public server knows us as a player of a game, with no need of a token. */
export function isOnOwnList({ online, isForeign }: OnlineSaved): boolean {
  return typeof online.ownSeat === 'number' && !isForeign;
}

/** Whether a seat's token no longer counts: after a sign-out, or once a server is public no more. */
export function isSeatLost({ online }: OnlineSaved, token: string): boolean {
  return online.ownSeat === null || (token.startsWith(BY_COOKIE) && online.live?.seat === null);
}

export function isJoining({ outbox }: Pick<Ticket, 'outbox'>): boolean {
  return outbox[0]?.type === 'join';
}

/** What gives access to a game on a server that wants API keys. A token also says that we are here. */
export function findSecret(ticket: Ticket): string | null {
  return ticket.seat && !isJoining(ticket) ? ticket.seat.token : ticket.invitation;
}
