import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, Pause, Play, Undo2 } from 'lucide';
import type { GameModel } from '../model/game/game-model';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { type GameCommand, gameCommands } from '../shell/game-commands';
import { WORKSPACE } from '../shell/tokens';
import { COMMANDS } from '../words/commands';

/** Looking back through the moves, and along a side line. */
export const movesPlugin: Plugin = {
  id: 'tictactoe:moves',
  autoStart: true,
  requires: [WORKSPACE],
  activate(app, workspace: Workspace) {
    const add = gameCommands(app, workspace);
    add('moves:view', {
      execute: ({ model }, { count, isAside }) =>
        model.view(Number(count), isAside ? model.sideLine : null),
    });
    // The board keeps the plain arrows for its squares, so each has a twin with Shift.
    add('moves:first', {
      ...stepBy(-Infinity),
      icon: ChevronFirst,
      keys: ['Home', 'Shift ArrowUp'],
      menus: { Edit: 20 },
    });
    add('moves:previous', {
      ...stepBy(-1),
      icon: ChevronLeft,
      keys: ['Shift ArrowLeft', 'ArrowLeft'],
      menus: { Edit: 21 },
    });
    add('moves:next', {
      ...stepBy(1),
      icon: ChevronRight,
      keys: ['Shift ArrowRight', 'ArrowRight'],
      menus: { Edit: 23 },
    });
    const toEnd = { ...stepBy(Infinity), icon: ChevronLast };
    add('moves:last', { ...toEnd, keys: ['End', 'Shift ArrowDown'], menus: { Edit: 24 } });
    add('moves:return', { ...toEnd, className: 'primary' });
    add('moves:leave-line', {
      icon: Undo2,
      isEnabled: ({ model }) => model.sideLine !== null,
      execute: ({ model, scene }) => model.view(scene.returnsTo ?? Infinity),
    });
    app.addButtons({
      past: ['moves:return', 'table:more'],
      'side-line': ['moves:leave-line', 'play:from-here', 'table:more'],
    });

    add('moves:replay', {
      label: (tab) => COMMANDS['moves:replay'].say(Boolean(tab?.replay.isPlaying)),
      icon: (tab) => (tab?.replay.isPlaying ? Pause : Play),
      keys: ['A'],
      menus: { Edit: 22 },
      isEnabled: ({ model }) => model.line.moves.length > 0,
      execute: ({ replay }) => (replay.isPlaying ? replay.stop() : replay.start()),
    });
  },
};

function stepBy(count: number): GameCommand<GameModel> {
  return {
    isEnabled: ({ model: { shown, line } }) =>
      shown.moves.length !== (count < 0 ? 0 : line.moves.length),
    execute: ({ model }) => model.step(count),
  };
}
