import { type ElementAttrs, h, type VirtualElement } from '@lumino/virtualdom';
import { isLongerThan } from '../../util/text';

export function button(
  className: string,
  content: h.Child,
  onclick: (event: MouseEvent) => unknown,
  attrs: ElementAttrs = {},
): VirtualElement {
  // An inline handler that returns false would cancel the event.
  return h.button(
    { type: 'button', className, onclick: (e) => void onclick(e), ...attrs },
    content,
  );
}

/**
 * Whether a click is the second half of a double click. By then the first half has often put
 * something else under the pointer, such as a square where "Start game" was.
 */
export function isRepeatClick(event: MouseEvent): boolean {
  return event.detail > 1;
}

/** Radio buttons, drawn as one segmented control. */
export function segmented<T extends string>(
  label: string,
  options: Readonly<Partial<Record<T, string>>>,
  chosen: T,
  choose: (value: T) => void,
): VirtualElement {
  const radios = (Object.keys(options) as T[]).map((value) =>
    h.label(
      h.input({
        type: 'radio',
        name: label,
        onchange: () => choose(value),
        ...(value === chosen && { checked: '' }),
      }),
      h.span(options[value] ?? value),
    ),
  );
  return h.div(
    { key: label, className: 'segmented', role: 'radiogroup', 'aria-label': label },
    radios,
  );
}

/** A name that keeps its direction, and is cut short rather than push other text away. */
export function playerName(name: string): VirtualElement {
  return h.bdi({ className: 'name', title: name }, name);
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

export function hasModifier(event: KeyboardEvent): boolean {
  return event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
}

/** The index to which an arrow key, Home or End moves in a list, or null for any other key. */
export function stepInList(
  event: KeyboardEvent,
  at: number,
  last: number,
  key = event.key,
): number | null {
  const index = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: last }[key];
  if (index === undefined || hasModifier(event)) return null;
  event.preventDefault();
  return index;
}
