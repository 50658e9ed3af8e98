import {
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  PanelRight,
  Pause,
  Play,
} from 'lucide';
import type { Coach } from '../model/coach/coach';
import type { GameModel } from '../model/game/game-model';
import { Replay } from '../model/game/replay';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { gameCommands } from '../shell/game-commands';
import { COACH, WORKSPACE } from '../shell/tokens';
import { CommandId } from '../widgets/base/commands';
import { MoveList } from '../widgets/moves/move-list';

const TOGGLE = 'moves:toggle';

/** The list of moves, and looking back through them. */
export const movesPlugin: Plugin = {
  id: 'tictactoe:moves',
  autoStart: true,
  requires: [WORKSPACE],
  optional: [COACH],
  activate(app, workspace: Workspace, coach: Coach | null) {
    const { commands, shell } = app;
    const list = new MoveList({ workspace, commands, coach, buttons: app.gameButtons });
    shell.addPanel('moves', list, { area: 'right', setting: 'showMoves' });
    app.addCommand(TOGGLE, {
      label: 'Moves',
      icon: PanelRight,
      keywords: 'history list panel',
      menus: { View: 12, Menu: 21 },
      isToggled: () => shell.shows('moves'),
      execute: () => shell.toggle('moves'),
    });
    app.addTool(TOGGLE, { rank: 6, isShown: () => !shell.isCompact && !shell.shows('moves') });

    const add = gameCommands(app, workspace);
    add(CommandId.viewMove, { execute: (model, { count }) => model.view(Number(count)) });
    const back = { isEnabled: (model: GameModel) => model.shownCount > 0 };
    const forth = { isEnabled: (model: GameModel) => model.isViewingPast };
    // The board keeps the plain arrows for its squares, so each has a twin with Shift.
    add(CommandId.firstMove, {
      ...back,
      label: 'First move',
      icon: ChevronFirst,
      keys: ['Home', 'Shift ArrowUp'],
      menus: { Edit: 20 },
      execute: (model) => model.view(0),
    });
    add(CommandId.previousMove, {
      ...back,
      label: 'Previous move',
      icon: ChevronLeft,
      keys: ['Shift ArrowLeft', 'ArrowLeft'],
      menus: { Edit: 21 },
      execute: (model) => model.view(model.shownCount - 1),
    });
    add(CommandId.nextMove, {
      ...forth,
      label: 'Next move',
      icon: ChevronRight,
      keys: ['Shift ArrowRight', 'ArrowRight'],
      menus: { Edit: 23 },
      execute: (model) => model.view(model.shownCount + 1),
    });
    add(CommandId.lastMove, {
      ...forth,
      label: 'Last move',
      icon: ChevronLast,
      keys: ['End', 'Shift ArrowDown'],
      menus: { Edit: 24 },
      execute: (model) => model.view(Infinity),
    });
    add('moves:return', {
      label: 'Back to the game',
      icon: ChevronLast,
      button: { rank: 9, layer: 1, className: 'primary', isShown: forth.isEnabled },
      execute: (model) => model.view(Infinity),
    });

    const replay = new Replay();
    replay.changed.connect(() => commands.notifyCommandChanged(CommandId.replay));
    commands.commandExecuted.connect((_, { id }) => id === CommandId.replay || replay.stop());
    add(CommandId.replay, {
      label: (model) => (replay.isPlaying(model) ? 'Pause' : 'Play the moves'),
      icon: (model) => (replay.isPlaying(model) ? Pause : Play),
      keywords: 'replay watch',
      keys: ['A'],
      menus: { Edit: 22 },
      isEnabled: (model) => model.game.moves.length > 0,
      execute: (model) => replay.toggle(model),
    });
  },
};
