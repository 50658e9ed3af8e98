import { PromiseDelegate } from '@lumino/coreutils';
import type { Answer, Question, Searcher } from '../model/search/questions';

export interface WorkerRequest {
  readonly id: number;
  readonly question?: Question;
}

export interface WorkerReply {
  readonly id: number;
  readonly answer?: Answer;
  readonly problem?: string;
}

/** One worker for the life of the page, so that a server that is gone or upgraded stops no game. */
export class SearchThread {
  #worker: Worker | undefined;
  #lastId = 0;
  readonly #waiting = new Map<number, PromiseDelegate<Answer>>();

  /** Fetches the worker, unless it runs already. */
  start(): Worker {
    if (this.#worker) return this.#worker;
    const worker = new Worker(
      /* webpackChunkName: "search" */ new URL('../search-worker', import.meta.url),
    );
    worker.onmessage = ({ data }: MessageEvent<WorkerReply>) => this.#settle(data);
    worker.onerror = () => {
      this.#worker = undefined;
      for (const id of this.#waiting.keys())
        this.#settle({ id, problem: 'Its search could not be loaded.' });
    };
    return (this.#worker = worker);
  }

  readonly ask: Searcher = (question, signal) => {
    const [id, worker, reply] = [++this.#lastId, this.start(), new PromiseDelegate<Answer>()];
    const cancel = (): void => worker.postMessage({ id });
    this.#waiting.set(id, reply);
    worker.postMessage({ id, question });
    signal.addEventListener('abort', cancel);
    return reply.promise.finally(() => signal.removeEventListener('abort', cancel));
  };

  #settle({ id, answer, problem }: WorkerReply): void {
    if (answer === undefined) this.#waiting.get(id)?.reject(new Error(problem));
    else this.#waiting.get(id)?.resolve(answer);
    this.#waiting.delete(id);
  }
}
