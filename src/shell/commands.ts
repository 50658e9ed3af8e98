import type { CommandRegistry } from '@lumino/commands';
import { writeLink } from '../api/links';
import { capitalize } from '../engine/notation';
import type { Action, GameModel } from '../model/game-model';
import { THEMES } from '../model/settings';
import { copyText } from '../widgets/clipboard';
import type { App } from '../widgets/controls';
import { KeyDialog } from '../widgets/key-dialog';
import { NewGameDialog } from '../widgets/new-game-dialog';
import { ResignDialog } from '../widgets/resign-dialog';
import { Palette } from './palette';
import type { Shell } from './shell';
import { ShortcutsDialog } from './shortcuts-dialog';

const ACTION_LABELS: Record<Action, string> = {
  undo: 'Undo',
  redo: 'Redo',
  hint: 'Hint',
  save: 'Save',
  review: 'Review',
  'play-again': 'Play again',
  resign: 'Resign',
  rematch: 'Rematch',
  'next-game': 'Next game',
  chat: 'Chat',
};

/** These stay out of the menus until they can be used, to keep a first game simple. */
const ONLINE_ONLY = ['resign', 'rematch', 'next-game', 'chat'];

/** Each action is one command, shared by button, menu, palette and key. */
export function addCommands(app: App, shell: Shell): void {
  addGameCommands(app, shell);
  addViewCommands(app, shell);
}

function addGameCommands(app: App, shell: Shell): void {
  const { commands, workspace } = app;

  /** A command on the game that its `game` argument names, or else on the current one. */
  function addForGame(
    id: string,
    label: string,
    run: (model: GameModel) => unknown,
    isEnabled: (model: GameModel) => boolean = () => true,
  ): void {
    const target = ({ game }: Record<string, unknown>): GameModel | null => {
      const model = typeof game === 'string' ? workspace.find(game) : workspace.current;
      return model && isEnabled(model) ? model : null;
    };
    commands.addCommand(id, {
      label: (args) => {
        const unread = id === 'chat' && target(args)?.chat?.unread;
        return unread ? `${label} (${unread})` : label;
      },
      isVisible: (args) => !ONLINE_ONLY.includes(id) || target(args) !== null,
      isEnabled: (args) => target(args) !== null,
      execute: (args) => {
        const model = target(args);
        return model && run(model);
      },
    });
  }

  for (const action of Object.keys(ACTION_LABELS) as Action[]) {
    const run = (model: GameModel): void => {
      if (action === 'resign') new ResignDialog(model).open();
      else model.perform(action);
      if (action === 'chat') shell.reveal('chat');
      if (action === 'review') shell.reveal('moves');
      if (action === 'play-again') workspace.activate(model);
    };
    addForGame(action, ACTION_LABELS[action], run, (model) => model.can(action));
  }
  addForGame(
    'previous-move',
    'Previous move',
    (model) => model.view(model.shown.moves.length - 1),
    (model) => model.shown.moves.length > 0,
  );
  addForGame(
    'next-move',
    'Next move',
    (model) => model.view(model.shown.moves.length + 1),
    (model) => model.isViewingPast,
  );
  addForGame(
    'copy-link',
    'Copy link',
    async ({ id }) => {
      const link = writeLink(location.href, { id });
      workspace.notices.show({ text: (await copyText(link)) ? 'Link copied.' : link });
    },
    (model) => model.saveState.kind !== 'unsaved',
  );
  addForGame('close', 'Close game', (model) => workspace.close(model));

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
