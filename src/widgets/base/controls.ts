import type { CommandRegistry } from '@lumino/commands';
import { type ElementAttrs, h, type VirtualElement } from '@lumino/virtualdom';
import type { Access } from '../../model/access';
import type { Settings } from '../../model/settings';
import type { Workspace } from '../../model/workspace';
import { isLongerThan } from '../../util/text';

/** What the widgets of one page share. */
export interface App {
  readonly access: Access;
  readonly commands: CommandRegistry;
  readonly settings: Settings;
  readonly workspace: Workspace;
}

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

/** A button for a command. When disabled it stays focusable, so the focus is never dropped. */
export function commandButton(
  commands: CommandRegistry,
  id: string,
  className: string,
  args: Record<string, string> = {},
): VirtualElement {
  const isEnabled = commands.isEnabled(id, args);
  const run = async (event: MouseEvent): Promise<void> => {
    const repeats = id === 'undo' || id === 'redo';
    if (isEnabled && (repeats || !isRepeatClick(event))) await commands.execute(id, args);
  };
  return button(className, commands.label(id, args), run, {
    key: id,
    'aria-disabled': String(!isEnabled),
  });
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

/** `maxlength` would count an emoji twice, and cut pasted text without a word. */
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
