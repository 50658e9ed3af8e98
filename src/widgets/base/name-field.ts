import { h, type VirtualElement } from '@lumino/virtualdom';
import { MAX_NAME } from '../../api/names';
import type { Player } from '../../engine/rules/board';
import { limitLength, valueOf } from './controls';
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
    limitLength(event, 'A name', MAX_NAME);
    change(valueOf(event));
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
