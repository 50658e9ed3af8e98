import { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Settings } from '../../model/settings';
import { COMMANDS } from '../../words/commands';
import { SHORTCUTS } from '../../words/dialogs';
import { openDialog } from '../base/dialog';

/** Shown after the digits. They work as in any group of buttons, and so are no commands. */
const FOCUS_KEYS = Object.entries(SHORTCUTS.focusKeys).map(([label, keys]) => row(label, keys));

/** Lists the keys that work on the whole page. They go in the order of the menus, after any that are in none. */
export function showShortcuts(
  commands: CommandRegistry,
  settings: Settings,
  menuItems: { command: string }[],
): void {
  const order = menuItems.map(({ command }) => command);
  const bindings = commands.keyBindings.filter(({ selector }) => selector.startsWith('body'));
  const rows = [...new Set(bindings.map(({ command }) => command))]
    .sort((a, b) => order.indexOf(a) - order.indexOf(b))
    .map((id) =>
      row(commands.label(id), formatKeys(bindings.filter(({ command }) => command === id))),
    );
  // Speech input types letters by accident, so WCAG asks for a way to turn these off.
  const checkbox = h.input({
    type: 'checkbox',
    onchange: () => settings.set({ singleKeys: !settings.values.singleKeys }),
    ...(settings.values.singleKeys && { checked: '' }),
  });
  const dialog = openDialog(COMMANDS['help:shortcuts'].label, () => [
    h.dl({ className: 'shortcuts' }, rows.toSpliced(1, 0, ...FOCUS_KEYS)),
    h.label({ className: 'checkbox' }, checkbox, SHORTCUTS.singleKeys),
  ]);
  // The checkbox would keep the focus, and scroll a small screen to the end of the list.
  dialog.node.querySelector('button')?.focus();
}

function row(label: string, keys: string): VirtualElement {
  return h.div(h.dt(label), h.dd(h.kbd(keys)));
}

/** The last binding, as in a menu. A command with a key for each argument shows their range. */
function formatKeys(bindings: readonly CommandRegistry.IKeyBinding[]): string {
  const byArguments = new Map(bindings.map(({ args, keys }) => [JSON.stringify(args), keys]));
  const all = [...byArguments.values()].map((keys) => CommandRegistry.formatKeystroke(keys));
  return SHORTCUTS.range(all[0] ?? '', all.at(-1) ?? '');
}
