import '@lumino/dragdrop/style/index.css';
import '@lumino/widgets/style/index.css';
import '../style/index.scss';

import { CommandRegistry } from '@lumino/commands';
import { Widget } from '@lumino/widgets';
import { Connection } from './api/connection';
import { HttpStore } from './api/http-store';
import { Settings } from './model/settings';
import { SafeStorage } from './model/storage';
import { Workspace } from './model/workspace';
import { followAddress } from './shell/address';
import { addCommands } from './shell/commands';
import { bindKeys } from './shell/keyboard';
import { Session } from './shell/session';
import { Shell } from './shell/shell';

async function main(): Promise<void> {
  const storage = new SafeStorage(() => localStorage);
  const settings = new Settings(storage);
  const workspace = new Workspace(new HttpStore(new Connection(location.href)), Math.random);
  const app = { commands: new CommandRegistry(), settings, workspace };

  const shell = new Shell(app);
  addCommands(app, shell);
  bindKeys(app);
  settings.changed.connect(() => (document.documentElement.dataset.theme = settings.values.theme));

  const session = new Session(
    workspace,
    shell.dock,
    storage,
    new SafeStorage(() => sessionStorage),
  );
  const isReturning = await session.start();
  Widget.attach(shell, document.body);
  shell.reveal('board');
  if (!followAddress(workspace) && !isReturning) void app.commands.execute('new-game');

  window.addEventListener('online', () => workspace.saves.retry());
  window.addEventListener('focus', () => void workspace.refresh());
  window.addEventListener('pagehide', () => workspace.notices.dismiss());
  await workspace.refresh();
}

void main();
