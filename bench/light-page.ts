import { once } from 'node:events';
import { Agent, type IncomingMessage, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { WebSocket } from 'ws';
import { JSON_API } from '../src/api/connection';

const LIST = 'games?sort=-updatedAt&page[size]=50&filter[variant]=all';
const RUNNING = `${LIST}&filter[online]=true&filter[status]=playing`;

interface Resource {
  id: string;
  attributes: { seriesId: string };
  meta: { version: number };
}

interface Document {
  data: Resource;
  included?: Resource[];
  meta: { invitation: string; seatToken: string };
}

interface Event {
  changes: { id: string; version: number }[];
  more: boolean;
  presence?: boolean;
  series?: string;
}

/**
 * Makes the requests of a page on a public server, with a connection and a socket of its own. It has
 * none of the app's models, so that thousands fit in one process.
 */
export class LightPage {
  /** Called when the open game has been read at a later version. */
  onSeen: (() => void) | undefined;
  readonly #agent = new Agent({ keepAlive: true, maxSockets: 1 });
  #cookie = '';
  #socket: WebSocket | undefined;
  #game: Resource | undefined;
  #token = '';
  #isMoving = false;

  /** @param hasList Without it, the page follows its game and nothing else. */
  constructor(
    private readonly url: string,
    private readonly hasList = true,
  ) {}

  async load(): Promise<void> {
    await this.ask('games?page[size]=1');
    if (!this.hasList) return;
    await this.ask(LIST);
    await this.#connect('');
    await this.#readLists();
  }

  async host(): Promise<{ id: string; invitation: string }> {
    const attributes = { online: true, players: ['Ann', null] };
    const reply = await this.ask('games', { data: { type: 'games', attributes } });
    await this.#open(reply);
    return { id: reply.data.id, invitation: reply.meta.invitation };
  }

  async join({ id, invitation }: { id: string; invitation: string }): Promise<void> {
    await this.#open(await this.ask(`games/${id}/join`, { invitation, name: 'Bo' }));
  }

  async move(square: number, number: number): Promise<void> {
    this.#isMoving = true;
    this.#game = (await this.ask(`games/${this.#game?.id ?? ''}/moves`, { square, number })).data;
    this.#isMoving = false;
  }

  async ask(path: string, body?: object): Promise<Document> {
    const headers = { Accept: JSON_API, Cookie: this.#cookie, 'Seat-Token': this.#token };
    const options = { method: body ? 'POST' : 'GET', headers, agent: this.#agent };
    const sent = request(`${this.url}api/${path}`, options).end(body && JSON.stringify(body));
    const [reply] = (await once(sent, 'response')) as [IncomingMessage];
    this.#cookie = reply.headers['set-cookie']?.[0]?.split(';')[0] ?? this.#cookie;
    const answer = await text(reply);
    if ((reply.statusCode ?? 0) >= 300) throw new Error(answer);
    return JSON.parse(answer) as Document;
  }

  dispose(): void {
    this.#socket?.removeAllListeners('message').terminate();
    this.#agent.destroy();
  }

  async #open({ data, meta }: Document): Promise<void> {
    this.#game = data;
    this.#token = meta.seatToken;
    const series = data.attributes.seriesId;
    if (this.#socket) this.#socket.send(JSON.stringify({ follow: series, secret: this.#token }));
    else await this.#connect(`?series=${series}`);
  }

  async #connect(query: string): Promise<void> {
    const headers = { Cookie: this.#cookie };
    this.#socket = new WebSocket(`${this.url.replace('http', 'ws')}api/events${query}`, {
      headers,
    });
    this.#socket.on('message', (data: Buffer) => {
      // A read that fails shows as a move that is never seen.
      this.#hear(JSON.parse(data.toString()) as Event).catch(() => undefined);
    });
    await once(this.#socket, 'open');
  }

  async #readLists(): Promise<void> {
    await this.ask(LIST);
    await this.ask(RUNNING);
  }

  /** As in `LiveUpdates` and `OnlineSync`: the open game is read by its series, and another by its row. */
  async #hear({ changes, more, presence, series }: Event): Promise<void> {
    const game = this.#game;
    if (more && !series && this.hasList) await this.#readLists();
    for (const { id } of changes) if (game && id !== game.id) await this.ask(`games/${id}`);
    const isNews = changes.some(({ version }) => version > (game?.meta.version ?? Infinity));
    if (!game || !(more || presence || (isNews && !this.#isMoving))) return;
    const [current = game] = (await this.ask(`series/${game.attributes.seriesId}`)).included ?? [];
    if (current.meta.version <= (this.#game?.meta.version ?? 0)) return;
    this.#game = current;
    this.onSeen?.();
  }
}
