import { h } from '@lumino/virtualdom';
import type { Access } from '../../model/access';
import { Dialog } from '../base/dialog';
import { field } from '../base/forms';
import type { Content } from '../base/view';

export class KeyDialog extends Dialog {
  constructor(private readonly access: Access) {
    super('This server needs a key');
  }

  protected renderBody(): Content {
    const use = async (): Promise<void> => {
      await this.access.use(this.node.querySelector('input')?.value.trim() ?? '');
      this.close();
    };
    const attrs = { type: 'password', required: '', pattern: ' *[!-~]+ *', autocomplete: 'off' };
    const advice = h.p('Ask whoever runs it. You can play without one, but not save.');
    return [this.renderForm('Use key', use, [advice, field('API key', h.input(attrs))])];
  }
}
