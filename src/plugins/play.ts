import { ChevronsUp, Crosshair, Pencil, Plus, Redo2, RotateCcw, RotateCw, Undo2 } from 'lucide';
import type { Coach } from '../model/coach/coach';
import type { GameModel } from '../model/game/game-model';
import { LocalGame } from '../model/game/local-game';
import type { Series } from '../model/game/series';
import type { Notice } from '../model/notices';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import { gameCommands, performs } from '../shell/game-commands';
import { COACH, WORKSPACE } from '../shell/tokens';
import { range } from '../util/lists';
import { CommandId } from '../widgets/base/commands';
import { NewGameDialog } from '../widgets/dialogs/new-game-dialog';
import { PlayersDialog } from '../widgets/dialogs/players-dialog';
import { levelName } from '../words/boards';

/** Starting a game, and playing it. */
export const playPlugin: Plugin = {
  id: 'tictactoe:play',
  autoStart: true,
  requires: [WORKSPACE],
  optional: [COACH],
  activate(app, workspace: Workspace, coach: Coach | null) {
    const { notices } = workspace;
    const add = gameCommands(app, workspace);
    app.addCommand(CommandId.newGame, {
      label: 'New game',
      icon: Plus,
      keywords: 'start computer friend online invite',
      keys: ['N'],
      menus: { Game: 10, Menu: 10 },
      execute: ({ opensTab }) =>
        new NewGameDialog(workspace, app.settings, Boolean(opensTab)).open(),
    });

    const seriesOf = (model: GameModel): Series | undefined =>
      workspace.tabs.find((tab) => tab.model === model);
    const command = CommandId.playSquare;
    add(command, {
      label: 'Play a square',
      execute: (model, args) => {
        const [series, scene] = [seriesOf(model), coach?.sceneOf(model)];
        const square =
          args.digit === undefined ? Number(args.square) : squareOfDigit(model, Number(args.digit));
        if (square === undefined || coach?.reviewOf(model)?.answer(square)) return;
        const aims =
          args.isSmall && series?.aimed !== square && model.playableSquares.includes(square);
        if (aims) series?.aim(square);
        else series?.attempt(square, scene);
      },
    });
    add('play:jump', {
      label: 'Go to where you can play',
      icon: Crosshair,
      keywords: 'jump focus',
      keys: ['J'],
      menus: { Edit: 12 },
      hides: true,
      isEnabled: ({ rules }) => rules.size > 3,
      execute: (model) => seriesOf(model)?.jump(),
    });
    for (const digit of range(9)) {
      // Some layouts need Shift for digits. On the board, they work even with single keys off.
      const keys = [`${digit + 1}`, `Shift ${digit + 1}`];
      app.addKeys(command, keys, { args: { digit } });
      app.addKeys(command, keys, { args: { digit }, selector: '.board' });
    }

    add('play:undo', {
      ...performs('undo', { rank: 1, repeats: true, className: 'terse' }),
      label: 'Undo',
      icon: Undo2,
      keywords: 'take back',
      keys: ['Accel Z'],
      menus: { Edit: 10 },
    });
    add('play:redo', {
      ...performs('redo', { rank: 2, repeats: true, className: 'terse' }),
      label: 'Redo',
      icon: Redo2,
      keys: ['Accel Shift Z', 'Ctrl Y'],
      menus: { Edit: 11 },
    });
    add('play:ask-again', {
      ...performs('ask-again', { rank: 2 }),
      label: 'Retry',
      icon: RotateCw,
    });
    add('play:again', {
      ...performs('play-again', { rank: 8, className: 'primary' }),
      label: 'Play again',
      icon: RotateCw,
      keywords: 'rematch next round',
      keys: ['P'],
      menus: { Game: 11 },
      execute: (model) => {
        workspace.activate(model);
        model.perform('play-again');
      },
    });
    add('play:next-level', {
      ...performs('next-level', { rank: 9, className: 'primary' }),
      label: (model) =>
        model instanceof LocalGame && model.nextLevel
          ? `Try ${levelName(model.nextLevel, model.game.rules)}`
          : '',
      icon: ChevronsUp,
    });

    const isLocal = (model: GameModel): model is LocalGame => model instanceof LocalGame;
    // After a move in the new game, undoing the restart would lose that.
    let restarted: Notice | undefined;
    workspace.happened.connect(
      (_, { kind }) => kind === 'move' && restarted && notices.dismiss(restarted),
    );
    add('play:restart', {
      label: 'Restart',
      icon: RotateCcw,
      keywords: 'reset clear start over',
      keys: ['Shift N'],
      menus: { Game: 12, Menu: 11, Tab: 1 },
      button: { rank: 6, className: 'minor', isShown: (model) => isLocal(model) && !model.isOver },
      isEnabled: (model) => isLocal(model) && model.game.board.some((cell) => cell !== null),
      execute: (model) => {
        if (!isLocal(model)) return;
        const undo = { label: 'Undo restart', run: model.restart() };
        if (!model.isOver) notices.show((restarted = { text: 'Restarted.', undo }));
      },
    });
    add(CommandId.changePlayers, {
      label: (model) =>
        model?.content.computer.some(Boolean) ? 'Change name or level' : 'Change the names',
      icon: Pencil,
      keywords: 'rename edit players level difficulty easier harder',
      menus: { Game: 13, Menu: 12, Tab: 2 },
      isEnabled: isLocal,
      execute: (model) => isLocal(model) && new PlayersDialog(model, app.settings).open(),
    });
  },
};

/** Digits stand for the squares of a 3 × 3 board: the whole one, or the small one to play in. */
function squareOfDigit({ rules, shown }: GameModel, digit: number): number | undefined {
  const [zone = 0, another] = shown.openZones;
  return rules.zoneSize === 3 && another === undefined ? rules.zoneSquares(zone)[digit] : undefined;
}
