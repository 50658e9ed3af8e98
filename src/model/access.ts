import { type Connection, PROBE_PATH } from '../api/connection';
import { Model } from './base/model';
import type { Settings } from './settings';

/** The API key, for a server that wants one. */
export class Access extends Model {
  #isRefused = false;

  constructor(
    readonly connection: Connection,
    private readonly settings: Settings,
  ) {
    super();
    connection.apiKey = settings.values.apiKey;
    connection.onKeyRefused = () => this.#setRefused(true);
  }

  get isRefused(): boolean {
    return this.#isRefused;
  }

  /** Remembers a key if the server takes it, and otherwise fails with the reason. */
  async use(apiKey: string): Promise<void> {
    await this.connection.request(PROBE_PATH, { headers: { 'API-Key': apiKey } });
    this.connection.apiKey = apiKey;
    this.settings.set({ apiKey });
    this.#setRefused(false);
  }

  #setRefused(isRefused: boolean): void {
    if (isRefused === this.#isRefused) return;
    this.#isRefused = isRefused;
    this.announce();
  }
}
