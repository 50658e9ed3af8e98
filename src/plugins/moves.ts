import type { Coach } from '../model/coach';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { gameCommands } from '../shell/game-commands';
import { COACH, WORKSPACE } from '../shell/tokens';
import { CommandId } from '../widgets/base/commands';
import { MoveList } from '../widgets/moves/move-list';

/** The list of moves, and looking back through them. */
export const movesPlugin: Plugin = {
  id: 'tictactoe:moves',
  autoStart: true,
  requires: [WORKSPACE],
  optional: [COACH],
  activate(app, workspace: Workspace, coach: Coach | null) {
    const list = new MoveList(workspace, app.commands, coach);
    app.shell.addPanel('moves', list, { area: 'right', setting: 'showMoves' });
    app.addCommand('moves:toggle', {
      label: 'Moves',
      menus: { View: 12, Menu: 21 },
      isToggled: () => app.shell.shows('moves'),
      execute: () => app.shell.toggle('moves'),
    });

    const add = gameCommands(app, workspace);
    add(CommandId.viewMove, { execute: (model, { count }) => model.view(Number(count)) });
    add('moves:previous', {
      label: 'Previous move',
      keys: ['Shift ArrowLeft'],
      menus: { Edit: 20 },
      isEnabled: (model) => model.shown.moves.length > 0,
      execute: (model) => model.view(model.shown.moves.length - 1),
    });
    add('moves:next', {
      label: 'Next move',
      keys: ['Shift ArrowRight'],
      menus: { Edit: 21 },
      isEnabled: (model) => model.isViewingPast,
      execute: (model) => model.view(model.shown.moves.length + 1),
    });
  },
};
