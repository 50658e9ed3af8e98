import type { CommandRegistry } from '@lumino/commands';
import type { ReadonlyPartialJSONObject } from '@lumino/coreutils';
import { type ElementAttrs, h, type VirtualElement } from '@lumino/virtualdom';
import { button, isRepeatClick } from './controls';
import { icon } from './graphics';
import type { Content } from './view';

/** The commands that widgets or other plugins name. A plugin may add more of its own. */
export const CommandId = {
  enterKey: 'access:enter-key',
  toggleCoach: 'coach:toggle',
  hint: 'coach:hint',
  review: 'coach:review',
  rules: 'help:rules',
  firstMove: 'moves:first',
  previousMove: 'moves:previous',
  replay: 'moves:replay',
  nextMove: 'moves:next',
  lastMove: 'moves:last',
  viewMove: 'moves:view',
  dismissNotice: 'notices:dismiss',
  undoNotice: 'notices:undo',
  chat: 'online:chat',
  changePlayers: 'play:change-players',
  newGame: 'play:new-game',
  playSquare: 'play:square',
  deleteSaved: 'saved-games:delete',
  openSaved: 'saved-games:open',
  reloadSaved: 'saved-games:reload',
  keepCopy: 'saving:keep-copy',
  save: 'saving:save',
  retrySaves: 'saving:retry',
  takeTheirs: 'saving:take-theirs',
} as const;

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
  id: string,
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
  id: string,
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
  id: string,
  args?: ReadonlyPartialJSONObject,
): Content {
  const renderer = commands.icon(id, args);
  return [
    renderer ? icon(renderer) : null,
    h.span({ className: 'button-label' }, commands.label(id, args)),
  ];
}
