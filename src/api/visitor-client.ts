import { badReply, type Connection, type RequestOptions } from './connection';
import type { JsonObject } from '../util/json';

export interface VisitorFacts {
  readonly games: number;
  readonly otherDevices: number;
  readonly keys: number;
}

/** What makes another device a visitor's own. It works once. */
export interface DeviceCode {
  readonly code: string;
  readonly minutes: number;
  /** Only on localhost: where other devices find the server, or null if they cannot. */
  readonly lanUrl?: string | null;
}

/** The devices and keys of a visitor to a public server. */
export class VisitorClient {
  constructor(private readonly connection: Connection) {}

  async read(): Promise<VisitorFacts> {
    const { games, otherDevices, keys } = await this.#ask('');
    if (typeof games !== 'number') throw badReply();
    return { games, otherDevices: Number(otherDevices), keys: Number(keys) };
  }

  async makeKey(): Promise<string> {
    const { key } = await this.#ask('/keys', { method: 'POST' });
    if (typeof key !== 'string') throw badReply();
    return key;
  }

  async makeCode(): Promise<DeviceCode> {
    const { code, expiresAt, lanUrl } = await this.#ask('/links', { method: 'POST' });
    if (typeof code !== 'string') throw badReply();
    const minutes = Math.round((Date.parse(String(expiresAt)) - this.connection.now()) / 60_000);
    return { code, minutes, lanUrl: lanUrl as DeviceCode['lanUrl'] };
  }

  /** @param merge Whether this device's games go along. It must be given if there are any. */
  redeem(code: string, merge?: boolean): Promise<void> {
    return this.#change('/redeem', { method: 'POST', body: { code, merge } });
  }

  signOutOthers(): Promise<void> {
    return this.#change('/others', { method: 'DELETE' });
  }

  signOut(): Promise<void> {
    return this.#change('', { method: 'DELETE' });
  }

  async #ask(path: string, options?: RequestOptions): Promise<JsonObject> {
    return (await this.connection.request(`visitor${path}`, options)).body;
  }

  /** A login page answers 200 to anything. */
  async #change(path: string, options: RequestOptions): Promise<void> {
    const { status } = await this.connection.request(`visitor${path}`, options);
    if (status !== 204) throw badReply();
  }
}
