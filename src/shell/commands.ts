import type { CommandRegistry } from '@lumino/commands';
import { writeLink } from '../api/links';
import type { Action, GameModel } from '../model/game/game-model';
import { THEMES } from '../model/settings';
import { capitalize } from '../util/text';
import { copyText } from '../widgets/base/clipboard';
import type { App } from '../widgets/base/controls';
import { KeyDialog } from '../widgets/dialogs/key-dialog';
import { NewGameDialog } from '../widgets/dialogs/new-game-dialog';
import { ResignDialog } from '../widgets/dialogs/resign-dialog';
import { Palette } from './palette';
import type { Shell } from './shell';
import { ShortcutsDialog } from './shortcuts-dialog';

interface GameCommand {
  readonly label: string;
  /** A number to show after the label, unless it is 0. */
  readonly count?: (model: GameModel) => number | undefined;
  readonly run: (model: GameModel) => unknown;
  readonly isEnabled?: (model: GameModel) => boolean;
  /** Whether it stays out of the menus until it can be used, to keep a first game simple. */
  readonly hides?: boolean;
}

/** Each action is one command, shared by button, menu, palette and key. */
export function addCommands(app: App, shell: Shell): void {
  addActions(app, shell);
  addGameCommands(app);
  addViewCommands(app, shell);
}

/** A command on the game that its `game` argument names, or else on the current one. */
function addForGame({ commands, workspace }: App, id: string, command: GameCommand): void {
  const { label, count, run, isEnabled = () => true, hides } = command;
  const target = ({ game }: Record<string, unknown>): GameModel | null => {
    const model = typeof game === 'string' ? workspace.find(game) : workspace.current;
    return model && isEnabled(model) ? model : null;
  };
  commands.addCommand(id, {
    label: (args) => {
      const model = count && target(args);
      const number = model && count(model);
      return number ? `${label} (${number})` : label;
    },
    isVisible: (args) => !hides || target(args) !== null,
    isEnabled: (args) => target(args) !== null,
    execute: (args) => {
      const model = target(args);
      return model && run(model);
    },
  });
}

/** What a model can do, and what the shell does after it. */
function addActions(app: App, shell: Shell): void {
  const add = (
    action: Action,
    label: string,
    more: Partial<GameCommand> = {},
    then?: (model: GameModel) => void,
  ): void => {
    const run = (model: GameModel): void => {
      model.perform(action);
      then?.(model);
    };
    addForGame(app, action, { label, run, isEnabled: (model) => model.can(action), ...more });
  };
  add('undo', 'Undo');
  add('redo', 'Redo');
  add('hint', 'Hint');
  add('save', 'Save');
  add('review', 'Review', {}, () => shell.reveal('moves'));
  add('play-again', 'Play again', {}, (model) => app.workspace.activate(model));
  add('resign', 'Resign', { hides: true, run: (model) => new ResignDialog(model).open() });
  add('rematch', 'Rematch', { hides: true });
  add('next-game', 'Next game', { hides: true });
  add('chat', 'Chat', { hides: true, count: ({ chat }) => chat?.unread }, () =>
    shell.reveal('chat'),
  );
}

function addGameCommands(app: App): void {
  const { commands, workspace } = app;
  addForGame(app, 'previous-move', {
    label: 'Previous move',
    run: (model) => model.view(model.shown.moves.length - 1),
    isEnabled: (model) => model.shown.moves.length > 0,
  });
  addForGame(app, 'next-move', {
    label: 'Next move',
    run: (model) => model.view(model.shown.moves.length + 1),
    isEnabled: (model) => model.isViewingPast,
  });
  addForGame(app, 'copy-link', {
    label: 'Copy link',
    run: async ({ id }) => {
      const link = writeLink(location.href, { id });
      workspace.notices.show({ text: (await copyText(link)) ? 'Link copied.' : link });
    },
    isEnabled: (model) => model.saveState.kind !== 'unsaved',
  });
  addForGame(app, 'close', { label: 'Close game', run: (model) => workspace.close(model) });

  commands.addCommand('new-game', {
    label: 'New game',
    execute: () => new NewGameDialog(app).open(),
  });
  commands.addCommand('reopen', {
    label: 'Reopen closed game',
    isEnabled: () => workspace.canReopen,
    execute: () => workspace.reopen(),
  });
  commands.addCommand('undo-delete', {
    label: 'Undo delete',
    isEnabled: () => Boolean(workspace.notices.current?.settle),
    execute: () => workspace.notices.undo(),
  });
}

function addViewCommands(app: App, shell: Shell): void {
  const { access, commands, settings, workspace } = app;
  const { dock } = shell;
  const add = (
    id: string,
    label: string,
    execute: () => void,
    more: Partial<CommandRegistry.ICommandOptions> = {},
  ): void => {
    commands.addCommand(id, { label, execute, ...more });
  };

  add('coach', 'Coach', () => settings.set({ coach: !settings.values.coach }), {
    isToggled: () => settings.values.coach,
  });
  add('games-panel', 'Saved games', () => shell.toggle('games'), {
    isToggled: () => shell.shows('games'),
  });
  add('moves-panel', 'Moves', () => shell.toggle('moves'), {
    isToggled: () => shell.shows('moves'),
  });
  for (const theme of THEMES) {
    add(`${theme}-theme`, `${capitalize(theme)} theme`, () => settings.set({ theme }), {
      isToggled: () => settings.values.theme === theme,
    });
  }

  const withTabs = { isEnabled: () => workspace.games.length > 1 };
  const withSplit = { isEnabled: () => dock.isSplit };
  add('next-tab', 'Next tab', () => dock.cycle(1), withTabs);
  add('previous-tab', 'Previous tab', () => dock.cycle(-1), withTabs);
  add('split', 'Move tab to the side', () => dock.split(), { isEnabled: () => dock.canSplit });
  add('merge', 'Merge all tabs', () => dock.merge(), withSplit);
  add('grow', 'Give this game more room', () => dock.resizeCurrent(1.25), withSplit);
  add('shrink', 'Give this game less room', () => dock.resizeCurrent(0.8), withSplit);

  add('api-key', 'Enter API key', () => new KeyDialog(access).open(), {
    isEnabled: () => access.isRefused,
    isVisible: () => access.isRefused,
  });
  add('palette', 'Commands', () => new Palette(commands).open());
  add('shortcuts', 'Keyboard shortcuts', () => new ShortcutsDialog(app).open());
}
