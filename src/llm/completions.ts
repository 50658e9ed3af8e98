import { describeError } from '../util/errors';
import { asList, asObject, type JsonObject, parseObject } from '../util/json';
import { sleep } from '../util/sleep';
import { clip } from '../util/text';
import { allowLongWait, readAtMost } from './fetching';
import type { Endpoint } from './options';

interface PromptMessage {
  readonly role: 'system' | 'user' | 'assistant';
  readonly content: string;
}

/** What cuts asking short, and what to advise when an attempt takes too long. */
export interface Asking extends Endpoint {
  readonly signal?: AbortSignal;
  readonly timeoutAdvice?: string;
}

const ATTEMPTS = 3;
const LONGEST_PAUSE_MS = 30_000;
const MAX_REPLY = 4 * 1024 * 1024;

/** The service gave no answer, this time. */
class Failure extends Error {
  constructor(
    message: string,
    readonly pauseMs = 0,
  ) {
    super(message);
  }
}

/** The service will not answer, however often it is asked. */
export class ModelRefusal extends Error {}

/**
 * Asks until `read` accepts the reply, three times at most. What `read` throws goes back to the
 * model as a correction. Fails with the last reason.
 */
export async function ask<T>(
  asking: Asking,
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
      reply = await complete(asking, messages);
      return read(reply);
    } catch (error) {
      asking.signal?.throwIfAborted();
      if (attempt === ATTEMPTS || error instanceof ModelRefusal) throw error;
      if (reply) {
        messages.push(
          { role: 'assistant', content: reply },
          { role: 'user', content: describeError(error) },
        );
      }
      await sleep(error instanceof Failure ? error.pauseMs : 0, asking.signal);
    }
  }
}

async function complete(asking: Asking, messages: PromptMessage[]): Promise<string> {
  const { baseUrl, model, apiKey, timeoutMs = 15_000, timeoutAdvice = '' } = asking;
  const timeout = AbortSignal.timeout(timeoutMs);
  let response: Response;
  let body: JsonObject;
  try {
    const url = new URL(baseUrl);
    url.pathname = url.pathname.replace(/(\/chat\/completions)?\/*$/, '/chat/completions');
    response = await fetch(url, {
      method: 'POST',
      headers: {
        'Content-Type': 'application/json',
        ...(apiKey && { Authorization: `Bearer ${apiKey.trim()}` }),
      },
      // Only these two fields are accepted by every service and model.
      body: JSON.stringify({ model, messages }),
      redirect: 'error',
      signal: asking.signal ? AbortSignal.any([timeout, asking.signal]) : timeout,
      ...allowLongWait(timeoutMs),
    });
    body = parseObject(await readAtMost(response, MAX_REPLY));
  } catch {
    const late = `It took too long. ${timeoutAdvice}`.trim();
    throw new Failure(timeout.aborted ? late : 'It could not be reached.');
  }
  if (!response.ok) throw explainFailure(response, readReason(body, apiKey));
  const text = readText(asObject(asObject(asList(body.choices)[0]).message).content);
  if (!text) throw new Failure('Its reply was empty.');
  return text;
}

function explainFailure({ status, headers }: Response, reason: string): Error {
  const message = `It answered with error ${status}${reason ? `: ${reason}` : '.'}`;
  if (status < 500 && status !== 408 && status !== 429) return new ModelRefusal(message);
  const asked = headers.get('Retry-After') ?? '';
  const pauseMs = /^[\d.]+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now();
  if (pauseMs > LONGEST_PAUSE_MS) {
    return new ModelRefusal(
      `${message} It asks for a wait of ${Math.ceil(pauseMs / 1000)} seconds.`,
    );
  }
  return new Failure(message, Number.isNaN(pauseMs) ? 1000 : Math.max(pauseMs, 0));
}

/** A service's own words for an error, without the key, which some quote whole or in part. */
function readReason({ error, message, detail }: JsonObject, apiKey = ''): string {
  const text = [asObject(error).message, error, message, detail].find(
    (it) => typeof it === 'string',
  );
  const key = apiKey.trim();
  const quotesKey = (word: string): boolean =>
    word.includes('***') ||
    (key.length >= 8 && [key.slice(0, 8), key.slice(-6)].some((it) => word.includes(it))) ||
    word.replace(/\W+$/, '') === key;
  return clip(text ?? '', 300).replace(/\S+/g, (word) => (key && quotesKey(word) ? '…' : word));
}

/** Mistral's reasoning models send a list of chunks, and local ones think aloud in tags. */
function readText(content: unknown): string {
  const chunks = asList(content).map(asObject);
  const parts = chunks.filter(({ type }) => type === 'text').map(({ text }) => String(text));
  const text = typeof content === 'string' ? content : parts.join('');
  return (text.split('</think>').at(-1) ?? '').trim().slice(0, 10_000);
}
