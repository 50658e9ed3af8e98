import type { IDisposable } from '@lumino/disposable';

const FIRST_MS = 500;
const LONGEST_MS = 5000;

/** Tries something again later, waiting longer each time until `reset`. */
export class Backoff implements IDisposable {
  isDisposed = false;
  #delay = FIRST_MS;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly retry: () => unknown) {}

  /** Schedules one retry, however often it is called before then. */
  schedule(): void {
    if (this.isDisposed) return;
    const run = (): void => {
      this.#timer = undefined;
      this.#delay = Math.min(this.#delay * 2, LONGEST_MS);
      this.retry();
    };
    // The jitter keeps clients from all coming back at once to a restarted server.
    this.#timer ??= setTimeout(run, this.#delay * (1 - Math.random() / 4));
  }

  reset(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#delay = FIRST_MS;
  }

  dispose(): void {
    this.isDisposed = true;
    this.reset();
  }
}
