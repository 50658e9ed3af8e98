import { type ISignal, Signal } from '@lumino/signaling';

/** State that is changed by methods and announced by a signal. */
export abstract class Model {
  readonly #changed = new Signal<this, void>(this);
  #isDisposed = false;

  get changed(): ISignal<this, void> {
    return this.#changed;
  }

  get isDisposed(): boolean {
    return this.#isDisposed;
  }

  dispose(): void {
    this.#isDisposed = true;
    Signal.clearData(this);
  }

  protected announce(): void {
    this.#changed.emit();
  }
}
