import { CommandRegistry } from '@lumino/commands';
import { EN_US } from '@lumino/keyboard';

/** Lumino's layout, except that `?` goes by what is typed, and a digit by its place. */
export const LAYOUT: typeof EN_US = Object.assign(Object.create(EN_US) as typeof EN_US, {
  keyForKeydownEvent(event: KeyboardEvent): string {
    // With Num Lock off, the number pad sends arrows.
    const digit = event.key.length === 1 ? /^(?:Digit|Numpad)(\d)$/.exec(event.code)?.[1] : null;
    return event.key === '?' ? '?' : (digit ?? EN_US.keyForKeydownEvent(event));
  },
});

/** Whether a keystroke types something. Windows may report AltGr as Ctrl with Alt. */
export function isCharacter(keystroke: string): boolean {
  return /^(Shift |Ctrl Alt )?.$/.test(keystroke);
}

/** Whether a key may run a command, rather than belong to a dialog, a menu or a field. */
export function isShortcut(event: KeyboardEvent): boolean {
  const popups = [...document.body.children];
  if (popups.some((node) => node.matches(':modal, .lm-Menu'))) return false;
  const keystroke = CommandRegistry.keystrokeForKeydownEvent(event);
  // Off a Mac, Lumino leaves Meta out of a keystroke.
  if (event.isComposing || (event.metaKey && !keystroke.includes('Cmd '))) return false;
  const isField = (event.target as Element).matches('input, textarea');
  // A field keeps what types or moves in it, and its own undo and redo.
  if (isField) return /^(Ctrl|Cmd) [^YZ]$/.test(keystroke);
  return !(isCharacter(keystroke) && event.repeat);
}
