import type { CommandRegistry } from '@lumino/commands';
import type { ReadonlyPartialJSONObject } from '@lumino/coreutils';
import type { ElementAttrs, h, VirtualElement } from '@lumino/virtualdom';
import { button, isRepeatClick } from './controls';

/** The commands that widgets run. Plugins add them, along with those that no widget names. */
export const CommandId = {
  enterKey: 'access:enter-key',
  tryAgain: 'coach:try-again',
  viewMove: 'moves:view',
  dismissNotice: 'notices:dismiss',
  undoNotice: 'notices:undo',
  newGame: 'play:new-game',
  playSquare: 'play:square',
  deleteSaved: 'saved-games:delete',
  openSaved: 'saved-games:open',
  reloadSaved: 'saved-games:reload',
  keepCopy: 'saving:keep-copy',
  retrySaves: 'saving:retry',
  takeTheirs: 'saving:take-theirs',
} as const;

export type ButtonOptions = ElementAttrs & {
  readonly args?: ReadonlyPartialJSONObject;
  /** What to show in place of the command's label. */
  readonly text?: h.Child;
  /** Whether a double click runs the command twice. */
  readonly repeats?: boolean;
};

/** A button for a command. When disabled it stays focusable, so the focus is never dropped. */
export function commandButton(
  commands: CommandRegistry,
  id: string,
  className: string,
  { args, text = commands.label(id, args), repeats, ...attrs }: ButtonOptions = {},
): VirtualElement {
  const isEnabled = commands.isEnabled(id, args);
  const run = async (event: MouseEvent): Promise<void> => {
    if (isEnabled && (repeats ?? !isRepeatClick(event))) await commands.execute(id, args);
  };
  return button(className, text, run, { 'aria-disabled': String(!isEnabled), ...attrs });
}
