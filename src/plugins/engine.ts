import type { Game } from '../engine/rules/game';
import { isClassic } from '../engine/rules/variants';
import { solverEngine } from '../engine/solver/solver-engine';
import { type AsyncEngine, SlicedEngine } from '../model/async-engine';
import type { Plugin } from '../shell/app';
import { ENGINE } from '../shell/tokens';
import { WorkerEngine } from '../shell/worker-engine';

/** By then the page has loaded, and is idle. */
const IDLE_MS = 1000;

/** The solver runs in the page, so that a first game needs no download, and the search in a worker. */
export const enginePlugin: Plugin<AsyncEngine> = {
  id: 'tictactoe:engine',
  provides: ENGINE,
  activate(app) {
    const page = new SlicedEngine(() => solverEngine);
    const worker = new WorkerEngine();
    const pick = (game: Game): AsyncEngine => (isClassic(game) ? page : worker);
    void app.started.then(() => setTimeout(() => worker.start(), IDLE_MS));
    return {
      move: (game, level, signal) => pick(game).move(game, level, signal),
      assess: (game, budget, signal) => pick(game).assess(game, budget, signal),
    };
  },
};
