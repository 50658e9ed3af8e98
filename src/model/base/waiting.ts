import type { Model } from './model';

/** What cuts a wait short. */
export interface WaitLimit {
  readonly ms?: number;
  readonly signal?: AbortSignal;
}

/** Resolves with true once `isMet` holds after a change of `model`, or with false if cut short. */
export function waitUntil<Change>(
  model: Model<Change>,
  isMet: () => boolean,
  limit: WaitLimit = {},
): Promise<boolean> {
  const { ms, signal } = limit;
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      model.changed.disconnect(check);
      signal?.removeEventListener('abort', finish);
      resolve(isMet());
    };
    const check = (): void => {
      if (isMet() || signal?.aborted) finish();
    };
    // Not `AbortSignal.timeout`, which lets Node exit in the middle of the wait.
    const timer = ms === undefined ? undefined : setTimeout(finish, ms);
    model.changed.connect(check);
    signal?.addEventListener('abort', finish);
    check();
  });
}
