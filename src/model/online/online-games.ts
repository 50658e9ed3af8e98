import { isGone, UnreachableError } from '../../api/errors';
import type { GameLink } from '../../api/links';
import type { ChatMessage, OnlineClient } from '../../api/online-client';
import { isOnline, type OnlineSaved, type SavedGame } from '../../api/saved-game';
import type { Player } from '../../engine/rules/board';
import { SEAT } from '../../words/online';
import { Outbox } from './outbox';
import type { TicketStore } from './ticket-store';

export interface ReadOptions {
  /** Whether to go on to the current game of the series. */
  readonly wantsCurrent: boolean;
  /** How to read a game that we have no secret for, which may be on the original server. */
  readonly readPlainly?: (id: string) => Promise<SavedGame>;
}

/** What the online games of one server share: a client, our seats, and what waits to be sent. */
export class OnlineGames {
  readonly outbox: Outbox;
  /** The messages that have been read from the server, by series. */
  readonly chats = new Map<string, readonly ChatMessage[]>();

  constructor(
    readonly client: OnlineClient,
    readonly tickets: TicketStore,
  ) {
    this.outbox = new Outbox(client, tickets);
  }

  /**
   * Reads a link's game and keeps its secrets, or fails with the reason. The link of a deleted game
   * leads to the current one of its series.
   */
  async read(link: GameLink, { wantsCurrent, readPlainly }: ReadOptions): Promise<SavedGame> {
    const { id } = link;
    const secret = link.seat ?? this.tickets.receive(link);
    const readCurrent = async (): Promise<SavedGame> =>
      (await this.client.readSeries(id, secret)).current;
    const reading = !secret && readPlainly ? readPlainly(id) : this.client.read(id, secret);
    const saved = await reading.then(
      (own) => (wantsCurrent && own.online?.nextId ? readCurrent() : own),
      async (error: unknown) => {
        if (!isGone(error)) throw error;
        return readCurrent().catch((cause: unknown) => {
          throw cause instanceof UnreachableError ? cause : error;
        });
      },
    );
    if (link.seat) this.#receiveSeat(id, link.seat, saved);
    if (isOnline(saved)) this.tickets.keep(saved, this.tickets.get(id));
    return saved;
  }

  /** Creates a game and takes a seat in it, or fails with the reason. */
  async host(name: string, player: Player, variant: string): Promise<OnlineSaved> {
    const { saved, token, invitation } = await this.client.host(name, player, variant);
    this.tickets.update(saved.id, { invitation, seat: { player, token } });
    return saved;
  }

  #receiveSeat(id: string, token: string, saved: SavedGame): void {
    const player = saved.online?.live?.seat ?? null;
    if (player === null || !isOnline(saved)) throw new Error(SEAT.missing);
    const held = this.tickets.for(saved).seat;
    if (held && held.player !== player) throw new Error(SEAT.other);
    this.tickets.update(id, { seat: { player, token } });
  }
}
