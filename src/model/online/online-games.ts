import { Signal } from '@lumino/signaling';
import type { OnlineClient } from '../../api/online-client';
import type { OnlineSaved } from '../../api/saved-game';
import type { Player } from '../../engine/rules/board';
import type { SeatStore } from './seat-store';

/** What the online games of one server share: a client, our seats, and a signal for refusals. */
export class OnlineGames {
  /** The server has refused something that a player did, for this reason. */
  readonly refused = new Signal<unknown, string>(this);

  constructor(
    readonly client: OnlineClient,
    readonly seats: SeatStore,
  ) {}

  /** Creates a game and takes a seat in it, or fails with the reason. */
  async host(name: string, player: Player): Promise<OnlineSaved> {
    const { saved, token, invitation } = await this.client.host(name, player);
    this.seats.update(saved.id, { invitation, seat: { player, token } });
    return saved;
  }
}
