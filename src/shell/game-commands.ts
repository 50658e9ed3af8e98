import type { ReadonlyPartialJSONObject } from '@lumino/coreutils';
import type { IconNode } from 'lucide';
import type { Action, GameModel } from '../model/game/game-model';
import type { Workspace } from '../model/workspace';
import type { GameButton } from '../widgets/game/context';
import type { App, Command } from './app';

type OfGame<T> = (model: GameModel | undefined, args: ReadonlyPartialJSONObject) => T;

export interface GameCommand extends Pick<Command, 'keys' | 'keywords' | 'menus'> {
  readonly label?: string | OfGame<string>;
  readonly icon?: IconNode | OfGame<IconNode>;
  readonly execute: (model: GameModel, args: ReadonlyPartialJSONObject) => unknown;
  readonly isEnabled?: (model: GameModel, args: ReadonlyPartialJSONObject) => boolean;
  /** Whether it stays out of the menus until it can be used, to keep a first game simple. */
  readonly hides?: boolean;
  readonly button?: Omit<GameButton, 'command'>;
}

type AddGameCommand = (id: string, command: GameCommand) => void;
type ButtonPlace = Omit<GameButton, 'command' | 'isShown'>;

/** Returns a function that adds commands for the game in `args.game`, or else the current one. */
export function gameCommands(app: App, workspace: Workspace): AddGameCommand {
  const gameIn = ({ game }: ReadonlyPartialJSONObject): GameModel | undefined =>
    game === undefined ? workspace.current : workspace.find(game);
  return (id, { label = '', icon, execute, isEnabled = () => true, hides, button, ...places }) => {
    const target = (args: ReadonlyPartialJSONObject): GameModel | undefined => {
      const model = gameIn(args);
      return model && isEnabled(model, args) ? model : undefined;
    };
    app.addCommand(id, {
      ...places,
      label: typeof label === 'string' ? label : (args) => label(gameIn(args), args),
      icon: typeof icon === 'function' ? (args) => icon(gameIn(args), args) : icon,
      isVisible: (args) => !hides || Boolean(target(args)),
      isEnabled: (args) => Boolean(target(args)),
      execute: (args) => {
        const model = target(args);
        return model && execute(model, args);
      },
    });
    if (button) app.gameButtons.push({ ...button, command: id });
  };
}

/** The parts of a command for an action of the model, which also says when its button is shown. */
export function performs(action: Action, button?: ButtonPlace): GameCommand {
  return {
    execute: (model) => model.perform(action),
    isEnabled: (model) => model.can(action),
    button: button && { ...button, isShown: (model) => model.mainActions.includes(action) },
  };
}
