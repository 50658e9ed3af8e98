/** What `fetch` lacks for a service that may be slow, or not be what it seems. */

/** Node's own connections give up after 300 seconds, whatever the request's signal says. */
const NODE_LIMIT_MS = 300_000;

interface Dispatcher {
  dispatch(options: object, handler: object): boolean;
}

/** Options for `fetch` that let it wait for `ms`. Node's `fetch` is undici, whose keys these are. */
export function allowLongWait(ms: number): object {
  const dispatcher: Dispatcher = {
    dispatch(options, handler) {
      const key = Symbol.for(`undici.globalDispatcher.${'onConnect' in handler ? 1 : 2}`);
      const usual = Reflect.get(globalThis, key) as Dispatcher;
      return usual.dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler);
    },
  };
  return ms < NODE_LIMIT_MS ? {} : { dispatcher };
}

/** The start of a reply's text. The rest is not waited for. */
export async function readAtMost({ body }: Response, most: number): Promise<string> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  while (reader && text.length < most) {
    const { done, value } = await reader.read();
    if (done) return text;
    text += value;
  }
  void reader?.cancel();
  return text;
}
