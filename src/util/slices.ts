/** Work that is done in slices, against the clock. The engine has no clock of its own. */

/** Positions between two looks at the clock, for each millisecond that there is in all. */
const SLICE_PER_MS = 60;
const [SHORTEST_SLICE, LONGEST_SLICE] = [500, 20_000];
/** More than any machine searches in a millisecond. It sizes the table. */
const MOST_PER_MS = 15_000;

/** An effort that also ends after `milliseconds` from now. */
export function timed<T extends { positions?: number }>(
  milliseconds: number,
  effort: T,
): T & { positions: number; slice: number; isOver: () => boolean } {
  const end = performance.now() + milliseconds;
  return {
    ...effort,
    positions: effort.positions ?? Math.ceil(MOST_PER_MS * milliseconds),
    slice: Math.min(Math.max(SLICE_PER_MS * milliseconds, SHORTEST_SLICE), LONGEST_SLICE),
    isOver: () => performance.now() >= end,
  };
}

/** Runs a generator to its end, and lets other work in between its steps. */
export async function inSlices<T>(
  steps: Generator<void, T, void>,
  signal?: AbortSignal,
): Promise<T> {
  for (;;) {
    signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value;
    await new Promise((resolve) => setTimeout(resolve));
  }
}
