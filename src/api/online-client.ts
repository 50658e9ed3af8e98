import type { Player } from '../engine/rules/board';
import { startGame } from '../engine/rules/game';
import { asObject } from '../util/json';
import { printable } from '../util/text';
import { badReply, type Connection, gamePath } from './connection';
import { readReply, listResources } from './resources';
import { isOnline, type OnlineSaved, type SavedGame } from './saved-game';
import { cannotSave } from './store';

export const MAX_MESSAGE = 500;

/** What a player asks of the referee. Each is safe to send twice. */
export type OnlineAction =
  | { readonly type: 'join'; readonly invitation: string; readonly name: string }
  | { readonly type: 'moves'; readonly square: number; readonly number: number }
  | { readonly type: 'messages'; readonly text: string; readonly key: string }
  | { readonly type: 'resign' | 'rematch' | 'claim' };

export interface ChatMessage {
  readonly player: Player;
  readonly text: string;
  /** Chosen by the sender, who knows by it that the message has arrived. */
  readonly key: string | null;
  readonly isUnsent?: boolean;
}

export interface Hosted {
  readonly saved: OnlineSaved;
  readonly token: string;
  readonly invitation: string;
}

/** Online games on our own server. A `secret` is a seat token or an invitation. */
export class OnlineClient {
  constructor(readonly connection: Connection) {}

  async host(name: string, seat: Player, variant = 'classic'): Promise<Hosted> {
    if (!(await this.connection.hasVariant(variant))) throw cannotSave(startGame(variant));
    const players = seat === 0 ? [name, null] : [null, name];
    const attributes = { online: true, players, ...(variant !== 'classic' && { variant }) };
    const data = { type: 'games', attributes };
    const reply = await this.connection.request('games', { method: 'POST', body: { data } });
    const { seatToken: token, invitation } = asObject(reply.body.meta);
    const saved = readReply(reply);
    if (typeof token !== 'string' || typeof invitation !== 'string' || !isOnline(saved)) {
      throw badReply();
    }
    return { saved, token, invitation };
  }

  /** Whether other devices can reach the server. Only a page on localhost can be told no. */
  async isReachable(): Promise<boolean> {
    return (await this.connection.about()).lanUrl !== null;
  }

  read(id: string, secret: string | null): Promise<SavedGame> {
    return this.connection.request(gamePath(id), { secret }).then(readReply);
  }

  act(id: string, token: string, { type, ...sent }: OnlineAction): Promise<SavedGame> {
    const body = type === 'join' ? { ...sent, seatToken: token } : sent;
    return this.connection
      .request(`${gamePath(id)}/${type}`, { method: 'POST', body, secret: token })
      .then(readReply);
  }

  async messages(id: string, token: string): Promise<ChatMessage[]> {
    const { body } = await this.connection.request(`${gamePath(id)}/messages`, { secret: token });
    return listResources(body).map((resource) => {
      const { player, text, key } = asObject(asObject(resource).attributes);
      return {
        player: player === 1 ? 1 : 0,
        text: printable(String(text)),
        key: typeof key === 'string' ? key : null,
      };
    });
  }
}
