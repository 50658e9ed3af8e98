import { DisposableSet, type IDisposable } from '@lumino/disposable';
import { type ISignal, Signal } from '@lumino/signaling';

/** State that is changed by methods. A signal announces each change, and may say what it was. */
export abstract class Model<Change = void> implements IDisposable {
  readonly #changed = new Signal<this, Change>(this);
  readonly #owned = new DisposableSet();

  get changed(): ISignal<this, Change> {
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
  own<T extends IDisposable>(item: T): T {
    this.#owned.add(item);
    return item;
  }

  protected announce(change: Change): void {
    this.#changed.emit(change);
  }
}
