import { DisposableDelegate } from '@lumino/disposable';
import { describeError } from '../../util/errors';
import { Model } from './model';

/** Work whose answer comes later, and is then announced. Disposing of a task cancels it. */
export class Task<T> extends Model {
  state:
    | { readonly kind: 'running' }
    | { readonly kind: 'done'; readonly result: T }
    | { readonly kind: 'failed'; readonly reason: string } = { kind: 'running' };

  constructor(work: (signal: AbortSignal) => Promise<T>) {
    super();
    const abort = new AbortController();
    this.own(new DisposableDelegate(() => abort.abort()));
    void work(abort.signal)
      .then(
        (result) => (this.state = { kind: 'done', result }),
        (error: unknown) => (this.state = { kind: 'failed', reason: describeError(error) }),
      )
      .then(() => this.announce());
  }
}
