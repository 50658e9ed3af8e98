import type { Game } from '../engine/rules/game';
import { isClassic } from '../engine/rules/variants';
import { solverEngine } from '../engine/solver/solver-engine';
import { type AsyncEngine, SlicedEngine } from '../model/async-engine';
import type { Plugin } from '../shell/app';
import { ENGINE, UPGRADE } from '../shell/tokens';
import type { Upgrade } from '../shell/upgrade';
import { WorkerEngine } from '../shell/worker-engine';
import { PLAY } from '../words/game';

/** The solver runs in the page, so that a first game needs no download, and the search in a worker. */
export const enginePlugin: Plugin<AsyncEngine> = {
  id: 'tictactoe:engine',
  provides: ENGINE,
  requires: [UPGRADE],
  activate(app, upgrade: Upgrade) {
    const page = new SlicedEngine(() => solverEngine);
    // A worker that fails tells neither why nor its address, so its file has a name that we know.
    const worker = new WorkerEngine(
      () =>
        new Worker(
          /* webpackEntryOptions: { filename: "search.[fullhash:10].js" } */
          new URL('../search-worker', import.meta.url),
        ),
      async () => ((await upgrade.check()) ? PLAY.outdated : PLAY.noSearch),
    );
    const pick = (game: Game): AsyncEngine => (isClassic(game) ? page : worker);
    app.defer(() => Promise.resolve(worker.start()));
    return {
      move: (game, level, signal) => pick(game).move(game, level, signal),
      assess: (game, budget, signal) => pick(game).assess(game, budget, signal),
    };
  },
};
