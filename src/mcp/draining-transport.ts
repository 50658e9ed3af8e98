import { EventEmitter, once } from 'node:events';
import { PassThrough } from 'node:stream';
import { finished } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import type { JSONRPCMessage } from '@modelcontextprotocol/server';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';

/** The SDK's transport drops the requests that are under way when input ends. This answers them. */
export class DrainingTransport extends StdioServerTransport {
  readonly #unanswered = new Set<unknown>();
  readonly #events = new EventEmitter();

  constructor(private readonly input = new PassThrough()) {
    super(input);
  }

  override async start(): Promise<void> {
    const { onmessage } = this;
    this.onmessage = (message) => {
      this.#track(message);
      onmessage?.(message);
    };
    await super.start();
    process.stdin.pipe(this.input, { end: false });
  }

  override async send(message: JSONRPCMessage): Promise<void> {
    await super.send(message);
    if (!('method' in message)) this.#unanswered.delete(message.id);
    this.#events.emit('sent');
  }

  /** Resolves once input has ended, and every request has its answer. */
  async drained(): Promise<void> {
    await finished(process.stdin, { writable: false });
    this.input.write('\n'); // The last line may lack its end.
    await setImmediate();
    while (this.#unanswered.size > 0) await once(this.#events, 'sent');
  }

  #track(message: JSONRPCMessage): void {
    if (!('method' in message)) return;
    const { method, params } = message;
    if (method === 'notifications/cancelled') this.#unanswered.delete(params?.requestId);
    // A subscription is answered only when it ends.
    else if ('id' in message && method !== 'subscriptions/listen') this.#unanswered.add(message.id);
  }
}
