import { KeyRound } from 'lucide';
import { Connection } from '../api/connection';
import { Access } from '../model/access';
import type { Plugin } from '../shell/app';
import { ACCESS } from '../shell/tokens';
import { KeyDialog } from '../widgets/dialogs/key-dialog';

/** The connection to the server, and its API key. */
export const accessPlugin: Plugin<Access> = {
  id: 'tictactoe:access',
  provides: ACCESS,
  activate(app) {
    const access = new Access(new Connection(location.href), app.settings);
    access.changed.connect(() => app.commands.notifyCommandChanged('access:enter-key'));
    app.addCommand('access:enter-key', {
      icon: KeyRound,
      menus: { Help: 20, Menu: 43 },
      isEnabled: () => access.isRefused,
      isVisible: () => access.isRefused,
      execute: () => new KeyDialog(access).open(),
    });
    return access;
  },
};
