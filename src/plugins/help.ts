import { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import { BookOpen, Info, Keyboard, Search } from 'lucide';
import { CLASSIC } from '../engine/rules/variants';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import type { MenuItem } from '../shell/menus';
import { Palette } from '../shell/palette';
import { WORKSPACE } from '../shell/tokens';
import { CommandId } from '../widgets/base/commands';
import { showModal } from '../widgets/base/dialog';
import { icon } from '../widgets/base/graphics';
import { showAbout, showRules } from '../widgets/dialogs/help-dialogs';
import { showShortcuts } from '../widgets/dialogs/shortcuts-dialog';

const PALETTE = 'help:palette';
const PALETTE_KEY = 'Accel K';

/** The rules, the command palette, the list of shortcuts, and About. */
export const helpPlugin: Plugin = {
  id: 'tictactoe:help',
  autoStart: true,
  requires: [WORKSPACE],
  activate(app, workspace: Workspace) {
    const { commands, menus, settings, shell } = app;
    app.addCommand(CommandId.rules, {
      label: 'How to play',
      icon: BookOpen,
      keywords: 'rules instructions',
      menus: { Help: 1, Menu: 40 },
      execute: () => showRules(workspace.current?.rules ?? CLASSIC),
    });

    const offered = (): MenuItem[] => menus.barItems.filter(({ command }) => command !== PALETTE);
    app.addCommand(PALETTE, {
      label: 'Commands',
      icon: Search,
      keys: [PALETTE_KEY],
      menus: { Help: 2, Menu: 41 },
      execute: () => showModal(new Palette(commands, offered()), 'Commands'),
    });
    const text = [
      icon(Search),
      h.span('Commands'),
      h.kbd(CommandRegistry.formatKeystroke(PALETTE_KEY)),
    ];
    const button = { className: 'palette-button', title: '', text };
    app.addTool(PALETTE, { rank: 5, isShown: () => !shell.isCompact, button });

    app.addCommand('help:shortcuts', {
      label: 'Keyboard shortcuts',
      icon: Keyboard,
      keywords: 'keys hotkeys',
      keys: ['?', 'Shift ?', 'Ctrl Alt ?'],
      menus: { Help: 3 },
      execute: () => showShortcuts(commands, settings, menus.barItems),
    });
    app.addCommand('help:about', {
      label: 'About',
      icon: Info,
      keywords: 'version licenses credits',
      menus: { Help: 10, Menu: 42 },
      execute: () => showAbout(APP_VERSION),
    });
  },
};
