import { toHex } from '../util/ids';
import { asList, asObject, type JsonObject, parseObject } from '../util/json';
import { printable } from '../util/text';
import { FOREIGN, hasCode, ResponseError, UnreachableError } from './errors';

export const JSON_API = 'application/vnd.api+json';

const TIMEOUT_MS = 15_000;
/** A browser keeps up to this many connections to one server. */
const KEPT_CONNECTIONS = 6;
const CHECK_MS = 1000;
const IS_BROWSER = 'document' in globalThis;

export interface RequestOptions {
  readonly method?: string;
  readonly body?: object;
  readonly headers?: Record<string, string>;
  readonly mediaType?: string;
  /** A seat token or an invitation. */
  readonly secret?: string | null;
  /** A key to try in place of the connection's own. */
  readonly apiKey?: string;
}

/** The part of a WebSocket that browsers and the `ws` package share. */
export interface Socket {
  addEventListener(
    type: 'open' | 'message' | 'close' | 'error',
    listener: (event: { type: string; data?: unknown }) => void,
  ): void;
  send(text: string): void;
  close(): void;
}

export type SocketFactory = (url: string, protocols: string[]) => Socket;

export interface Reply {
  readonly status: number;
  readonly isJsonApi: boolean;
  readonly body: JsonObject;
}

/** The one place where requests are made. */
export class Connection {
  apiKey = '';
  onKeyRefused: (() => void) | undefined;
  /** Whether each visitor has games of their own here. It is undefined until the server has answered. */
  isPublic: boolean | undefined;
  onSignedOut: (() => void) | undefined;
  #onAnswered: (() => void) | undefined;
  /** Resolves once `isPublic` is known. */
  readonly answered = new Promise<void>((resolve) => (this.#onAnswered = resolve));
  /** What requests wait for, as it may change who they are sent as. */
  #gate: Promise<void> | undefined;
  #hasAsked = false;
  readonly #root: URL;
  /** How far the server's clock is ahead of ours. */
  #skew = 0;
  #about: Promise<JsonObject> | undefined;

  /** @param url The address of the server's app. */
  constructor(
    url: string | URL,
    private readonly createSocket: SocketFactory = (to, protocols) => new WebSocket(to, protocols),
  ) {
    this.#root = new URL('api/', url);
  }

  /** The time on the server's clock, which is the one that dates games. */
  now(): number {
    return Date.now() + this.#skew;
  }

  /** What the server says of itself. An older one says nothing, and is asked again next time. */
  about(): Promise<JsonObject> {
    return (this.#about ??= this.request('about')
      // A login page answers 200 to anything.
      .then(({ body }) => (Object.keys(body).length > 0 ? body : Promise.reject(badReply())))
      .catch((error: unknown) => {
        this.#about = undefined;
        if (hasCode(error, 'not-found')) return {};
        throw error;
      }));
  }

  async hasVariant(variant: string): Promise<boolean> {
    return variant === 'classic' || asList((await this.about()).variants).includes(variant);
  }

  /** @param path Relative to `/api/`. */
  async request(path: string, options: RequestOptions = {}): Promise<Reply> {
    while (this.#gate) await this.#gate;
    const reply = this.#send(path, options).catch((error: unknown) => {
      if (hasCode(error, 'cookie-required')) return this.#send(path, options); // It brought one.
      if (hasCode(error, 'key-required') || hasCode(error, 'wrong-key')) this.onKeyRefused?.();
      throw error;
    });
    // Each request without a cookie would be given another.
    if (IS_BROWSER && !this.#hasAsked) this.#holdUntil(reply);
    this.#hasAsked = true;
    return reply;
  }

  /**
   * Takes the key of a link, if the server does, and says whether it has. On a public server that
   * would let whoever made the link see what is saved from now on, so there it is never taken.
   */
  adoptKey(apiKey: string): Promise<boolean> {
    const adopting = this.#send(PROBE_PATH, { apiKey }).then(() => {
      if (!this.isPublic) this.apiKey = apiKey;
      return !this.isPublic;
    });
    this.#holdUntil(adopting);
    return adopting.catch(() => false);
  }

