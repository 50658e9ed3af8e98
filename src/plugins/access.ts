import { KeyRound } from 'lucide';
import { Connection } from '../api/connection';
import { readSecretLink } from '../api/links';
import { Access } from '../model/access';
import type { Plugin } from '../shell/app';
import { ACCESS } from '../shell/tokens';
import { closeDialogs } from '../widgets/base/dialog';
import { KeyDialog } from '../widgets/dialogs/key-dialog';

/** The connection to the server, and its API key. */
export const accessPlugin: Plugin<Access> = {
  id: 'tictactoe:access',
  provides: ACCESS,
  activate(app) {
    const access = new Access(new Connection(location.href), app.settings);
    const { commands } = app;
    const notify = (): void => commands.notifyCommandChanged();
    access.changed.connect(notify);
    void access.connection.answered.then(notify);
    app.addCommand('access:enter-key', {
      icon: KeyRound,
      menus: { Help: 20, Menu: 43 },
      isEnabled: () => access.isRefused,
      isVisible: () => access.isRefused,
      execute: () => {
        // It takes the place of any other dialog. A first visit gets its new game back afterwards.
        const wasStarting = document.querySelector('dialog.new-game[open]') !== null;
        closeDialogs();
        const dialog = new KeyDialog(access);
        if (wasStarting) dialog.disposed.connect(() => void commands.execute('play:new-game'));
        dialog.open();
      },
    });

    const takeLinkedKey = (): void => {
      const key = readSecretLink(location.href, 'key');
      if (key) void access.useLinked(key);
    };
    window.addEventListener('popstate', takeLinkedKey, app.shell.lifetime);
    takeLinkedKey();
    return access;
  },
};
