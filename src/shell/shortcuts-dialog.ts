import { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { App } from '../widgets/base/controls';
import { Dialog } from '../widgets/base/dialog';
import type { Content } from '../widgets/base/view';
import { KEYS } from './keyboard';

const BOARD_KEYS = [
  ['Play a square', '1 to 9'],
  ['Move on the board', 'Arrows'],
  ['Play the focused square', 'Enter or Space'],
] as const;

export class ShortcutsDialog extends Dialog {
  constructor(private readonly app: App) {
    super('Keyboard shortcuts');
    this.addClass('shortcuts');
  }

  override open(): void {
    super.open();
    // The checkbox would get the focus, and scroll a small screen to the end of the list.
    this.focusOn('.dialog-close');
  }

  protected renderBody(): Content {
    const { commands, settings } = this.app;
    const rows = Object.entries(KEYS).map(
      ([id, keys = []]) =>
        [commands.label(id), CommandRegistry.formatKeystroke(keys.slice(0, 1))] as const,
    );
    return [
      h.dl([...BOARD_KEYS, ...rows].map(([label, keys]) => h.div(h.dt(label), h.dd(h.kbd(keys))))),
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
