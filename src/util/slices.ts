/** Work that is done in slices, against the clock. The engine has no clock of its own. */

/** The positions between two looks at the clock, for each millisecond that there is in all. */
const SLICE_PER_MS = 60;
const SHORTEST_SLICE = 500;
const LONGEST_SLICE = 20_000;
/** No machine searches more in a millisecond. It sizes the transposition table. */
const MOST_PER_MS = 15_000;

/** The limits of a search that ends after `milliseconds` from now, or after `positions`. */
export function limitTime(
  milliseconds: number,
  positions = Math.ceil(MOST_PER_MS * milliseconds),
  now = (): number => performance.now(),
): { positions: number; slice: number; isOver: () => boolean } {
  const end = now() + milliseconds;
  const slice = Math.min(Math.max(SLICE_PER_MS * milliseconds, SHORTEST_SLICE), LONGEST_SLICE);
  return { positions, slice, isOver: () => now() >= end };
}

/** Runs a generator to its end, and lets other work in between its steps. */
export async function runInSlices<T>(
  steps: Generator<void, T, void>,
  signal?: AbortSignal,
  beforeStep?: () => Promise<void>,
): Promise<T> {
  for (;;) {
    await beforeStep?.();
    signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value;
    await new Promise((resolve) => setTimeout(resolve));
  }
}
