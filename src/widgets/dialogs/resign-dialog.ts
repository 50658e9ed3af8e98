import { h } from '@lumino/virtualdom';
import type { GameModel } from '../../model/game/game-model';
import { button, isRepeatClick } from '../base/controls';
import { Dialog } from '../base/dialog';
import type { Content } from '../base/view';

/** Resigning is the one action that cannot be undone, so it asks first. */
export class ResignDialog extends Dialog {
  constructor(private readonly model: GameModel) {
    super('Resign this game?');
  }

  protected renderBody(): Content {
    const resign = (event: MouseEvent): void => {
      if (isRepeatClick(event)) return;
      this.close();
      this.model.perform('resign');
    };
    return [
      h.p('It counts as a win for the other player.'),
      h.div(
        { className: 'choices' },
        button('button', 'Keep playing', () => this.close()),
        button('button primary', 'Resign', resign),
      ),
    ];
  }
}
