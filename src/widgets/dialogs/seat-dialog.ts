import { h } from '@lumino/virtualdom';
import type { OnlineGame } from '../../model/online/online-game';
import { COMMANDS } from '../../words/commands';
import { SEAT } from '../../words/online';
import { Dialog } from '../base/dialog';
import type { Content } from '../base/view';
import { LinkCard } from '../online/link-card';

/** Gives a player's seat to another device. */
export class SeatDialog extends Dialog {
  readonly #card = new LinkCard();

  constructor(private readonly model: OnlineGame) {
    super(COMMANDS['online:move-seat'].label);
    this.#card.changed.connect(this.update, this);
    void this.#card.loadEncoder();
  }

  protected renderBody(): Content {
    const { model } = this;
    const link = model.seatLink && this.#card.renderForGame(SEAT.link, model, model.seatLink);
    return [h.div({ className: 'link-card' }, h.p(SEAT.advice), link)];
  }
}
