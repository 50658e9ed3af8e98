import { Debouncer } from '@lumino/polling';
import { isLink } from '../api/links';
import { SafeStorage } from '../model/base/storage';
import { readPageId, Session } from '../model/session';
import type { Workspace } from '../model/workspace';
import type { App, Plugin } from '../shell/app';
import type { GameDock } from '../shell/dock';
import { DOCK, ONLINE, WORKSPACE } from '../shell/tokens';
import { newId } from '../util/ids';
import { SAVING } from '../words/saving';

/** Brings the open games back after a reload, and tells the models what other browser tabs store. */
export const sessionPlugin: Plugin = {
  id: 'tictactoe:session',
  autoStart: true,
  requires: [WORKSPACE, DOCK],
  optional: [ONLINE], // If there is online play, it must be there before its games are restored.
  async activate(app, workspace: Workspace, dock: GameDock) {
    const { commands, shell, started, storage } = app;
    followStorage(app);
    const id = newId();
    const tabStorage = new SafeStorage(() => sessionStorage);
    const openIds = await listOpenPages(id);
    const session = new Session(workspace, { id, openIds, storage, tabStorage });
    dock.arrange(session.found?.layout);
    if (!session.found && !isLink(location.href))
      void started.then(() => commands.execute('play:new-game'));

    let hasWarned = false;
    const write = (): void => {
      if (session.write(dock.arrangement) || hasWarned || !workspace.current) return;
      hasWarned = true;
      workspace.notices.show({ text: SAVING.noStorage });
    };
    const writer = new Debouncer(write, 0);
    for (const signal of [session.changed, workspace.changed, dock.layoutModified])
      signal.connect(() => void writer.invoke());
    window.addEventListener('pagehide', write, shell.lifetime);
    write();
  },
};

function followStorage({ shell, storage }: App): void {
  const tell = (key: string | null): void => storage.changedElsewhere.emit(key);
  window.addEventListener('storage', ({ key }) => tell(key), shell.lifetime);
  // A page hears no events while the browser keeps it for the Back button.
  window.addEventListener('pageshow', ({ persisted }) => persisted && tell(null), shell.lifetime);
}

/** Each page holds a lock for as long as it lives. Pages served over plain HTTP have none. */
async function listOpenPages(ownId: string): Promise<string[]> {
  const locks = navigator.locks as LockManager | undefined;
  locks
    ?.request(`tictactoe:page:${ownId}`, () => new Promise(() => undefined))
    .catch(() => undefined);
  const held = (await locks?.query().catch(() => undefined))?.held ?? [];
  return held.map(({ name = '' }) => readPageId(name));
}
