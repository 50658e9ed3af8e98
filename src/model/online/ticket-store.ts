import * as z from 'zod/mini';
import type { GameLink } from '../../api/links';
import type { OnlineAction } from '../../api/online-client';
import type { OnlineSaved } from '../../api/saved-game';
import { PLAYERS } from '../../engine/rules/board';
import type { SafeStorage } from '../base/storage';
import type { Seat } from '../game/kind';

const PREFIX = 'tictactoe:ticket:';
const VERSION = 1;

/** What lets this browser into an online game, and what it has yet to send there. */
export interface Ticket {
  readonly invitation: string | null;
  readonly seat: Seat | null;
  /** Whether we have offered a rematch, which may then exist without our knowing. */
  readonly hasOffered?: boolean;
  /** Actions that the server has not confirmed, oldest first. */
  readonly outbox: readonly OnlineAction[];
}

const action = z.union([
  z.object({ type: z.literal('join'), invitation: z.string(), name: z.string() }),
  z.object({ type: z.literal('moves'), square: z.int(), number: z.int() }),
  z.object({ type: z.literal('messages'), text: z.string(), key: z.string() }),
  z.object({ type: z.enum(['resign', 'rematch', 'claim']) }),
]);

const storedTicket = z.object({
  invitation: z.catch(z.nullable(z.string()), null),
  seat: z.catch(z.nullable(z.object({ player: z.literal(PLAYERS), token: z.string() })), null),
  hasOffered: z.catch(z.optional(z.boolean()), undefined),
  outbox: z.catch(z.array(action), []),
});

/** Tickets by game. All tabs of a browser share them, and they outlive a closed tab. */
export class TicketStore {
  /** The tickets that storage refused. */
  readonly #unstored = new Map<string, Ticket>();

  constructor(private readonly storage?: SafeStorage) {}

  get(id: string): Ticket {
    return (
      this.#unstored.get(id) ?? storedTicket.parse(this.storage?.read(PREFIX + id, VERSION) ?? {})
    );
  }

  /** A rematch has the seats and the invitation of the game before it. */
  for({ id, online: { previousId } }: OnlineSaved): Ticket {
    const own = this.get(id);
    if (own.seat || previousId === null) return own;
    const { seat, invitation } = this.get(previousId);
    return { ...own, seat, invitation: invitation ?? own.invitation };
  }

  /** Keeps a link's invitation, unless we have a seat already, and returns the game's secret. */
  receive({ id, invitation }: GameLink): string | null {
    const ticket = this.get(id);
    return findSecret(invitation && !ticket.seat ? this.update(id, { invitation }) : ticket);
  }

  /** False if storage has refused the ticket, so that a reload would lose it. */
  isKept(id: string): boolean {
    return !this.#unstored.has(id);
  }

  /** For a game that is gone. Its rematch, if it has one, takes over the seat. */
  forget(id: string, nextId?: string | null): void {
    const { seat, invitation, hasOffered } = this.get(id);
    if (hasOffered && !nextId) return;
    if (seat && nextId && !this.get(nextId).seat) this.update(nextId, { seat, invitation });
    this.#unstored.delete(id);
    this.storage?.remove(PREFIX + id);
  }

  update(id: string, changes: Partial<Ticket>): Ticket {
    const updated = { ...this.get(id), ...changes };
    if (this.storage?.write(PREFIX + id, VERSION, updated)) this.#unstored.delete(id);
    else this.#unstored.set(id, updated);
    return updated;
  }
}

/** What gives access to a game on a server that wants API keys. A token also says that we are here. */
export function findSecret({ invitation, seat, outbox }: Ticket): string | null {
  return seat && outbox[0]?.type !== 'join' ? seat.token : invitation;
}
