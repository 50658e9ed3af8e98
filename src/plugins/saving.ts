import { Check, Save } from 'lucide';
import { readLink } from '../api/links';
import type { Access } from '../model/access';
import type { GameModel } from '../model/game/game-model';
import type { OnlineGames } from '../model/online/online-games';
import { LiveUpdates } from '../model/saving/live-updates';
import type { Workspace } from '../model/workspace';
import type { App, Plugin } from '../shell/app';
import { gameCommands, performs } from '../shell/game-commands';
import { ACCESS, ONLINE, WORKSPACE } from '../shell/tokens';
import { CommandId } from '../widgets/base/commands';
import { clock } from '../widgets/base/time';
import { type Content, view } from '../widgets/base/view';
import { saveStatus } from '../widgets/saved-games/save-status';

/** Saving games, choosing in a conflict, and keeping in touch with the server. */
export const savingPlugin: Plugin = {
  id: 'tictactoe:saving',
  autoStart: true,
  requires: [WORKSPACE, ACCESS],
  optional: [ONLINE],
  activate(app, workspace: Workspace, access: Access, online: OnlineGames | null) {
    const { commands, shell } = app;
    const { notices, savedGames, saves } = workspace;
    const status = (): Content => saveStatus(workspace, commands);
    shell.statusBar.insertWidget(0, view('save-status', [workspace.changed, clock.ticked], status));
    app.addCommand(CommandId.retrySaves, { label: 'Retry', execute: () => saves.retry() });

    const add = gameCommands(app, workspace);
    const isSaved = (model?: GameModel): boolean => {
      const kind = model?.saveState.kind;
      // The button does not blink while a later move is on its way.
      return (
        kind === 'saved' ||
        (kind === 'saving' && Boolean(saves.records.get(model?.id ?? '')?.version))
      );
    };
    add('saving:save', {
      ...performs('save', { rank: 4 }),
      // Only the button has `game`. It answers where it was pressed, and the menu item stays as it is.
      label: (model, { game }) => (isSaved(model) && game ? 'Saved' : 'Save'),
      icon: (model, { game }) => (isSaved(model) && game ? Check : Save),
      keys: ['Accel S'],
      menus: { Game: 20 },
    });
    add(CommandId.takeTheirs, {
      label: (model) => (model?.can('take-theirs') ? 'Use the server’s version' : 'Close it'),
      execute: (model) => {
        if (model.can('take-theirs')) model.perform('take-theirs');
        else workspace.close(model);
        workspace.refresh();
      },
    });
    add(CommandId.keepCopy, {
      label: 'Keep mine as a copy',
      execute: (model) => {
        model.perform('keep-copy');
        notices.show({ text: 'You are now playing a copy.' });
        void savedGames.refresh();
      },
    });

    // A guest's invitation or seat stands in for an API key, so a guest is not asked for one.
    // Anybody else is asked at the first refusal.
    const link = readLink(location.href);
    let asksForKey = !(link && (link.seat ?? online?.seats.receive(link)));
    access.changed.connect(() => {
      if (asksForKey) void app.started.then(() => commands.execute(CommandId.enterKey));
      asksForKey = false;
    });
    void app.started.then(() => followServer(app, workspace, access));
  },
};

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
    workspace.saves.retry();
    workspace.refresh();
  };
  access.changed.connect(() => access.isRefused || catchUp());
  workspace.savedGames.changed.connect(followLive);
  document.addEventListener('visibilitychange', followLive, shell.lifetime);
  window.addEventListener('online', catchUp, shell.lifetime);
  window.addEventListener('focus', () => live ?? workspace.refresh(), shell.lifetime);
  workspace.refresh();
}
