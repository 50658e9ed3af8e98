import { PromiseDelegate } from '@lumino/coreutils';
import type { Assessment, Level } from '../engine/engine';
import type { Game } from '../engine/rules/game';
import type { AsyncEngine, Budget } from '../model/async-engine';
import { PLAY } from '../words/game';

type Question = { kind: 'move'; level: Level } | { kind: 'assess'; budget: Budget };
type Answer<Q extends Question> = Awaited<ReturnType<AsyncEngine[Q['kind']]>>;

/** A request without a question cancels the one with its id. */
export interface WorkerRequest {
  readonly id: number;
  readonly question?: Question & Pick<Game, 'variant' | 'firstPlayer' | 'moves'>;
}

export interface WorkerReply {
  readonly id: number;
  readonly answer?: Answer<Question>;
  readonly problem?: string;
}

/** One worker for the life of the page, so that a server that is gone or upgraded stops no game. */
export class WorkerEngine implements AsyncEngine {
  #worker: Worker | undefined;
  #lastId = 0;
  readonly #waiting = new Map<number, PromiseDelegate<Answer<Question>>>();

  /** Fetches the worker, unless it runs already. */
  start(): Worker {
    if (this.#worker) return this.#worker;
    const worker = new Worker(
      /* webpackChunkName: "search" */ new URL('../search-worker', import.meta.url),
    );
    worker.onmessage = ({ data }: MessageEvent<WorkerReply>) => this.#settle(data);
    worker.onerror = () => {
      this.#worker = undefined;
      for (const id of this.#waiting.keys()) this.#settle({ id, problem: PLAY.noSearch });
    };
    return (this.#worker = worker);
  }

  move(game: Game, level: Level, signal?: AbortSignal): Promise<number> {
    return this.#ask(game, { kind: 'move', level }, signal);
  }

  assess(game: Game, budget: Budget, signal?: AbortSignal): Promise<Assessment> {
    return this.#ask(game, { kind: 'assess', budget }, signal);
  }

  #ask<Q extends Question>(game: Game, question: Q, signal?: AbortSignal): Promise<Answer<Q>> {
    const { variant, firstPlayer, moves } = game;
    const id = ++this.#lastId;
    const reply = new PromiseDelegate<Answer<Question>>();
    const send = (request: WorkerRequest): void => this.start().postMessage(request);
    const cancel = (): void => send({ id });
    this.#waiting.set(id, reply);
    send({ id, question: { ...question, variant, firstPlayer, moves } });
    signal?.addEventListener('abort', cancel);
    const answer = reply.promise as Promise<Answer<Q>>;
    return answer.finally(() => signal?.removeEventListener('abort', cancel));
  }

  #settle({ id, answer, problem }: WorkerReply): void {
    if (answer === undefined) this.#waiting.get(id)?.reject(new Error(problem));
    else this.#waiting.get(id)?.resolve(answer);
    this.#waiting.delete(id);
  }
}
