import { ArchiveRestore, FolderOpen, PanelLeft, Trash2 } from 'lucide';
import type { SavedGame } from '../api/saved-game';
import { other } from '../engine/rules/board';
import { findOutcome } from '../engine/rules/outcome';
import type { OnlineGames } from '../model/online/online-games';
import { canDelete, deleteWithUndo } from '../model/saving/deletion';
import { followSeats } from '../model/saving/seats';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { gameCommands } from '../shell/game-commands';
import { ONLINE, WORKSPACE } from '../shell/tokens';
import { askFirst } from '../widgets/dialogs/confirm-dialog';
import { showUnplayable } from '../widgets/dialogs/unplayable-dialog';
import { Sidebar } from '../widgets/saved-games/sidebar';
import { COMMANDS } from '../words/commands';
import { DELETING } from '../words/saving';
import { fitNames } from '../words/titles';

/** The sidebar: finding, opening and deleting saved games. */
export const savedGamesPlugin: Plugin = {
  id: 'tictactoe:saved-games',
  autoStart: true,
  requires: [WORKSPACE],
  optional: [ONLINE],
  activate(app, workspace: Workspace, online: OnlineGames | null) {
    const { commands, shell } = app;
    const { notices, savedGames } = workspace;
    if (online) followSeats(workspace, online);
    const sidebar = new Sidebar(workspace, commands);
    shell.addPanel('games', sidebar, { area: 'left', setting: 'showGames' });
    app.addCommand('saved-games:toggle', {
      icon: PanelLeft,
      menus: { View: 11 },
      isToggled: () => shell.shows('games'),
      execute: () => shell.toggle('games'),
    });
    app.addTool('saved-games:toggle', {
      rank: 0,
      isShown: () => shell.shows('board') && !shell.shows('games'),
    });

    app.addCommand('saved-games:show', {
      icon: FolderOpen,
      menus: { Game: 18 },
      execute: () => shell.reveal('games'),
    });

    workspace.foundUnplayable.connect((_, saved) => showUnplayable(saved));
    app.addCommand('saved-games:open', {
      execute: ({ game }) => workspace.open({ id: game as string }),
    });
    app.addCommand('saved-games:reload', { execute: () => savedGames.refresh() });

    app.addCommand('saved-games:delete', {
      execute: ({ game }) => {
        const saved = savedGames.find(game);
        if (!saved) return;
        // The notice takes the focus. Left to itself, that would go to a board, where Enter moves.
        deleteGame(workspace, saved, (isUndone) => {
          const hasFocus = document.activeElement?.closest('.notices');
          if (isUndone) sidebar.focusGame(saved.id);
          else if (hasFocus && !notices.current?.deletes) sidebar.activate();
        });
      },
    });
    gameCommands(app, workspace)('saved-games:delete-current', {
      icon: Trash2,
      menus: { Game: 25, More: 40 },
      isEnabled: ({ model: { saved } }) => !saved || canDelete(workspace, saved),
      execute: (tab) => {
        if (tab.model.saved) deleteGame(workspace, tab.model.saved);
        else workspace.closedGames.close(tab);
      },
    });
    app.addCommand('saved-games:undo-delete', {
      icon: ArchiveRestore,
      menus: { Edit: 30 },
      isEnabled: () => Boolean(notices.current?.deletes),
      execute: () => notices.undo(),
    });
  },
};

/** Asks first if somebody at another screen is still playing the game. */
function deleteGame(
  workspace: Workspace,
  saved: SavedGame,
  onEnded?: (isUndone: boolean) => void,
): void {
  const { savedGames } = workspace;
  const seat = workspace.findSeat(saved);
  // The opponent may move while the question is open, and a delete names the version that it saw.
  const findLatest = (): SavedGame =>
    savedGames.find(saved.id) ?? workspace.find(saved.id)?.model.saved ?? saved;
  const remove = (): void => deleteWithUndo(workspace, findLatest(), onEnded);
  if (seat && isRunning(saved)) {
    const say = saved.online?.ownSeat === undefined ? DELETING.effect : DELETING.leaving;
    const effect = fitNames(say(saved.players[other(seat.player)]), saved);
    const confirm = COMMANDS['saved-games:delete-current'].label;
    const dialog = askFirst({ ...DELETING, effect, confirm }, remove);
    savedGames.changed.connect(() => isRunning(findLatest()) || dialog.close(), dialog);
  } else remove();
}

function isRunning({ game, online }: SavedGame): boolean {
  return game ? findOutcome(game, online).status === 'playing' : false;
}
