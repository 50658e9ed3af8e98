import { h } from '@lumino/virtualdom';
import type { GameModel } from '../../model/game/game-model';
import { button, isRepeatClick } from '../base/controls';
import { openDialog } from '../base/dialog';

/** Resigning is the one action that cannot be undone, so it asks first. */
export function confirmResigning(model: GameModel): void {
  openDialog('Resign this game?', (close) => {
    const resign = button('button primary', 'Resign', (event) => {
      if (isRepeatClick(event)) return;
      close();
      model.perform('resign');
    });
    const choices = h.div(
      { className: 'choices' },
      button('button', 'Keep playing', close),
      resign,
    );
    return [h.p('It counts as a win for the other player.'), choices];
  });
}
