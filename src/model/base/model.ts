import { DisposableSet, type IDisposable } from '@lumino/disposable';
import { type ISignal, Signal } from '@lumino/signaling';

/** State that is changed by methods and announced by a signal. */
export abstract class Model implements IDisposable {
  readonly #changed = new Signal<this, void>(this);
  readonly #owned = new DisposableSet();

  get changed(): ISignal<this, void> {
    return this.#changed;
  }

  get isDisposed(): boolean {
    return this.#owned.isDisposed;
  }

  dispose(): void {
    this.#owned.dispose();
    Signal.clearData(this);
  }

  /** Disposes of `item` together with this model. */
  protected own<T extends IDisposable>(item: T): T {
    this.#owned.add(item);
    return item;
  }

  protected announce(): void {
    this.#changed.emit();
  }
}
