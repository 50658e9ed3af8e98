import type { Model } from './model';

/** Resolves with true once `isMet` holds after a change of `model`, or with false if cut short. */
export function waitUntil(
  model: Model,
  isMet: () => boolean,
  signal?: AbortSignal,
): Promise<boolean> {
  return new Promise((resolve) => {
    const check = (): void => {
      const result = isMet();
      if (!result && !signal?.aborted) return;
      model.changed.disconnect(check);
      signal?.removeEventListener('abort', check);
      resolve(result);
    };
    model.changed.connect(check);
    signal?.addEventListener('abort', check);
    check();
  });
}
