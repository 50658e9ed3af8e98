import { Debouncer } from '@lumino/polling';
import { readLink } from '../api/links';
import { SafeStorage } from '../model/base/storage';
import { restoreSnapshot, SNAPSHOT_VERSION, takeSnapshot } from '../model/snapshot';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import type { GameDock } from '../shell/dock';
import { DOCK, ONLINE, WORKSPACE } from '../shell/tokens';
import { newId } from '../util/ids';
import { CommandId } from '../widgets/base/commands';

const PREFIX = 'tictactoe:workspace:';
const TAB_KEY = 'tictactoe:tab';

const local = new SafeStorage(() => localStorage);
const perTab = new SafeStorage(() => sessionStorage);

/**
 * Keeps the workspace in browser storage. Every page load has a key of its own, so browser tabs
 * never write over each other. A reload takes over its tab's last key, and a new tab takes over
 * those of tabs that are gone.
 */
export const sessionPlugin: Plugin = {
  id: 'tictactoe:session',
  autoStart: true,
  requires: [WORKSPACE, DOCK],
  optional: [ONLINE], // It must be ready before online games are restored.
  async activate({ commands, shell, started }, workspace: Workspace, dock: GameDock) {
    const ownKey = PREFIX + newId();
    const found = (await inheritedKeys(ownKey)).flatMap((key) => {
      const snapshot = local.read(key, SNAPSHOT_VERSION);
      return snapshot ? [{ key, snapshot }] : [];
    });
    for (const { snapshot } of found) restoreSnapshot(workspace, snapshot);
    dock.arrange(found[0]?.snapshot.layout);
    if (found.length === 0 && !readLink(location.href)) {
      void started.then(() => commands.execute(CommandId.newGame));
    }

    const snapshot = (): object => ({ ...takeSnapshot(workspace), layout: dock.arrangement });
    const write = (): boolean => local.write(ownKey, SNAPSHOT_VERSION, snapshot());
    // The old keys go only once their games are safe under the new one.
    if (write()) {
      perTab.write(TAB_KEY, SNAPSHOT_VERSION, { key: ownKey });
      for (const { key } of found) local.remove(key);
    }

    let hasWarned = false;
    const writer = new Debouncer(() => {
      if (write() || hasWarned || !workspace.current) return;
      hasWarned = true;
      const text = 'Browser storage is full or blocked, so a reload would lose unsaved games.';
      workspace.notices.show({ text });
    }, 0);
    const schedule = (): void => void writer.invoke();
    workspace.changed.connect(schedule);
    dock.layoutModified.connect(schedule);
    // A duplicated tab, or one that cannot see our lock, removes our key while we still need it.
    window.addEventListener('storage', ({ key }) => key === ownKey && schedule(), shell.lifetime);
    window.addEventListener('pageshow', schedule, shell.lifetime);
    window.addEventListener('pagehide', write, shell.lifetime);
  },
};

async function inheritedKeys(ownKey: string): Promise<string[]> {
  // A lock is held for as long as its page lives. Pages served over plain HTTP have none.
  const locks = navigator.locks as LockManager | undefined;
  locks?.request(ownKey, () => new Promise(() => undefined)).catch(() => undefined);

  const keys = local.keys(PREFIX);
  const last = keys.find((key) => key === perTab.read(TAB_KEY, SNAPSHOT_VERSION)?.key);
  if (last) return [last];
  const held = (await locks?.query().catch(() => undefined))?.held ?? [];
  return keys.filter((key) => !held.some(({ name }) => name === key));
}
