import { h } from '@lumino/virtualdom';
import {
  ArrowLeft,
  ArrowRight,
  ChevronDown,
  Columns2,
  ListX,
  Merge,
  Minus,
  Plus,
  Undo2,
  X,
} from 'lucide';
import type { Coach } from '../model/coach/coach';
import type { GameModel } from '../model/game/game-model';
import { titleOf } from '../model/game/phrases';
import type { Workspace } from '../model/workspace';
import type { App, Command, Plugin } from '../shell/app';
import { GameDock } from '../shell/dock';
import { gameCommands } from '../shell/game-commands';
import { COACH, DOCK, WORKSPACE } from '../shell/tokens';
import { CommandId } from '../widgets/base/commands';
import { button } from '../widgets/base/controls';
import { icon } from '../widgets/base/graphics';
import { type Content, view } from '../widgets/base/view';
import { welcome } from '../widgets/game/welcome';

const SHOW = 'tabs:show';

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

    dock.addRequested.connect((_, bar) => {
      bar.currentTitle?.owner.activate();
      void commands.execute(CommandId.newGame, { opensTab: true });
    });
    void app.started.then(() => {
      let wasSplit = dock.isSplit;
      dock.layoutModified.connect(() => {
        if (shell.isCompact || wasSplit === dock.isSplit) return;
        wasSplit = dock.isSplit;
        shell.makeRoom(wasSplit);
      });
      if (!wasSplit && !shell.isCompact) shell.makeRoom(false);
    });

    addClosing(app, workspace);
    addArranging(app, workspace, dock);
    addSwitcher(app, workspace, dock);
    return dock;
  },
};

function addClosing(app: App, workspace: Workspace): void {
  gameCommands(app, workspace)('tabs:close', {
    label: 'Close game',
    icon: X,
    keywords: 'tab quit leave',
    keys: ['W'],
    menus: { Game: 50, Menu: 14, Tab: 5 },
    execute: (model) => workspace.close(model),
  });
  const finished = (): GameModel[] => workspace.games.filter(({ isOver }) => isOver);
  app.addCommand('tabs:close-finished', {
    label: 'Close finished games',
    icon: ListX,
    keywords: 'tabs tidy',
    menus: { Game: 51, Tab: 6 },
    isEnabled: () => finished().length > 0,
    execute: () => finished().forEach((model) => workspace.close(model)),
  });
  app.addCommand('tabs:reopen', {
    label: 'Reopen closed game',
    icon: Undo2,
    keys: ['Shift W'],
    menus: { Game: 52, Tab: 7 },
    isEnabled: () => workspace.canReopen,
    execute: () => workspace.reopen(),
  });
}

function addArranging(app: App, workspace: Workspace, dock: GameDock): void {
  const withTabs = { isEnabled: () => workspace.tabs.length > 1 };
  const withSplit = { isEnabled: () => dock.isSplit, isVisible: () => dock.isSplit };
  const commands: Record<string, Command> = {
    next: {
      ...withTabs,
      label: 'Next tab',
      icon: ArrowRight,
      keys: ['T'],
      execute: () => dock.cycle(1),
    },
    previous: {
      ...withTabs,
      label: 'Previous tab',
      icon: ArrowLeft,
      keys: ['Shift T'],
      execute: () => dock.cycle(-1),
    },
    split: {
      label: 'Move tab to the side',
      icon: Columns2,
      keywords: 'split view',
      menus: { Tab: 4 },
      isEnabled: () => dock.canSplit,
      execute: () => dock.split(),
    },
    merge: {
      ...withSplit,
      label: 'Merge all tabs',
      icon: Merge,
      keywords: 'unsplit',
      execute: () => dock.merge(),
    },
    grow: {
      ...withSplit,
      label: 'Give this game more room',
      icon: Plus,
      execute: () => dock.scale(1.25),
    },
    shrink: {
      ...withSplit,
      label: 'Give this game less room',
      icon: Minus,
      execute: () => dock.scale(0.8),
    },
  };
  for (const [index, [id, command]] of Object.entries(commands).entries()) {
    app.addCommand(`tabs:${id}`, { ...command, menus: { ...command.menus, View: 30 + index } });
  }
}

/** A phone has no tab bar. The header names the current game, and opens a menu of the others. */
function addSwitcher(app: App, workspace: Workspace, dock: GameDock): void {
  const { shell } = app;
  const calls = (model?: GameModel): boolean =>
    model !== workspace.current && Boolean(model?.isWaitingForMe);
  app.addCommand(SHOW, {
    label: ({ id, label }) =>
      `${label as string}${calls(workspace.find(id)) ? ' · waiting for you' : ''}`,
    isToggled: ({ id }) => id === workspace.current?.id,
    execute: ({ id }) => workspace.activate(workspace.find(id)),
  });
  const menu = app.menus.createEmpty('Open games');
  const open = ({ currentTarget, detail }: MouseEvent): void => {
    menu.clearItems();
    for (const args of dock.labeled) menu.addItem({ command: SHOW, args });
    menu.addItem({ type: 'separator' });
    for (const command of [CommandId.newGame, 'tabs:close', 'tabs:close-finished', 'tabs:reopen'])
      menu.addItem({ command });
    const { left, bottom } = (currentTarget as Element).getBoundingClientRect();
    menu.open(left, bottom);
    if (detail === 0) menu.activateNextItem(); // It was opened by key.
  };
  const render = (): Content => {
    const { current } = workspace;
    if (!current || !shell.isCompact || !shell.shows('board')) return [];
    const title = titleOf(current.content);
    const count = workspace.games.filter(calls).length;
    const waiting = count > 0 ? `${count} waiting` : '';
    const face = [
      h.span({ className: 'name' }, title),
      icon(ChevronDown),
      waiting ? h.span({ className: 'waiting' }, waiting) : null,
    ];
    const name = `Open games: ${title}${waiting && `, ${waiting}`}`;
    return [button('', face, open, { 'aria-label': name, 'aria-haspopup': 'menu' })];
  };
  shell.addToHeader(view('switcher', [shell.arranged], render), 1);
}
