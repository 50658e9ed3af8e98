import { h } from '@lumino/virtualdom';
import { FolderOpen } from 'lucide';
import { RECORDS } from '../../words/dialogs';
import { button } from '../base/controls';
import { Dialog } from '../base/dialog';
import { field } from '../base/forms';
import { icon } from '../base/graphics';
import type { Content } from '../base/view';

/** Takes a game as text or as a file, for where there is nothing to paste with or to drop. */
export class RecordDialog extends Dialog {
  /** @param take Fails with the reason if it is no game. */
  constructor(private readonly take: (source: string | Blob) => Promise<void>) {
    super(RECORDS.title);
  }

  override open(): void {
    super.open();
    this.node.querySelector('textarea')?.focus();
  }

  protected renderBody(): Content {
    const picker = (): HTMLInputElement | null => this.node.querySelector('input');
    const submit = async (): Promise<void> => {
      const input = picker();
      const file = input?.files?.[0];
      // The next try is for the text, or for the same file once it is mended.
      if (input) input.value = '';
      await this.take(file ?? this.node.querySelector('textarea')?.value ?? '');
      this.close();
    };
    const text = h.textarea({
      rows: '4',
      placeholder: RECORDS.example,
      spellcheck: 'false',
      autocomplete: 'off',
    });
    const onchange = (): void => this.node.querySelector('form')?.requestSubmit();
    const choose = [icon(FolderOpen), h.span(RECORDS.chooseFile)];
    const fields = [
      h.p(RECORDS.advice),
      field(RECORDS.field, text),
      h.input({ key: 'file', type: 'file', onchange }),
      button('button', choose, () => picker()?.click()),
    ];
    return [this.renderForm(RECORDS.open, submit, fields, RECORDS.open)];
  }
}
