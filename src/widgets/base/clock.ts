import { Poll } from '@lumino/polling';

/** Ticks for the views that show how long ago something was. */
export const clock = new Poll({
  factory: () => Promise.resolve(),
  frequency: { interval: 30_000 },
});
