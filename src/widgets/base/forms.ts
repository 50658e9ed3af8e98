import { h, type VirtualElement } from '@lumino/virtualdom';
import type { IconNode } from 'lucide';
import { MAX_NAME } from '../../api/names';
import type { Player } from '../../engine/rules/board';
import { isLongerThan } from '../../util/text';
import { FORMS } from '../../words/dialogs';
import { icon, mark } from './graphics';
import type { Content } from './view';

export const TEXT_INPUT = { type: 'text', dir: 'auto', autocomplete: 'off' };

/** A form that says what is wrong with a field in the page, rather than in the browser's bubble. */
export function checkedForm(
  submit: (form: HTMLFormElement) => unknown,
  content: Content,
): VirtualElement {
  const complain = ({ currentTarget }: Event, text = ''): void => {
    (currentTarget as Element).querySelector('.form-complaint')?.replaceChildren(text);
  };
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    const node = event.currentTarget as HTMLFormElement;
    const wrong = node.querySelector<HTMLInputElement>('input:invalid');
    complain(event, wrong?.validationMessage);
    if (wrong) wrong.focus();
    else submit(node);
  };
  const attrs = { key: 'complaint', className: 'problem form-complaint', role: 'alert' };
  const complaint = h.p(attrs, { render: () => undefined });
  return h.form(
    { novalidate: '', onsubmit, oninput: (event) => complain(event) },
    content,
    complaint,
  );
}

/** Fields, and under them the button that submits them. */
export function form(label: string, submit: () => unknown, fields: Content): VirtualElement {
  const attrs = { key: 'submit', type: 'submit', className: 'button primary' };
  return checkedForm(submit, [...fields, h.button(attrs, label)]);
}

export function field(label: string, ...content: Content): VirtualElement {
  return h.label({ key: label, className: 'field' }, fieldLabel(label), content);
}

export function fieldLabel(text: string): VirtualElement {
  return h.span({ className: 'field-label' }, text);
}

/** A field for the name of `player`, whose mark it shows. */
export function nameField(
  label: string,
  player: Player,
  value: string,
  change: (value: string) => void,
  caption = label,
): VirtualElement {
  const oninput = (event: Event): void => {
    limitLength(event, MAX_NAME, FORMS.nameTooLong);
    change(readValue(event));
  };
  const attrs = {
    ...TEXT_INPUT,
    placeholder: FORMS.namePlaceholder,
    spellcheck: 'false',
    value,
    oninput,
  };
  const input = h.input({ ...attrs, 'aria-label': label });
  return h.label({ key: label, className: 'field' }, fieldLabel(caption), mark(player), input);
}

/** Radio buttons, drawn as one segmented control. */
export function segmented<T extends string>(
  label: string,
  options: Readonly<Partial<Record<T, string>>>,
  chosen: T,
  choose: (value: T) => void,
  icons?: Record<T, IconNode>,
): VirtualElement {
  const radios = (Object.keys(options) as T[]).map((value) => {
    const radio = { type: 'radio', name: label, ...(value === chosen && { checked: '' }) };
    const input = h.input({ ...radio, onchange: () => choose(value) });
    return h.label(
      input,
      h.span(
        { className: 'segment' },
        icons ? icon(icons[value]) : null,
        h.span(options[value] ?? value),
      ),
    );
  });
  const attrs = { key: label, className: 'segmented', role: 'radiogroup', 'aria-label': label };
  return h.div(attrs, radios);
}

/** Used in place of `maxlength`, which counts an emoji twice and cuts pasted text silently. */
export function limitLength(event: Event, most: number, complain: (most: number) => string): void {
  const input = event.target as HTMLInputElement;
  const isTooLong = isLongerThan(input.value, most);
  input.setCustomValidity(isTooLong ? complain(most) : '');
}

export function readValue(event: Event): string {
  return (event.target as HTMLInputElement).value;
}
