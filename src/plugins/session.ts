import type { IDisposable } from '@lumino/disposable';
import { Debouncer } from '@lumino/polling';
import { HttpStore } from '../api/http-store';
import { readLink } from '../api/links';
import type { GameStore } from '../api/store';
import { isClassic } from '../engine/rules/variants';
import type { Access } from '../model/access';
import { SafeStorage } from '../model/base/storage';
import type { OnlineGames } from '../model/online/online-games';
import { sendOutbox } from '../model/online/online-sync';
import {
  readOnlineGames,
  restoreSnapshot,
  sendSaves,
  SNAPSHOT_VERSION,
  takeSnapshot,
} from '../model/snapshot';
import type { Workspace } from '../model/workspace';
import type { Plugin } from '../shell/app';
import type { GameDock } from '../shell/dock';
import { ACCESS, DOCK, ONLINE, WORKSPACE } from '../shell/tokens';
import { newId } from '../util/ids';
import { SAVING } from '../words/saving';

const PREFIX = 'tictactoe:workspace:';
/** Release 3a68d02 takes over the keys above, and drops games that are not classic. It leaves these. */
const BOARDS_PREFIX = 'tictactoe:boards:';
const TAB_KEY = 'tictactoe:tab';

const local = new SafeStorage(() => localStorage);
const perTab = new SafeStorage(() => sessionStorage);

/**
 * Keeps the workspace in browser storage. Every page load has a key of its own, so browser tabs
 * never write over each other. A reload takes over its tab's last key, and a new tab takes over
 * those of tabs that are gone. Until then, open tabs send what a closed one left unsent.
 */
export const sessionPlugin: Plugin = {
  id: 'tictactoe:session',
  autoStart: true,
  requires: [WORKSPACE, DOCK, ACCESS],
  optional: [ONLINE],
  async activate(
    { commands, shell, started },
    workspace: Workspace,
    dock: GameDock,
    access: Access,
    online: OnlineGames | null,
  ) {
    const ownKey = PREFIX + newId();
    const boardsKey = ownKey.replace(PREFIX, BOARDS_PREFIX);
    const found = (await inheritedKeys(ownKey)).flatMap((key) => {
      const snapshot = local.read(key, SNAPSHOT_VERSION);
      return snapshot ? [{ key, snapshot }] : [];
    });
    for (const { snapshot } of found) restoreSnapshot(workspace, snapshot);
    dock.arrange(found[0]?.snapshot.layout);
    if (found.length === 0 && !readLink(location.href)) {
      void started.then(() => commands.execute('play:new-game'));
    }

    let isClosed = false;
    const write = (): boolean => {
      const shared = { layout: dock.arrangement, isClosed };
      const classic = takeSnapshot(workspace, isClassic);
      const others = takeSnapshot(workspace, (game) => !isClassic(game));
      const hasOthers = [others.games, others.online, others.saves].flat().length > 0;
      if (!hasOthers) local.remove(boardsKey);
      return (
        local.write(ownKey, SNAPSHOT_VERSION, { ...classic, ...shared }) &&
        (!hasOthers || local.write(boardsKey, SNAPSHOT_VERSION, { ...others, ...shared }))
      );
    };
    // The old keys go only once their games are safe under the new one.
    if (write()) {
      perTab.write(TAB_KEY, SNAPSHOT_VERSION, { key: ownKey });
      for (const { key } of found) local.remove(key);
    }

    let hasWarned = false;
    const writer = new Debouncer(() => {
      if (write() || hasWarned || !workspace.current) return;
      hasWarned = true;
      workspace.notices.show({ text: SAVING.noStorage });
    }, 0);
    const schedule = (): void => void writer.invoke();
    for (const signal of [workspace.changed, workspace.saves.changed, dock.layoutModified])
      signal.connect(schedule);
    const onTransition = ({ type }: Event): void => {
      isClosed = type === 'pagehide';
      write();
    };
    window.addEventListener('pageshow', onTransition, shell.lifetime);
    window.addEventListener('pagehide', onTransition, shell.lifetime);

    const sendUnsent = createSender(new HttpStore(access.connection), online);
    const onStorage = ({ key }: StorageEvent): void => {
      // A duplicated tab, or one that cannot see our lock, removes our key while we still need it.
      if (key === ownKey || key === boardsKey) schedule();
      else if (key?.startsWith(PREFIX) || key?.startsWith(BOARDS_PREFIX)) sendUnsent(key);
    };
    window.addEventListener('storage', onStorage, shell.lifetime);
    storedKeys().forEach(sendUnsent);
  },
};

/** Returns a function that sends what is unsent under another tab's key, if that tab is closed. */
function createSender(store: GameStore, online: OnlineGames | null): (key: string) => void {
  const sending = new Map<string, IDisposable>();
  return (key) => {
    sending.get(key)?.dispose();
    sending.delete(key);
    const snapshot = local.read(key, SNAPSHOT_VERSION);
    if (!snapshot?.isClosed) return;
    const keep = (sent: object): void => {
      if (local.read(key, SNAPSHOT_VERSION)?.isClosed) local.write(key, SNAPSHOT_VERSION, sent);
    };
    sending.set(key, sendSaves(snapshot, store, keep));
    if (online) for (const saved of readOnlineGames(snapshot)) void sendOutbox(saved, online);
  };
}

async function inheritedKeys(ownKey: string): Promise<string[]> {
  // A lock is held for as long as its page lives. Pages served over plain HTTP have none.
  const locks = navigator.locks as LockManager | undefined;
  locks?.request(ownKey, () => new Promise(() => undefined)).catch(() => undefined);

  const toPageKey = (key: string): string => key.replace(BOARDS_PREFIX, PREFIX);
  const keys = storedKeys();
  const last = keys.filter((key) => toPageKey(key) === perTab.read(TAB_KEY, SNAPSHOT_VERSION)?.key);
  if (last.length > 0) return last;
  const held = (await locks?.query().catch(() => undefined))?.held ?? [];
  return keys.filter((key) => !held.some(({ name }) => name === toPageKey(key)));
}

function storedKeys(): string[] {
  return [...local.keys(PREFIX), ...local.keys(BOARDS_PREFIX)];
}
