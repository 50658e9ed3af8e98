import { RefreshCw } from 'lucide';
import type { Game } from '../engine/rules/game';
import { isClassic } from '../engine/rules/variants';
import { solverEngine } from '../engine/solver/solver-engine';
import { type AsyncEngine, SlicedEngine } from '../model/async-engine';
import type { App, Plugin } from '../shell/app';
import { ENGINE } from '../shell/tokens';
import { WorkerEngine } from '../shell/worker-engine';
import { COMMANDS } from '../words/commands';
import { PLAY } from '../words/game';

declare const __webpack_hash__: string;

const CHECK_MS = 5000;

/** The solver runs in the page, so that a first game needs no download, and the search in a worker. */
export const enginePlugin: Plugin<AsyncEngine> = {
  id: 'tictactoe:engine',
  provides: ENGINE,
  activate(app) {
    const checkFile = offerReload(app);
    const page = new SlicedEngine(() => solverEngine);
    // A worker that fails tells neither why nor its address, so its file has a name that we know.
    const worker = new WorkerEngine(
      () =>
        new Worker(
          /* webpackEntryOptions: { filename: "search.[fullhash:10].js" } */
          new URL('../search-worker', import.meta.url),
        ),
      async () => {
        const isOutdated = await checkFile(`static/search.${__webpack_hash__.slice(0, 10)}.js`);
        return isOutdated ? PLAY.outdated : PLAY.noSearch;
      },
    );
    const pick = (game: Game): AsyncEngine => (isClassic(game) ? page : worker);
    app.defer(() => Promise.resolve(worker.start()));
    return {
      move: (game, level, signal) => pick(game).move(game, level, signal),
      assess: (game, budget, signal) => pick(game).assess(game, budget, signal),
    };
  },
};

/**
 * Offers a reload once a script fails to load because an upgrade has removed it. Returns the same
 * check for other files, which says whether the page is out of date.
 */
function offerReload(app: App): (file: string) => Promise<boolean> {
  let isOutdated = false;
  const isShown = (): boolean => isOutdated;
  app.addCommand('engine:reload', {
    icon: RefreshCw,
    className: 'primary',
    isVisible: isShown,
    execute: () => location.reload(),
  });
  const text = COMMANDS['engine:reload'].label;
  const button = { text, title: PLAY.outdated, className: 'palette-button' };
  app.addTool('engine:reload', { rank: 3, isShown, button });

  const check = async (file: string): Promise<boolean> => {
    // A proxy may answer 404 while the server is away, but then it does so for the page too.
    if ((await readStatus(file)) === 404 && (await readStatus(location.href)) === 200) {
      isOutdated = true;
      app.shell.arrange();
    }
    return isOutdated;
  };
  const onError = ({ target }: Event): void => {
    if (target instanceof HTMLScriptElement) void check(target.src);
  };
  document.addEventListener('error', onError, { ...app.shell.lifetime, capture: true });
  return check;
}

async function readStatus(url: string): Promise<number | undefined> {
  const signal = AbortSignal.timeout(CHECK_MS);
  const reply = await fetch(url, { method: 'HEAD', cache: 'no-store', signal }).catch(() => null);
  return reply?.status;
}
