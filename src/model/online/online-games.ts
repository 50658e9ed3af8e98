import { Signal } from '@lumino/signaling';
import type { GameLink } from '../../api/links';
import type { ChatMessage, OnlineClient } from '../../api/online-client';
import type { OnlineSaved } from '../../api/saved-game';
import type { Player } from '../../engine/rules/board';
import { SEAT } from '../../words/online';
import type { TicketStore } from './ticket-store';

/** What the online games of one server share: a client, our seats, and a signal for refusals. */
export class OnlineGames {
  /** The server has refused something that a player did, for this reason. */
  readonly refused = new Signal<unknown, string>(this);

  /** The chat of each game that a rematch has followed, and the game before it. */
  readonly earlierChats = new Map<
    string,
    { messages: readonly ChatMessage[]; previousId: string | null }
  >();

  constructor(
    readonly client: OnlineClient,
    readonly tickets: TicketStore,
  ) {}

  /** Keeps the seat that a link from another device carries, or fails with the reason. */
  async receiveSeat({ id, seat: token }: GameLink): Promise<void> {
    const held = this.tickets.get(id).seat;
    if (!token || held?.token === token) return;
    const player = (await this.client.read(id, token)).online?.live?.seat ?? null;
    if (player === null) throw new Error(SEAT.missing);
    if (held) throw new Error(SEAT.other);
    this.tickets.update(id, { seat: { player, token } });
  }

  /** Creates a game and takes a seat in it, or fails with the reason. */
  async host(name: string, player: Player, variant: string): Promise<OnlineSaved> {
    const { saved, token, invitation } = await this.client.host(name, player, variant);
    this.tickets.update(saved.id, { invitation, seat: { player, token } });
    return saved;
  }
}
