import { h } from '@lumino/virtualdom';
import type { OnlineGame } from '../../model/online/online-game';
import { Dialog } from '../base/dialog';
import type { Content } from '../base/view';
import { addressOf, LinkCard, unreachableWarning } from '../online/link-card';

/** Gives a player's seat to another device. */
export class SeatDialog extends Dialog {
  readonly #card = new LinkCard();

  constructor(private readonly model: OnlineGame) {
    super('Continue on another device');
    this.#card.changed.connect(this.update, this);
  }

  protected renderBody(): Content {
    const { model } = this;
    const link =
      model.seatLink && this.#card.render('Secret link', addressOf(model, model.seatLink));
    const advice = h.p(
      'Open this link there. Keep it secret: whoever has it can play and chat as you.',
    );
    return [
      h.div(
        { className: 'link-card' },
        advice,
        link,
        model.saved.online.lanUrl === null ? unreachableWarning() : null,
      ),
    ];
  }
}
