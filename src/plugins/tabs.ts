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
    shell.addPanel(dock, { id: 'board', area: 'main', isAvailable: () => !isEmpty() });
    shell.addPanel(welcome(commands), { id: 'board', area: 'main', isAvailable: isEmpty });
    shell.compactChanged.connect(() => dock.setCompact(shell.isCompact));
    dock.setCompact(shell.isCompact);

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

    const withTabs = (): boolean => workspace.tabs.length > 1;
    const withSplit = (): boolean => dock.isSplit;
    const arrangements: Record<string, Command> = {
      'tabs:next': {
        label: 'Next tab',
        keys: ['T'],
        isEnabled: withTabs,
        execute: () => dock.cycle(1),
      },
      'tabs:previous': {
        label: 'Previous tab',
        keys: ['Shift T'],
        isEnabled: withTabs,
        execute: () => dock.cycle(-1),
      },
      'tabs:split': {
        label: 'Move tab to the side',
        isEnabled: () => dock.canSplit,
        execute: () => dock.split(),
      },
      'tabs:merge': { label: 'Merge all tabs', isEnabled: withSplit, execute: () => dock.merge() },
      'tabs:grow': {
        label: 'Give this game more room',
        isEnabled: withSplit,
        execute: () => dock.resizeCurrent(1.25),
      },
      'tabs:shrink': {
        label: 'Give this game less room',
        isEnabled: withSplit,
        execute: () => dock.resizeCurrent(0.8),
      },
    };
    for (const [index, [id, command]] of Object.entries(arrangements).entries()) {
      app.addCommand(id, { ...command, menus: { View: 30 + index } });
    }
    return dock;
  },
};
