import { Check, Save } from 'lucide';
import { readLink } from '../api/links';
import type { SavedGame } from '../api/saved-game';
import type { Access } from '../model/access';
import { LocalGame } from '../model/game/local-game';
import type { OnlineGames } from '../model/online/online-games';
import { LiveUpdates } from '../model/saving/live-updates';
import type { Workspace } from '../model/workspace';
import type { App, Plugin } from '../shell/app';
import type { GameDock } from '../shell/dock';
import { gameCommands } from '../shell/game-commands';
import { ACCESS, DOCK, ONLINE, WORKSPACE } from '../shell/tokens';
import { saveStatus } from '../widgets/saved-games/save-status';
import { COMMANDS } from '../words/commands';
import { SAVING } from '../words/saving';

/** Saving games, choosing in a conflict, and keeping in touch with the server. */
export const savingPlugin: Plugin = {
  id: 'tictactoe:saving',
  autoStart: true,
  requires: [WORKSPACE, DOCK, ACCESS],
  optional: [ONLINE],
  activate(app, workspace: Workspace, dock: GameDock, access: Access, online: OnlineGames | null) {
    const { commands } = app;
    const { notices, savedGames, saves } = workspace;
    dock.forEachPanel(({ footer, tab }) =>
      footer.insertWidget(0, saveStatus(workspace, commands, tab)),
    );
    app.addCommand('saving:retry', {
      execute: () => (access.isRefused ? commands.execute('access:enter-key') : workspace.retry()),
    });

    const add = gameCommands(app, workspace, LocalGame);
    add('saving:save', {
      // Only the button has `game`. It answers where it was pressed, and the menu item stays as it is.
      label: (tab, { game }) =>
        COMMANDS['saving:save'].say(game ? tab?.model.saveState.kind : undefined),
      icon: (tab, { game }) => (game && tab?.model.saveState.kind === 'saved' ? Check : Save),
      keys: ['Accel S'],
      menus: { Game: 20 },
      execute: ({ model }) => model.save(),
    });
    add('saving:take-theirs', {
      label: (tab) => COMMANDS['saving:take-theirs'].say(Boolean(findTheirs(tab?.model))),
      execute: (tab) => {
        if (findTheirs(tab.model)) saves.discard(tab.model.id);
        else workspace.closedGames.close(tab);
        workspace.refresh();
      },
    });
    add('saving:keep-copy', {
      className: 'primary',
      execute: ({ model }) => {
        saves.keepCopy(model.id);
        notices.show({ text: SAVING.copied });
        void savedGames.refresh();
      },
    });

    // A guest's invitation or seat stands in for an API key, so a guest is not asked for one.
    // Anybody else is asked at the first refusal.
    const link = readLink(location.href);
    let asksForKey = !(link && (link.seat ?? online?.tickets.receive(link)));
    access.changed.connect(() => {
      if (!asksForKey || !access.isRefused) return;
      asksForKey = false;
      void app.started.then(() => commands.execute('access:enter-key'));
    });
    void app.started.then(() => followServer(app, workspace, access));
  },
};

/** The server's version of a game that is in conflict, if that can be played. */
function findTheirs(model?: LocalGame): SavedGame | null {
  const state = model?.saveState;
  return state?.kind === 'conflict' && state.theirs?.game ? state.theirs : null;
}

function followServer({ shell }: App, workspace: Workspace, access: Access): void {
  let live: LiveUpdates | undefined;
  // A page in the background costs the server nothing, and catches up when it is shown.
  const followLive = (): void => {
    if (workspace.isFullFeatured && !document.hidden && !access.isRefused) {
      live ??= new LiveUpdates(workspace, access.connection);
    } else {
      live?.dispose();
      live = undefined;
    }
  };
  const catchUp = (): void => {
    workspace.retry();
    workspace.refresh();
  };
  access.changed.connect(() => access.isRefused || catchUp());
  workspace.savedGames.changed.connect(followLive);
  document.addEventListener('visibilitychange', followLive, shell.lifetime);
  window.addEventListener('online', catchUp, shell.lifetime);
  window.addEventListener('focus', () => live ?? workspace.refresh(), shell.lifetime);
  workspace.refresh();
}
