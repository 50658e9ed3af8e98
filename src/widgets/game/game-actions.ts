import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import type { Series } from '../../model/game/series';
import { commandButton, CommandId, iconButton } from '../base/commands';
import { view } from '../base/view';
import type { GameContext } from './context';

/** The buttons under the board. A conflict takes their place until the player has chosen. */
export function gameActions(series: Series, { commands, buttons }: GameContext): Widget {
  return view('game-actions', [commands.commandChanged], () => {
    const { id, saveState } = series.model;
    const args = { game: id };
    const render = (key: string, style = '', repeats?: boolean): VirtualElement =>
      style.includes('minor')
        ? iconButton(commands, key, `button ${style}`, { key, args, repeats })
        : commandButton(commands, key, `button ${style}`, { key, args, repeats });
    if (saveState.kind === 'conflict') {
      const text = `This game was ${saveState.theirs ? 'changed' : 'deleted'} elsewhere.`;
      const choices = [render(CommandId.takeTheirs), render(CommandId.keepCopy, 'primary')];
      return [h.div({ className: 'conflict' }, h.p({ role: 'alert' }, text), choices)];
    }
    const shown = buttons.filter(({ isShown }) => isShown(series.model));
    const top = Math.max(...shown.map(({ layer = 0 }) => layer));
    return shown
      .filter(({ layer = 0 }) => layer === top)
      .sort((a, b) => a.rank - b.rank)
      .map(({ command, className, repeats }) => render(command, className, repeats));
  });
}
