import { Model } from './base/model';

export interface Notice {
  readonly text: string;
  readonly undo?: { readonly label: string; readonly run: () => void };
  /** Whether it goes with the player's next move, which its undo would lose. */
  readonly endsWithMove?: boolean;
  /** Runs when the notice goes away without being undone. */
  readonly onExpired?: () => void;
}

/** One short message at a time, which may offer an undo. */
export class Notices extends Model {
  #current: Notice | null = null;
  #hasMovedSince = false;

  get current(): Notice | null {
    return this.#current;
  }

  /** Whether the notice can undo the last thing that the player did. The undo key then goes to it. */
  get undoesLastAction(): boolean {
    return Boolean(this.#current?.undo) && !this.#hasMovedSince;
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

  onOwnMove(): void {
    if (this.#current?.endsWithMove) this.dismiss();
    if (!this.undoesLastAction) return;
    this.#hasMovedSince = true;
    this.announce();
  }

  #replace(notice: Notice | null): Notice | null {
    const old = this.#current;
    this.#current = notice;
    this.#hasMovedSince = false;
    this.announce();
    return old;
  }
}
