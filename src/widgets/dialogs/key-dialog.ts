import { h } from '@lumino/virtualdom';
import type { Access } from '../../model/access';
import { API_KEY } from '../../words/dialogs';
import { Dialog } from '../base/dialog';
import { field } from '../base/forms';
import type { Content } from '../base/view';

export class KeyDialog extends Dialog {
  constructor(private readonly access: Access) {
    super(API_KEY.title);
  }

  protected renderBody(): Content {
    const use = async (): Promise<void> => {
      await this.access.use(this.node.querySelector('input')?.value.trim() ?? '');
      this.close();
    };
    const attrs = { type: 'password', required: '', pattern: ' *[!-~]+ *', autocomplete: 'off' };
    const advice = h.p(API_KEY.advice);
    return [this.renderForm(API_KEY.use, use, [advice, field(API_KEY.field, h.input(attrs))])];
  }
}
