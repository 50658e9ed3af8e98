import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for an assertion to pass, and fails with its last error if it never does. */
export async function until(assertion: () => unknown): Promise<void> {
  for (let tries = 3000; ; tries--) {
    try {
      await assertion();
      return;
    } catch (error) {
      if (tries === 0) throw error;
      await sleep(5);
    }
  }
}
