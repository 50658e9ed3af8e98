import { ArchiveRestore, FolderOpen, PanelLeft, Trash2 } from 'lucide';
import { canDelete, deleteWithUndo, type Deletion, savedFormOf } from '../model/saving/deletion';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { gameCommands } from '../shell/game-commands';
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
      icon: PanelLeft,
      keywords: 'sidebar panel',
      menus: { View: 11 },
      isToggled: () => shell.shows('games'),
      execute: () => shell.toggle('games'),
    });
    app.addTool(TOGGLE, {
      rank: 0,
      isShown: () => shell.shows('board') && !shell.shows('games'),
    });

    app.addCommand('saved-games:show', {
      label: 'Open a saved game',
      icon: FolderOpen,
      keywords: 'load restore resume find',
      menus: { Game: 19 },
      execute: () => shell.reveal('games'),
    });

    workspace.foundUnplayable.connect((_, saved) => showUnplayable(saved));
    app.addCommand(openSaved, { execute: ({ game }) => workspace.open({ id: game as string }) });
    app.addCommand(reloadSaved, { label: 'Try again', execute: () => savedGames.refresh() });

    let deletion: Deletion | undefined;
    app.addCommand(deleteSaved, {
      execute: ({ game }) => {
        const saved = savedGames.find(game);
        if (saved) deletion = deleteWithUndo(workspace, saved);
      },
    });
    // Opening a game in another browser tab undoes its deletion, as it does in this one.
    const channel = new BroadcastChannel('tictactoe:opening');
    workspace.opening.connect((_, id) => channel.postMessage(id));
    channel.onmessage = ({ data }) => {
      if (data === deletion?.id) notices.undo(deletion);
    };
    gameCommands(app, workspace)('saved-games:delete-current', {
      label: 'Delete game',
      icon: Trash2,
      keywords: 'remove erase discard',
      menus: { Game: 22 },
      isEnabled: (model) => {
        const saved = savedFormOf(workspace, model);
        return !saved || canDelete(workspace, saved);
      },
      execute: (model) => {
        const saved = savedFormOf(workspace, model);
        if (saved) deletion = deleteWithUndo(workspace, saved);
        else workspace.close(model);
      },
    });
    app.addCommand('saved-games:undo-delete', {
      label: 'Undo delete',
      icon: ArchiveRestore,
      menus: { Edit: 30 },
      isEnabled: () => notices.current === deletion,
      execute: () => notices.undo(),
    });
  },
};
