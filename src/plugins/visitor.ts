import { MonitorSmartphone, Smartphone } from 'lucide';
import type { Access } from '../model/access';
import { SafeStorage } from '../model/base/storage';
import type { Workspace } from '../model/workspace';
import type { App, Plugin } from '../shell/app';
import { ACCESS, WORKSPACE } from '../shell/tokens';
import type { VisitorDialogs } from '../widgets/visitor/visitor-dialogs';
import { FORMS } from '../words/dialogs';
import { SAVING } from '../words/saving';

/** On a public server: a visitor's other devices and keys, and forgetting this one. */
export const visitorPlugin: Plugin = {
  id: 'tictactoe:visitor',
  autoStart: true,
  requires: [WORKSPACE, ACCESS],
  activate(app, workspace: Workspace, access: Access) {
    const wipe = wipeWithOtherTabs(app);
    const show = (open: (dialogs: VisitorDialogs) => void): Promise<void> =>
      import('../widgets/visitor/visitor-dialogs').then(
        ({ VisitorDialogs }) => open(new VisitorDialogs(access.connection, workspace, wipe)),
        () => workspace.notices.show({ text: FORMS.notLoaded }),
      );
    const signedOut = { text: SAVING.signedOut, stays: true };
    access.connection.onSignedOut = () => workspace.notices.show(signedOut);
    const forVisitors = { isVisible: () => access.isVisitor, isEnabled: () => access.isVisitor };
    app.addCommand('visitor:continue', {
      ...forVisitors,
      icon: Smartphone,
      menus: { Game: 46, Menu: 12 },
      execute: () => show((dialogs) => dialogs.showHandover()),
    });
    app.addCommand('visitor:devices', {
      ...forVisitors,
      icon: MonitorSmartphone,
      menus: { Game: 47, Menu: 13 },
      execute: () => show((dialogs) => dialogs.showDevices()),
    });
    app.addCommand('visitor:redeem', {
      execute: ({ code }) => show((dialogs) => dialogs.askToRedeem(code as string)),
    });
  },
};

/** Returns a function that empties the browser's storage, and restarts the app in each of its tabs. */
function wipeWithOtherTabs({ storage, shell }: App): () => void {
  const channel = new BroadcastChannel('tictactoe:forget');
  shell.disposed.connect(() => channel.close());
  const wipe = (): void => {
    storage.wipe();
    new SafeStorage(() => sessionStorage).wipe();
    history.replaceState(null, '', location.pathname);
    location.reload();
  };
  channel.onmessage = wipe;
  return () => {
    channel.postMessage(null);
    wipe();
  };
}
