import type { Notice } from '../model/notices';
import { deleteWithUndo } from '../model/saving/deletion';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { WORKSPACE } from '../shell/tokens';
import { CommandId } from '../widgets/base/commands';
import { showUnplayable } from '../widgets/dialogs/unplayable-dialog';
import { Sidebar } from '../widgets/saved-games/sidebar';

const { openSaved, reloadSaved, deleteSaved } = CommandId;
const TOGGLE = 'saved-games:toggle';

/** The sidebar: finding, opening and deleting saved games. */
export const savedGamesPlugin: Plugin = {
  id: 'tictactoe:saved-games',
  autoStart: true,
  requires: [WORKSPACE],
  activate(app, workspace: Workspace) {
    const { commands, shell } = app;
    const { notices, savedGames } = workspace;
    const sidebar = new Sidebar(workspace, commands);
    shell.addPanel('games', sidebar, { area: 'left', setting: 'showGames' });
    app.addCommand(TOGGLE, {
      label: 'Saved games',
      menus: { View: 11 },
      isToggled: () => shell.shows('games'),
      execute: () => shell.toggle('games'),
    });
    app.addTool(TOGGLE, () => shell.isCompact && shell.shows('board'), { text: 'Games' });

    workspace.foundUnplayable.connect((_, saved) => showUnplayable(saved));
    app.addCommand(openSaved, { execute: ({ game }) => workspace.open({ id: game as string }) });
    app.addCommand(reloadSaved, { label: 'Try again', execute: () => savedGames.refresh() });

    let deletion: Notice | undefined;
    app.addCommand(deleteSaved, {
      execute: ({ game }) => {
        const saved = savedGames.find(game);
        if (saved) deletion = deleteWithUndo(workspace, saved);
      },
    });
    app.addCommand('saved-games:undo-delete', {
      label: 'Undo delete',
      menus: { Edit: 30 },
      isEnabled: () => notices.current === deletion,
      execute: () => notices.undo(),
    });
  },
};
