import { createInterface, type Interface } from 'node:readline';
import { inert } from '../util/text';

export function print(text: string): void {
  process.stdout.write(`${inert(text)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${inert(text)}\n`);
}

/** A conversation, by keyboard or by pipe. What is printed never breaks a half-typed line. */
export class Terminal {
  readonly isInteractive = process.stdin.isTTY && process.stdout.isTTY;
  readonly #interrupt = new AbortController();
  readonly #reader: Interface;
  readonly #lines: AsyncIterator<string, undefined>;
  #isAsking = false;
  #isClosed = false;

  constructor() {
    const output = this.isInteractive ? process.stdout : undefined;
    this.#reader = createInterface({ input: process.stdin, output, prompt: '> ' });
    this.#lines = this.#reader[Symbol.asyncIterator]();
    this.#reader.on('close', () => (this.#isClosed = true));
    for (const source of [this.#reader, process]) {
      source.once('SIGINT', () => {
        this.#interrupt.abort();
        this.close();
      });
    }
  }

  /** Aborted by Ctrl+C. */
  get interrupted(): AbortSignal {
    return this.#interrupt.signal;
  }

  say(text: string): void {
    this.write(inert(text));
  }

  /** For text of our own, which may be colored. */
  write(text: string): void {
    const isTyping = this.isInteractive && !this.#isClosed;
    process.stdout.write(`${isTyping ? '\r\x1b[K' : ''}${text}\n`);
    if (isTyping && this.#isAsking) this.#reader.prompt(true);
  }

  /** The next line, or null at the end of input or after Ctrl+C. */
  async ask(): Promise<string | null> {
    if (!this.#isClosed) this.#reader.prompt(true);
    this.#isAsking = true;
    const { value } = await this.#lines.next();
    this.#isAsking = false;
    if (value === undefined && this.isInteractive) this.write('');
    return value === undefined || this.interrupted.aborted ? null : value.trim();
  }

  close(): void {
    this.#reader.close();
  }
}
