import { isSquare } from '../engine/rules/board';
import type { App } from '../widgets/base/controls';

/** The first key of each command is the one that menus show. "Accel" is Ctrl, or Cmd on a Mac. */
export const KEYS: Partial<Record<string, string[]>> = {
  'new-game': ['N'],
  save: ['Accel S'],
  hint: ['H'],
  review: ['R'],
  'play-again': ['P'],
  close: ['W'],
  reopen: ['Shift W'],
  undo: ['Accel Z'],
  redo: ['Accel Shift Z', 'Ctrl Y'],
  'previous-move': ['Shift ArrowLeft'],
  'next-move': ['Shift ArrowRight'],
  coach: ['C'],
  'next-tab': ['T'],
  'previous-tab': ['Shift T'],
  palette: ['Accel K'],
  shortcuts: ['?'],
};

export function bindKeys(app: App): void {
  for (const [command, keys = []] of Object.entries(KEYS)) {
    for (const key of keys.toReversed())
      app.commands.addKeyBinding({ command, keys: [key], selector: 'body' });
  }
  document.addEventListener('keydown', (event) => onKeyDown(app, event));
}

function onKeyDown({ commands, settings, workspace }: App, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || document.querySelector('dialog[open], .lm-Menu')) return;

  // AltGr, which types characters, reports as Ctrl with Alt.
  const isChord = (event.ctrlKey || event.metaKey) && !event.altKey;
  const isField = target.matches('input, select, textarea');
  if (isChord) {
    // A field keeps its own undo and redo.
    if (!isField || !/^[yz]$/i.test(event.key)) commands.processKeydownEvent(event);
    return;
  }
  if (isField) return;

  const isOn = settings.values.singleKeys;
  // By position, because some layouts need Shift for digits. A number pad may be sending arrows.
  const square = Number(/^(?:Digit|Numpad)(\d)$/.exec(event.code)?.[1]) - 1;
  if (event.key === '?') {
    if (isOn) void commands.execute('shortcuts');
  } else if (isSquare(square) && event.key.length === 1 && !event.altKey) {
    if (isOn || target.closest('.board')) workspace.current?.play(square);
  } else if (event.key.length > 1 || (isOn && !event.repeat)) {
    commands.processKeydownEvent(event);
  }
}
