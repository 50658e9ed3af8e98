import { asList, asObject, parseObject } from '../util/json';
import { sleep } from '../util/sleep';

/** A chat-completions service: Mistral, OpenAI, or a local one. */
export interface Endpoint {
  /** Up to, but without, `/chat/completions`. */
  readonly baseUrl: string;
  readonly model: string;
  readonly apiKey?: string;
  /** For each attempt. 15 seconds by default. */
  readonly timeoutMs?: number;
}

interface PromptMessage {
  readonly role: 'system' | 'user' | 'assistant';
  readonly content: string;
}

const ATTEMPTS = 3;
const LONGEST_PAUSE_MS = 5000;

class Failure extends Error {
  /** @param pauseMs How long to wait before another attempt, or null if one is pointless. */
  constructor(
    message: string,
    readonly pauseMs: number | null,
  ) {
    super(message);
  }
}

/**
 * Asks until `read` accepts the reply, three times at most. What `read` throws goes back to the
 * model as a correction. Fails with the last reason.
 */
export async function ask<T>(
  endpoint: Endpoint,
  rules: string,
  question: string,
  read: (reply: string) => T,
): Promise<T> {
  const messages: PromptMessage[] = [
    { role: 'system', content: rules },
    { role: 'user', content: question },
  ];
  for (let attempt = 1; ; attempt++) {
    let reply = '';
    try {
      reply = await complete(endpoint, messages);
      return read(reply);
    } catch (error) {
      const pauseMs = error instanceof Failure ? error.pauseMs : 0;
      if (attempt === ATTEMPTS || pauseMs === null || !(error instanceof Error)) throw error;
      if (reply)
        messages.push(
          { role: 'assistant', content: reply },
          { role: 'user', content: error.message },
        );
      await sleep(pauseMs);
    }
  }
}

async function complete(
  { baseUrl, model, apiKey, timeoutMs = 15_000 }: Endpoint,
  messages: PromptMessage[],
): Promise<string> {
  const signal = AbortSignal.timeout(timeoutMs);
  let response: Response;
  let body: string;
  try {
    response = await fetch(`${baseUrl.replace(/\/+$/, '')}/chat/completions`, {
      method: 'POST',
      headers: {
        'Content-Type': 'application/json',
        ...(apiKey && { Authorization: `Bearer ${apiKey}` }),
      },
      // Only these two fields are accepted by every service and model.
      body: JSON.stringify({ model, messages }),
      redirect: 'error',
      signal,
    });
    body = await response.text();
  } catch {
    throw new Failure(signal.aborted ? 'It took too long.' : 'It could not be reached.', 0);
  }
  // An error's own text is left out, because it may quote the key.
  if (!response.ok)
    throw new Failure(`It answered with error ${response.status}.`, pauseFor(response));
  const text = textIn(asObject(asObject(asList(parseObject(body).choices)[0]).message).content);
  if (!text) throw new Failure('Its reply was empty.', 0);
  return text;
}

function pauseFor({ status, headers }: Response): number | null {
  if (status < 500 && status !== 408 && status !== 429) return null;
  const seconds = Number(headers.get('Retry-After') ?? NaN);
  return Math.min(seconds >= 0 ? seconds * 1000 : 1000, LONGEST_PAUSE_MS);
}

/** Mistral's reasoning models send a list of chunks, and local ones think aloud in tags. */
function textIn(content: unknown): string {
  const chunks = asList(content).map(asObject);
  const parts = chunks.filter(({ type }) => type === 'text').map(({ text }) => String(text));
  const text = typeof content === 'string' ? content : parts.join('');
  return (text.split('</think>').at(-1) ?? '').trim().slice(0, 10_000);
}
