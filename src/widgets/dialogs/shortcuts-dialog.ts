import { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { Settings } from '../../model/settings';
import { Dialog } from '../base/dialog';
import type { Content } from '../base/view';

/** These keys move and press the focus, as in any group of buttons, and so are no commands. */
const FOCUS_KEYS = [
  ['Move on the board', 'Arrows'],
  ['Play the focused square', 'Enter or Space'],
];

export class ShortcutsDialog extends Dialog {
  /** @param order The ids of the commands in the menus. Any others come before them. */
  constructor(
    private readonly commands: CommandRegistry,
    private readonly settings: Settings,
    private readonly order: readonly string[],
  ) {
    super('Keyboard shortcuts');
    this.addClass('shortcuts');
  }

  override open(): void {
    super.open();
    // The checkbox would get the focus, and scroll a small screen to the end of the list.
    this.focusOn('.dialog-close');
  }

  protected renderBody(): Content {
    const { commands, settings, order } = this;
    const global = commands.keyBindings.filter(({ selector }) => selector.startsWith('body'));
    const rows = [...new Set(global.map(({ command }) => command))]
      .sort((a, b) => order.indexOf(a) - order.indexOf(b))
      .map((id) => [commands.label(id), keysOf(global.filter(({ command }) => command === id))]);
    return [
      h.dl(
        [...FOCUS_KEYS, ...rows].map(([label = '', keys = '']) =>
          h.div(h.dt(label), h.dd(h.kbd(keys))),
        ),
      ),
      // Speech input types letters by accident, so WCAG asks for a way to turn these off.
      h.label(
        { className: 'checkbox' },
        h.input({
          type: 'checkbox',
          onchange: () => settings.set({ singleKeys: !settings.values.singleKeys }),
          ...(settings.values.singleKeys && { checked: '' }),
        }),
        'Use single-key shortcuts',
      ),
    ];
  }
}

/** The last binding, as in a menu. A command with a key for each argument shows their range. */
function keysOf(bindings: readonly CommandRegistry.IKeyBinding[]): string {
  const byArguments = new Map(bindings.map(({ args, keys }) => [JSON.stringify(args), keys]));
  const all = [...byArguments.values()].map((keys) => CommandRegistry.formatKeystroke(keys));
  return [...new Set([all[0], all.at(-1)])].join(' to ');
}
