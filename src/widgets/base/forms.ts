import { h, type VirtualElement } from '@lumino/virtualdom';
import { MAX_NAME } from '../../api/names';
import type { Player } from '../../engine/rules/board';
import { isLongerThan } from '../../util/text';
import { mark } from './graphics';
import type { Content } from './view';

export const TEXT_INPUT = { type: 'text', dir: 'auto', autocomplete: 'off' };

/** Fields, and under them the button that submits them. */
export function form(label: string, submit: () => unknown, fields: Content): VirtualElement {
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    submit();
  };
  const attrs = { key: 'submit', type: 'submit', className: 'button primary' };
  return h.form({ onsubmit }, fields, h.button(attrs, label));
}

export function field(label: string, ...content: Content): VirtualElement {
  const caption = h.span({ className: 'field-label' }, label);
  return h.label({ key: label, className: 'field' }, caption, content);
}

/** A field for the name of `player`, whose mark it shows. */
export function nameField(
  label: string,
  player: Player,
  value: string,
  change: (value: string) => void,
): VirtualElement {
  const oninput = (event: Event): void => {
    limitLength(event, 'A name', MAX_NAME);
    change(valueOf(event));
  };
  const attrs = { ...TEXT_INPUT, placeholder: 'Name', spellcheck: 'false', value, oninput };
  return field(label, mark(player), h.input(attrs));
}

/** Radio buttons, drawn as one segmented control. */
export function segmented<T extends string>(
  label: string,
  options: Readonly<Partial<Record<T, string>>>,
  chosen: T,
  choose: (value: T) => void,
): VirtualElement {
  const radios = (Object.keys(options) as T[]).map((value) => {
    const radio = { type: 'radio', name: label, ...(value === chosen && { checked: '' }) };
    const input = h.input({ ...radio, onchange: () => choose(value) });
    return h.label(input, h.span(options[value] ?? value));
  });
  const attrs = { key: label, className: 'segmented', role: 'radiogroup', 'aria-label': label };
  return h.div(attrs, radios);
}

/** Used in place of `maxlength`, which counts an emoji twice and cuts pasted text silently. */
export function limitLength(event: Event, what: string, most: number): void {
  const input = event.target as HTMLInputElement;
  const isTooLong = isLongerThan(input.value, most);
  input.setCustomValidity(isTooLong ? `${what} can have up to ${most} characters.` : '');
}

export function valueOf(event: Event): string {
  return (event.target as HTMLInputElement).value;
}
