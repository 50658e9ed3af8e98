import type { Coach } from '../model/coach';
import type { Workspace } from '../model/workspace';
import type { Command, Plugin } from '../shell/app';
import { GameDock } from '../shell/dock';
import { gameCommands } from '../shell/game-commands';
import { COACH, DOCK, WORKSPACE } from '../shell/tokens';
import { welcome } from '../widgets/game/welcome';

/** A tab for each open game, and the ways to close and arrange them. */
export const tabsPlugin: Plugin<GameDock> = {
  id: 'tictactoe:tabs',
  autoStart: true,
  requires: [WORKSPACE],
  optional: [COACH],
  provides: DOCK,
  activate(app, workspace: Workspace, coach: Coach | null) {
    const { commands, gameButtons: buttons, shell } = app;
    const dock = new GameDock({ workspace, commands, buttons, coach });
    const isEmpty = (): boolean => !workspace.current;
    shell.addPanel('board', dock, { area: 'main', isAvailable: () => !isEmpty() });
    shell.addPanel('board', welcome(commands), { area: 'main', isAvailable: isEmpty });
    shell.arranged.connect(() => dock.setCompact(shell.isCompact));

    gameCommands(app, workspace)('tabs:close', {
      label: 'Close game',
      keys: ['W'],
      menus: { Game: 40, Menu: 12 },
      execute: (model) => workspace.close(model),
    });
    app.addCommand('tabs:reopen', {
      label: 'Reopen closed game',
      keys: ['Shift W'],
      menus: { Game: 41, Menu: 13 },
      isEnabled: () => workspace.canReopen,
      execute: () => workspace.reopen(),
    });

    let rank = 30;
    const add = (id: string, label: string, command: Command): void =>
      app.addCommand(`tabs:${id}`, { ...command, label, menus: { View: rank++ } });
    const withTabs = { isEnabled: () => workspace.tabs.length > 1 };
    const withSplit = { isEnabled: () => dock.isSplit };
    add('next', 'Next tab', { ...withTabs, keys: ['T'], execute: () => dock.cycle(1) });
    add('previous', 'Previous tab', {
      ...withTabs,
      keys: ['Shift T'],
      execute: () => dock.cycle(-1),
    });
    add('split', 'Move tab to the side', {
      isEnabled: () => dock.canSplit,
      execute: () => dock.split(),
    });
    add('merge', 'Merge all tabs', { ...withSplit, execute: () => dock.merge() });
    add('grow', 'Give this game more room', { ...withSplit, execute: () => dock.scale(1.25) });
    add('shrink', 'Give this game less room', { ...withSplit, execute: () => dock.scale(0.8) });
    return dock;
  },
};
