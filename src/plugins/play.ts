import { type Square, SQUARES } from '../engine/rules/board';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { gameCommands, performs } from '../shell/game-commands';
import { WORKSPACE } from '../shell/tokens';
import { CommandId } from '../widgets/base/commands';
import { NewGameDialog } from '../widgets/dialogs/new-game-dialog';

/** Starting a game, and playing it. */
export const playPlugin: Plugin = {
  id: 'tictactoe:play',
  autoStart: true,
  requires: [WORKSPACE],
  activate(app, workspace: Workspace) {
    const add = gameCommands(app, workspace);
    app.addCommand(CommandId.newGame, {
      label: 'New game',
      keys: ['N'],
      menus: { Game: 10, Menu: 10 },
      execute: () => new NewGameDialog(workspace, app.settings).open(),
    });

    const command = CommandId.playSquare;
    add(command, {
      label: 'Play a square',
      isEnabled: (model, { square }) => model.playableSquares.some((each) => each === square),
      execute: (model, { square }) => model.play(square as Square),
    });
    for (const square of SQUARES) {
      // Some layouts need Shift for digits. On the board, they work even with single keys off.
      const keys = [`${square + 1}`, `Shift ${square + 1}`];
      app.addKeys(command, keys, { args: { square } });
      app.addKeys(command, keys, { args: { square }, selector: '.board' });
    }

    add('play:undo', {
      ...performs('undo', { rank: 1, repeats: true }),
      label: 'Undo',
      keys: ['Accel Z'],
      menus: { Edit: 10 },
    });
    add('play:redo', {
      ...performs('redo', { rank: 2, repeats: true }),
      label: 'Redo',
      keys: ['Accel Shift Z', 'Ctrl Y'],
      menus: { Edit: 11 },
    });
    add('play:ask-again', { ...performs('ask-again', { rank: 2 }), label: 'Retry' });
    add('play:again', {
      ...performs('play-again', { rank: 9, isPrimary: true }),
      label: 'Play again',
      keys: ['P'],
      menus: { Game: 22 },
      execute: (model) => {
        workspace.activate(model);
        model.perform('play-again');
      },
    });
  },
};