  /**
   * Closes the kept connections that have died silently, each of which would cost a request its whole
   * timeout. The only way to close one is to abort a request on it.
   */
  closeDeadConnections(): void {
    if (!IS_BROWSER) return;
    const signal = AbortSignal.timeout(CHECK_MS);
    const options = { method: 'HEAD', cache: 'no-store', signal } as const;
    for (let count = 0; count < KEPT_CONNECTIONS; count++)
      fetch(new URL('..', this.#root), options).catch(() => undefined);
  }

  /** A browser cannot set a socket's headers, so credentials travel in hex as further subprotocols. */
  openSocket(path: string, secret?: string | null): Socket {
    const credentials = Object.entries({ key: this.apiKey, secret }).flatMap(([name, value]) =>
      value ? [`${name}.${toHex(new TextEncoder().encode(value))}`] : [],
    );
    const url = new URL(path, this.#root).href.replace(/^http/, 'ws');
    return this.createSocket(url, ['tictactoe', ...credentials]);
  }

  async #send(path: string, options: RequestOptions): Promise<Reply> {
    const { method = 'GET', body, headers, secret, mediaType = JSON_API } = options;
    const { apiKey = this.apiKey } = options;
    let response: Response;
    let text: string;
    try {
      response = await fetch(new URL(path, this.#root), {
        method,
        body: body && JSON.stringify(body),
        headers: {
          Accept: mediaType,
          ...(body && { 'Content-Type': mediaType }),
          ...(apiKey && { 'API-Key': apiKey }),
          ...(secret && writeSecret(secret)),
          ...headers,
        },
        signal: AbortSignal.timeout(TIMEOUT_MS),
        // A redirect would hand the key, or a seat, to another server.
        redirect: apiKey || (secret && IS_BROWSER) ? 'error' : 'follow',
        // A delete is held back while it can be undone, so it may be sent as the page closes.
        keepalive: method === 'DELETE',
      });
      text = await response.text();
    } catch (cause) {
      throw new UnreachableError('The server cannot be reached.', { cause });
    }
    this.#skew = Date.parse(response.headers.get('Date') ?? '') - Date.now() || this.#skew;
    // The original server, and proxies, send errors as HTML or with no body.
    const json = parseObject(text);
    const error = response.ok ? undefined : refusal(response.status, json);
    if (error?.code !== FOREIGN) {
      this.isPublic ||= response.headers.has('Public-Server');
      this.#onAnswered?.();
      if (response.headers.has('Signed-Out')) this.onSignedOut?.();
    }
    if (error) throw error;
    const isJsonApi = response.headers.get('Content-Type')?.split(';')[0] === JSON_API;
    return { status: response.status, isJsonApi, body: json };
  }

  #holdUntil(work: Promise<unknown>): void {
    const open = (): void => (this.#gate = undefined);
    this.#gate = work.then(open, open);
  }
}

/** The cheapest request that both servers answer. */
export const PROBE_PATH = 'games?page%5Bsize%5D=1';

/** Whether a header can carry a key. An empty one stands for none. */
export function isApiKey(text: string): boolean {
  return /^[!-~]*$/.test(text);
}

export function gamePath(id: string): string {
  return `games/${encodeURIComponent(id)}`;
}

export function badReply(): ResponseError {
  return new ResponseError(200, 'bad-reply', 'The server’s reply could not be read.');
}

/**
 * A browser needs `Authorization` for a proxy's password. Its server is ours of today, while a
 * program may meet an older one, which knows no other header.
 */
function writeSecret(secret: string): Record<string, string> {
  return IS_BROWSER ? { 'Seat-Token': secret } : { Authorization: `Bearer ${secret}` };
}

function refusal(status: number, body: JsonObject): ResponseError {
  const { code, detail, status: named } = asObject(asList(body.errors)[0]);
  // A gateway may list errors with codes too.
  const isOurs = typeof code === 'string' && named === String(status);
  const message = typeof detail === 'string' ? detail : `The server answered with error ${status}.`;
  return new ResponseError(status, isOurs ? code : FOREIGN, printable(message));
}
