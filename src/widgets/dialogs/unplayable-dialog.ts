import { h } from '@lumino/virtualdom';
import type { UnplayableContent } from '../../api/store';
import { titleOf } from '../../model/game/phrases';
import { Dialog } from '../base/dialog';
import { miniBoard } from '../base/graphics';
import type { Content } from '../base/view';

export class UnplayableDialog extends Dialog {
  constructor(private readonly saved: UnplayableContent) {
    super('Unplayable game');
  }

  protected renderBody(): Content {
    return [
      h.div(
        { className: 'message' },
        miniBoard(this.saved.board),
        h.strong(titleOf(this.saved)),
        h.p(`No game reaches this board. ${this.saved.problem}`),
      ),
    ];
  }
}
