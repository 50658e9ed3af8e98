import '@lumino/dragdrop/style/index.css';
import '@lumino/widgets/style/index.css';
import '../style/index.scss';

import { CommandRegistry } from '@lumino/commands';
import { Widget } from '@lumino/widgets';
import { Connection } from './api/connection';
import { HttpStore } from './api/http-store';
import { readLink } from './api/links';
import { OnlineClient } from './api/online-client';
import { computerPlayer } from './engine/search/players';
import { Access } from './model/access';
import { SafeStorage } from './model/base/storage';
import { SeatStore } from './model/online/seat-store';
import { Settings } from './model/settings';
import { Workspace } from './model/workspace';
import { followAddress } from './shell/address';
import { addCommands } from './shell/commands';
import { bindKeys } from './shell/keyboard';
import { watchServer } from './shell/server-watch';
import { Session } from './shell/session';
import { Shell } from './shell/shell';

async function main(): Promise<void> {
  const storage = new SafeStorage(() => localStorage);
  const settings = new Settings(storage);
  const connection = new Connection(location.href);
  const access = new Access(connection, settings);
  const workspace = new Workspace({
    store: new HttpStore(connection),
    client: new OnlineClient(connection),
    seats: new SeatStore(storage),
    computer: (level) => computerPlayer(level, Math.random),
  });
  const app = { access, commands: new CommandRegistry(), settings, workspace };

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
  const link = readLink(location.href);
  followAddress(workspace);
  if (!link && !isReturning) void app.commands.execute('new-game');

  watchServer(app, Boolean(link && workspace.services.seats.secretOf(link.id)));
  window.addEventListener('pagehide', () => workspace.notices.dismiss());
}

void main();
