import { h } from '@lumino/virtualdom';
import type { Access } from '../../model/access';
import { messageOf } from '../../util/errors';
import { Dialog } from '../base/dialog';
import type { Content } from '../base/view';

export class KeyDialog extends Dialog {
  #problem = '';

  constructor(private readonly access: Access) {
    super('This server needs a key');
  }

  protected renderBody(): Content {
    return [
      h.form(
        { onsubmit: (event) => void this.#submit(event) },
        h.p('Ask whoever runs it. You can play without one, but not save.'),
        h.label(
          { className: 'field' },
          h.span({ className: 'field-label' }, 'API key'),
          h.input({ type: 'password', required: '', pattern: ' *[!-~]+ *', autocomplete: 'off' }),
        ),
        h.p({ className: 'problem', role: 'alert' }, this.#problem),
        h.button({ type: 'submit', className: 'button primary' }, 'Use key'),
      ),
    ];
  }

  async #submit(event: Event): Promise<void> {
    event.preventDefault();
    try {
      await this.access.use(this.node.querySelector('input')?.value.trim() ?? '');
      this.close();
    } catch (error) {
      this.#problem = messageOf(error);
      this.update();
    }
  }
}
