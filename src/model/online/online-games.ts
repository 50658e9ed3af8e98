import { Signal } from '@lumino/signaling';
import type { OnlineClient } from '../../api/online-client';
import type { OnlineSaved } from '../../api/store';
import type { Player } from '../../engine/rules/board';
import { OnlineGame } from './online-game';
import type { OnlineServices } from './online-sync';
import type { SeatStore } from './seat-store';

/** Hosts and opens the online games of one server. */
export class OnlineGames implements OnlineServices {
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

  open(saved: OnlineSaved, followsRematch?: boolean): OnlineGame {
    return new OnlineGame(saved, this, followsRematch);
  }
}
