import { type Connection, isApiKey, PROBE_PATH } from '../api/connection';
import { Model } from './base/model';
import type { Settings } from './settings';

/** Who we are to the server: the holder of an API key, or on a public one, a visitor. */
export class Access extends Model {
  #isRefused = false;

  constructor(
    readonly connection: Connection,
    private readonly settings: Settings,
  ) {
    super();
    connection.apiKey = settings.values.apiKey;
    connection.onKeyRefused = () => {
      // A key from before the server was public is no use, and a cookie takes its place.
      if (connection.isPublic && connection.apiKey) this.#keep('');
      else if (!connection.isPublic) this.#setRefused();
    };
  }

  get isRefused(): boolean {
    return this.#isRefused;
  }

  get isVisitor(): boolean {
    return this.connection.isPublic === true && !this.connection.apiKey;
  }

  /** Remembers a key if the server takes it, and otherwise fails with the reason. */
  async use(apiKey: string): Promise<void> {
    await this.connection.request(PROBE_PATH, { apiKey });
    this.#keep(apiKey);
  }

  /** The same for the key of a link, which is passed over if it is no use. */
  async useLinked(apiKey: string): Promise<void> {
    if (isApiKey(apiKey) && (await this.connection.adoptKey(apiKey))) this.#keep(apiKey);
  }

  #keep(apiKey: string): void {
    this.connection.apiKey = apiKey;
    this.settings.set({ apiKey });
    this.#isRefused = false;
    this.announce();
  }

  #setRefused(): void {
    if (this.#isRefused) return;
    this.#isRefused = true;
    this.announce();
  }
}
