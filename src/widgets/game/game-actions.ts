import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import type { Series } from '../../model/game/series';
import { commandButton, CommandId } from '../base/commands';
import { classes, view } from '../base/view';
import type { GameContext } from './context';

/** The buttons under the board. A conflict takes their place until the player has chosen. */
export function gameActions(series: Series, { commands, buttons }: GameContext): Widget {
  return view('game-actions', [commands.commandChanged], () => {
    const { id, saveState } = series.model;
    const args = { game: id };
    const render = (key: string, primary?: boolean, repeats?: boolean): VirtualElement =>
      commandButton(commands, key, classes('button', { primary }), { key, args, repeats });
    if (saveState.kind === 'conflict') {
      const text = `This game was ${saveState.theirs ? 'changed' : 'deleted'} elsewhere.`;
      const choices = [render(CommandId.takeTheirs), render(CommandId.keepCopy, true)];
      return [h.div({ className: 'conflict' }, h.p({ role: 'alert' }, text), choices)];
    }
    return buttons
      .filter(({ isShown }) => isShown(series.model))
      .sort((a, b) => a.rank - b.rank)
      .map(({ command, isPrimary, repeats }) => render(command, isPrimary, repeats));
  });
}
