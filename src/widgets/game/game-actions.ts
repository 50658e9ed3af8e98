import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { GameModel } from '../../model/game/game-model';
import { commandButton, CommandId } from '../base/commands';
import { classes, type Content } from '../base/view';

/** A command's button under the board. */
export interface GameButton {
  readonly command: string;
  /** Buttons go from the lowest rank to the highest. */
  readonly rank: number;
  readonly isShown: (model: GameModel) => boolean;
  readonly isPrimary?: boolean;
  readonly repeats?: boolean;
}

/** The buttons under the board. A conflict takes their place until the player has chosen. */
export function gameActions(
  model: GameModel,
  commands: CommandRegistry,
  buttons: readonly GameButton[],
): Content {
  const { saveState } = model;
  const args = { game: model.id };
  if (saveState.kind === 'conflict') {
    return [
      h.div(
        { className: 'conflict' },
        h.p(
          { role: 'alert' },
          `This game was ${saveState.theirs ? 'changed' : 'deleted'} elsewhere.`,
        ),
        commandButton(commands, CommandId.takeTheirs, 'button', { args }),
        commandButton(commands, CommandId.keepCopy, 'button primary', { args }),
      ),
    ];
  }
  return buttons
    .filter(({ isShown }) => isShown(model))
    .sort((a, b) => a.rank - b.rank)
    .map(({ command, isPrimary, repeats }) => {
      const className = classes('button', { primary: isPrimary });
      return commandButton(commands, command, className, { key: command, args, repeats });
    });
}
