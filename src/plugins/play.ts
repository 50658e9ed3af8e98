import {
  ChevronsUp,
  Crosshair,
  Pencil,
  Play,
  Plus,
  Redo2,
  RotateCcw,
  RotateCw,
  Undo2,
} from 'lucide';
import type { GameModel } from '../model/game/game-model';
import { LocalGame } from '../model/game/local-game';
import type { OnlineGames } from '../model/online/online-games';
import type { Workspace } from '../model/workspace';
import type { App, Plugin } from '../shell/app';
import type { GameDock } from '../shell/dock';
import { gameCommands } from '../shell/game-commands';
import { DOCK, ONLINE, WORKSPACE } from '../shell/tokens';
import { range } from '../util/lists';
import { NewGameDialog } from '../widgets/dialogs/new-game-dialog';
import { PlayOnDialog } from '../widgets/dialogs/play-on-dialog';
import { PlayersDialog } from '../widgets/dialogs/players-dialog';
import { levelName } from '../words/boards';
import { COMMANDS } from '../words/commands';
import { PLAY } from '../words/game';

/** Starting a game, and playing it. */
export const playPlugin: Plugin = {
  id: 'tictactoe:play',
  autoStart: true,
  requires: [WORKSPACE, DOCK],
  optional: [ONLINE],
  activate(app, workspace: Workspace, dock: GameDock, online: OnlineGames | null) {
    addNewGame(app, workspace, online);

    const add = gameCommands(app, workspace);
    add('play:square', {
      execute: (tab, { square, digit, isUnsure }) => {
        if (digit === undefined) tab.choose(Number(square), Boolean(isUnsure));
        else tab.chooseDigit(Number(digit));
      },
    });
    for (const digit of range(9)) {
      // Some layouts need Shift for digits. On the board, they work even with single keys off.
      const keys = [`${digit + 1}`, `Shift ${digit + 1}`];
      app.addKeys('play:square', keys, { args: { digit } });
      app.addKeys('play:square', keys, { args: { digit }, selector: '.board' });
    }
    add('play:jump', {
      icon: Crosshair,
      keys: ['J'],
      menus: { Edit: 12 },
      isVisible: ({ model }) => model.game.rules.size > 3,
      execute: () => dock.currentPanel?.board.jump(),
    });

    app.addButtons({
      playing: ['play:undo', 'coach:hint', 'saving:save', 'table:more'],
      stuck: ['play:undo', 'play:ask-again', 'upgrade:reload', 'saving:save', 'table:more'],
      over: ['coach:review', 'play:again', 'play:next-level', 'table:more'],
    });
    add('play:from-here', {
      icon: Play,
      className: 'primary',
      menus: { Game: 14, More: 15 },
      isEnabled: ({ model }) =>
        model.isViewingPast && model.allowsAnalysis && model.shown.status === 'playing',
      execute: ({ model }) =>
        new PlayOnDialog(model, app.settings, (content) => workspace.start(content)).open(),
    });
    addUndo(app, workspace);
    addLocalCommands(app, workspace);
  },
};

function addNewGame(app: App, workspace: Workspace, online: OnlineGames | null): void {
  const { commands, settings, shell } = app;
  let dialog: NewGameDialog | undefined;
  const fitsBesideSidebar = (): boolean =>
    !shell.isCompact && matchMedia('(width >= 69rem)').matches;
  const isModal = (): boolean =>
    Boolean(workspace.current) || !shell.shows('games') || !fitsBesideSidebar();
  app.addCommand('play:new-game', {
    icon: Plus,
    className: 'primary',
    keys: ['N'],
    menus: { Game: 10, Menu: 10 },
    execute: ({ opensTab }) => {
      if (!dialog?.isOpen)
        dialog = new NewGameDialog(workspace, commands, settings, online, Boolean(opensTab));
      dialog.open(isModal());
    },
  });
  shell.arranged.connect(() => {
    if (dialog?.isOpen && dialog.isModal !== isModal()) dialog.open(isModal());
  });
}

/** Both act on the position on screen: the game's latest, or one in a side line. */
function addUndo(app: App, workspace: Workspace): void {
  const add = gameCommands(app, workspace);
  const findLocal = (model: GameModel): LocalGame | undefined =>
    model instanceof LocalGame && !model.isViewingPast ? model : undefined;
  add('play:undo', {
    icon: Undo2,
    className: 'repeats',
    keys: ['Accel Z'],
    menus: { Edit: 10, More: 10 },
    isEnabled: ({ model }) =>
      findLocal(model)?.canUndo ?? model.shown.moves.length > (model.sideLine?.fork ?? Infinity),
    execute: ({ model }) => (model.sideLine ? model.step(-1) : findLocal(model)?.undo()),
  });
  add('play:redo', {
    icon: Redo2,
    keys: ['Accel Shift Z', 'Ctrl Y'],
    menus: { Edit: 11, More: 11 },
    isEnabled: ({ model }) =>
      findLocal(model)?.canRedo ??
      model.shown.moves.length < (model.sideLine?.game.moves.length ?? 0),
    execute: ({ model }) => (model.sideLine ? model.step(1) : findLocal(model)?.redo()),
  });
}

function addLocalCommands(app: App, workspace: Workspace): void {
  const add = gameCommands(app, workspace, LocalGame);
  add('play:ask-again', {
    icon: RotateCw,
    isVisible: () => !app.commands.isVisible('upgrade:reload'),
    execute: ({ model }) => model.askComputerAgain(),
  });
  add('play:again', {
    icon: RotateCw,
    className: 'primary',
    keys: ['P'],
    menus: { Game: 11 },
    isEnabled: ({ model }) => model.isOver,
    execute: (tab) => {
      workspace.activate(tab);
      tab.model.playAgain();
    },
  });
  add('play:next-level', {
    label: (tab) =>
      COMMANDS['play:next-level'].say(
        tab?.model.nextLevel ? levelName(tab.model.nextLevel, tab.model.game.rules) : '',
      ),
    icon: ChevronsUp,
    className: 'primary',
    isVisible: ({ model }) => model.nextLevel !== undefined,
    execute: ({ model }) => model.playAgain(model.nextLevel),
  });

  const offerUndo = ({ isOver }: LocalGame, run?: () => void): void => {
    if (!run || isOver) return;
    const undo = { label: PLAY.undoRestart, run };
    workspace.notices.show({ text: PLAY.restarted, undo, endsWithMove: true });
  };
  add('play:restart', {
    icon: RotateCcw,
    keys: ['Shift N'],
    menus: { Game: 12, More: 30, Tab: 1 },
    isEnabled: ({ model }) => model.game.board.some((cell) => cell !== null),
    execute: ({ model }) => offerUndo(model, model.restart()),
  });
  add('play:change-players', {
    label: (tab) => COMMANDS['play:change-players'].say(Boolean(tab?.model.level)),
    icon: Pencil,
    menus: { Game: 13, More: 31, Tab: 2 },
    execute: ({ model }) =>
      new PlayersDialog(model, (setup) => {
        const level = setup.computer.find(Boolean);
        if (level) app.settings.set({ level });
        offerUndo(model, model.changePlayers(setup));
      }).open(),
  });
}
