import { Model } from './base/model';

export interface Notice {
  readonly text: string;
  readonly undo?: { readonly label: string; readonly run: () => void };
  /** Runs when the notice goes away without being undone. */
  readonly onExpired?: () => void;
}

/** One short message at a time, which may offer an undo. */
export class Notices extends Model {
  #current: Notice | null = null;

  get current(): Notice | null {
    return this.#current;
  }

  show(notice: Notice): void {
    this.#replace(notice)?.onExpired?.();
  }

  /** Takes a notice away, unless another has replaced it. */
  dismiss(notice = this.#current): void {
    if (notice === this.#current) this.#replace(null)?.onExpired?.();
  }

  undo(notice = this.#current): void {
    if (notice?.undo && notice === this.#current) this.#replace(null)?.undo?.run();
  }

  #replace(notice: Notice | null): Notice | null {
    const old = this.#current;
    this.#current = notice;
    this.announce();
    return old;
  }
}
