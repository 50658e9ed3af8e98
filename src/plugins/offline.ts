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
    const { savedGames, saves } = workspace;
    savedGames.recent = new RecentGames(app.storage, saves, () => workspace.now);
    saves.changed.connect(() => savedGames.isOffline && savedGames.recall());

    // Plain HTTP on a network has none.
    const { serviceWorker } = navigator as Partial<Navigator>;
    if (!serviceWorker) return;
    const register = app.defer(async () => {
      if (IS_RELEASE) return serviceWorker.register('static/service-worker.js', { scope: './' });
      const older = await serviceWorker.getRegistration();
      if (older?.scope === new URL('./', location.href).href) await older.unregister();
      return undefined;
    });
    // An upgrade restarts the server, after which the page catches up.
    const lookForUpgrade = async (): Promise<void> => {
      if (!upgrade.isOutdated && (await upgrade.check())) await (await register())?.update();
    };
    const throttler = new Throttler(lookForUpgrade, { limit: PAUSE_MS, edge: 'trailing' });
    workspace.refreshed.connect(() => void throttler.invoke().catch(() => undefined));
  },
};
