import { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { Plugin } from '../shell/app';
import { openPalette } from '../shell/palette';
import { showShortcuts } from '../widgets/dialogs/shortcuts-dialog';

const PALETTE = 'help:palette';
const PALETTE_KEY = 'Accel K';

/** The command palette and the list of shortcuts. */
export const helpPlugin: Plugin = {
  id: 'tictactoe:help',
  autoStart: true,
  activate(app) {
    const { commands, menus, settings, shell } = app;
    const isOffered = ({ command }: { command: string }): boolean =>
      command !== PALETTE && commands.isEnabled(command);
    app.addCommand(PALETTE, {
      label: 'Commands',
      keys: [PALETTE_KEY],
      menus: { Help: 1, Menu: 40 },
      execute: () => openPalette(commands, menus.barItems.filter(isOffered)),
    });
    const keys = h.kbd({ 'aria-hidden': 'true' }, CommandRegistry.formatKeystroke(PALETTE_KEY));
    const button = { className: 'palette-button', text: ['Commands', keys] };
    app.addTool(PALETTE, () => !shell.isCompact, button);

    app.addCommand('help:shortcuts', {
      label: 'Keyboard shortcuts',
      keys: ['?', 'Shift ?', 'Ctrl Alt ?'],
      menus: { Help: 2 },
      execute: () => showShortcuts(commands, settings, menus.barItems),
    });
  },
};
