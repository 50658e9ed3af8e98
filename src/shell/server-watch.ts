import { LiveUpdates } from '../model/saving/live-updates';
import type { App } from '../widgets/base/controls';

/** Keeps the workspace in touch with the server: live where it can be, and with a key if needed. */
export function watchServer({ access, commands, workspace }: App, isGuest: boolean): void {
  let live: LiveUpdates | undefined;
  // A page in the background costs the server nothing, and catches up when it is shown.
  const followLive = (): void => {
    if (workspace.isFullFeatured && !document.hidden && !access.isRefused) {
      live ??= new LiveUpdates(workspace);
    } else {
      live?.dispose();
      live = undefined;
    }
  };
  const catchUp = (): void => {
    workspace.saves.retry();
    void workspace.refresh();
  };

  // A guest's invitation stands for a key, so a guest is not asked for one.
  let shouldAsk = !isGuest;
  access.changed.connect(() => {
    if (!access.isRefused) catchUp();
    else if (shouldAsk) void commands.execute('api-key');
    shouldAsk = false;
  });
  workspace.savedGames.changed.connect(followLive);
  document.addEventListener('visibilitychange', followLive);
  window.addEventListener('online', catchUp);
  window.addEventListener('focus', () => live ?? void workspace.refresh());
  void workspace.refresh();
}
