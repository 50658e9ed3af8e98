import type { CommandRegistry } from '@lumino/commands';
import type { ReadonlyPartialJSONObject } from '@lumino/coreutils';
import { type ElementAttrs, h, type VirtualElement } from '@lumino/virtualdom';
import type { CommandId } from '../../words/commands';
import { button, isRepeatClick } from './controls';
import { icon } from './graphics';
import type { Content } from './view';

export type ButtonOptions = ElementAttrs & {
  readonly args?: ReadonlyPartialJSONObject;
  /** What to show in place of the command's icon and label. */
  readonly text?: h.Child;
  /** Whether a double click runs the command twice. */
  readonly repeats?: boolean;
};

/** A button for a command. When disabled it stays focusable, so the focus is never dropped. */
export function commandButton(
  commands: CommandRegistry,
  id: CommandId,
  className: string,
  { args, text = renderFace(commands, id, args), repeats, ...attrs }: ButtonOptions = {},
): VirtualElement {
  const isEnabled = commands.isEnabled(id, args);
  const run = async (event: MouseEvent): Promise<void> => {
    if (isEnabled && (repeats ?? !isRepeatClick(event))) await commands.execute(id, args);
  };
  return button(className, text, run, { 'aria-disabled': String(!isEnabled), ...attrs });
}

/** A button that shows only its command's icon, and has the label as its name and tooltip. */
export function iconButton(
  commands: CommandRegistry,
  id: CommandId,
  className: string,
  options: ButtonOptions = {},
): VirtualElement {
  const label = commands.label(id, options.args);
  const [text = null] = renderFace(commands, id, options.args);
  const named = { text, title: label, 'aria-label': label, repeats: true };
  return commandButton(commands, id, className, { ...named, ...options });
}

function renderFace(
  commands: CommandRegistry,
  id: CommandId,
  args?: ReadonlyPartialJSONObject,
): Content {
  const renderer = commands.icon(id, args);
  return [
    renderer ? icon(renderer) : null,
    h.span({ className: 'button-label' }, commands.label(id, args)),
  ];
}
