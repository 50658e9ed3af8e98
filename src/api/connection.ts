import { ResponseError, UnreachableError } from './errors';
import { printable } from './names';
import { asList, asObject, type Attributes } from './reading';

export const JSON_API = 'application/vnd.api+json';

const TIMEOUT_MS = 15_000;

export interface Request {
  readonly method?: string;
  readonly body?: object;
  readonly headers?: Record<string, string>;
  readonly mediaType?: string;
}

export interface Reply {
  readonly isJsonApi: boolean;
  readonly body: Attributes;
}

/** The one place where requests are made. */
export class Connection {
  readonly #root: URL;

  /** @param url The address of the server's app. */
  constructor(url: string | URL) {
    this.#root = new URL('api/', url);
  }

  /** @param path Relative to `/api/`. */
  async request(path: string, request: Request = {}): Promise<Reply> {
    const { method = 'GET', body, headers, mediaType = JSON_API } = request;
    let response: Response;
    let text: string;
    try {
      response = await fetch(new URL(path, this.#root), {
        method,
        body: body && JSON.stringify(body),
        headers: { Accept: mediaType, ...(body && { 'Content-Type': mediaType }), ...headers },
        signal: AbortSignal.timeout(TIMEOUT_MS),
        // A delete waits for its undo to run out, and may be sent as the page closes.
        keepalive: method === 'DELETE',
      });
      text = await response.text();
    } catch (cause) {
      throw new UnreachableError('The server cannot be reached.', { cause });
    }
    const json = parse(text);
    if (!response.ok) throw refusal(response.status, json);
    return { isJsonApi: response.headers.get('Content-Type') === JSON_API, body: json };
  }
}

export function gamePath(id: string): string {
  return `games/${encodeURIComponent(id)}`;
}

export function badReply(): ResponseError {
  return new ResponseError(200, 'bad-reply', 'The server’s reply could not be read.');
}

/** The original server, and proxies, send errors as HTML or with no body. */
function parse(text: string): Attributes {
  try {
    return asObject(JSON.parse(text));
  } catch {
    return {};
  }
}

function refusal(status: number, body: Attributes): ResponseError {
  const { code, detail } = asObject(asList(body.errors)[0]);
  return new ResponseError(
    status,
    typeof code === 'string' ? code : 'unknown',
    typeof detail === 'string' ? printable(detail) : `The server answered with error ${status}.`,
  );
}
