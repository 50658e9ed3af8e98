import { h, type VirtualElement } from '@lumino/virtualdom';
import { codePoints, MAX_NAME } from '../api/names';
import type { Player } from '../engine/board';
import { mark } from './graphics';

export interface NameField {
  readonly label: string;
  readonly value: string;
  /** The mark to show beside the name. */
  readonly player: Player;
  readonly change: (value: string) => void;
}

export function nameField({ label, value, player, change }: NameField): VirtualElement {
  const oninput = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    // `maxlength` would count an emoji twice, and cut a pasted name without a word.
    const isTooLong = codePoints(input.value.trim()).length > MAX_NAME;
    input.setCustomValidity(isTooLong ? `A name can have up to ${MAX_NAME} characters.` : '');
    change(input.value);
  };
  return h.label(
    { key: label, className: 'field' },
    h.span({ className: 'field-label' }, label),
    mark(player),
    h.input({
      type: 'text',
      value,
      placeholder: 'Name',
      dir: 'auto',
      autocomplete: 'off',
      spellcheck: 'false',
      oninput,
    }),
  );
}
