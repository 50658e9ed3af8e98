import { Throttler } from '@lumino/polling';
import { RecentGames } from '../model/saving/recent-games';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { UPGRADE, WORKSPACE } from '../shell/tokens';
import type { Upgrade } from '../shell/upgrade';

const PAUSE_MS = 2000;

/** Keeps the app and the latest games on the device, for when there is no server. */
export const offlinePlugin: Plugin = {
  id: 'tictactoe:offline',
  autoStart: true,
  requires: [WORKSPACE, UPGRADE],
  activate(app, workspace: Workspace, upgrade: Upgrade) {
    const throttle = (run: () => unknown): (() => void) => {
      const throttler = new Throttler(run, { limit: PAUSE_MS, edge: 'trailing' });
      return () => void throttler.invoke().catch(() => undefined);
    };
    const recent = new RecentGames(workspace, app.storage);
    workspace.savedGames.changed.connect(throttle(() => recent.write()));
    window.addEventListener('pagehide', () => recent.write(), app.shell.lifetime);

    // Plain HTTP on a network has none.
    const { serviceWorker } = navigator as Partial<Navigator>;
    if (!serviceWorker) return;
    const register = app.defer(async () => {
      if (IS_RELEASE) return serviceWorker.register('static/service-worker.js', { scope: './' });
      await (await serviceWorker.getRegistration())?.unregister();
      return undefined;
    });
    // An upgrade restarts the server, after which the page catches up.
    const lookForUpgrade = async (): Promise<void> => {
      if (!upgrade.isOutdated && (await upgrade.check())) await (await register())?.update();
    };
    workspace.refreshed.connect(throttle(lookForUpgrade));
  },
};
