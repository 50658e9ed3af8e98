import { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { CommandPalette } from '@lumino/widgets';
import type { Plugin } from '../shell/app';
import { MENU_BAR } from '../shell/menus';
import { Palette } from '../shell/palette';
import { commandButton } from '../widgets/base/commands';
import { ShortcutsDialog } from '../widgets/dialogs/shortcuts-dialog';

const PALETTE = 'help:palette';
const PALETTE_KEY = 'Accel K';

/** The command palette and the list of shortcuts. */
export const helpPlugin: Plugin = {
  id: 'tictactoe:help',
  autoStart: true,
  activate(app) {
    const { commands, menus, settings, shell } = app;
    const items = (): CommandPalette.IItemOptions[] =>
      MENU_BAR.flatMap((category) =>
        menus.itemsIn(category).map((item) => ({ ...item, category })),
      );

    app.addCommand(PALETTE, {
      label: 'Commands',
      keys: [PALETTE_KEY],
      menus: { Help: 1, Menu: 40 },
      execute: () => {
        const usable = items().filter(
          ({ command }) => command !== PALETTE && commands.isEnabled(command),
        );
        new Palette(commands, usable).open();
      },
    });
    const text = [
      'Commands',
      h.kbd({ 'aria-hidden': 'true' }, CommandRegistry.formatKeystroke(PALETTE_KEY)),
    ];
    shell.addTool(() =>
      shell.isCompact ? null : commandButton(commands, PALETTE, 'palette-button', { text }),
    );

    app.addCommand('help:shortcuts', {
      label: 'Keyboard shortcuts',
      keys: ['?', 'Shift ?'],
      menus: { Help: 2 },
      execute: () =>
        new ShortcutsDialog(
          commands,
          settings,
          items().map(({ command }) => command),
        ).open(),
    });
  },
};
