/**
 * Keeps the workspace in browser storage. Every page load has a key of its own, so browser tabs
 * never write over each other. A reload takes over its tab's last key; a new tab takes over those
 * of tabs that are gone.
 */

import type { SafeStorage } from '../model/base/storage';
import { restoreSnapshot, SNAPSHOT_VERSION, takeSnapshot } from '../model/snapshot';
import type { Workspace } from '../model/workspace';
import { newId } from '../util/ids';
import { afterPaint } from '../widgets/paint';
import type { GameDock } from './dock';

const PREFIX = 'tictactoe:workspace:';
const TAB_KEY = 'tictactoe:tab';

export class Session {
  readonly #key = PREFIX + newId();
  #hasWarned = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly dock: GameDock,
    private readonly local: SafeStorage,
    private readonly perTab: SafeStorage,
  ) {}

  /** Restores what was stored, and from then on stores every change. False on a first visit. */
  async start(): Promise<boolean> {
    const found = (await this.#inheritedKeys()).flatMap((key) => {
      const snapshot = this.local.read(key, SNAPSHOT_VERSION);
      return snapshot ? [{ key, snapshot }] : [];
    });
    for (const { snapshot } of found) restoreSnapshot(this.workspace, snapshot);
    this.dock.arrange(found[0]?.snapshot.layout);

    // The old keys go only once their games are safe under the new one.
    if (this.#write()) {
      this.perTab.write(TAB_KEY, SNAPSHOT_VERSION, { key: this.#key });
      for (const { key } of found) this.local.remove(key);
    }
    this.workspace.changed.connect(this.#schedule, this);
    this.dock.layoutModified.connect(this.#schedule, this);
    // A duplicated tab, or one that cannot see our lock, takes us for gone.
    window.addEventListener('storage', ({ key }) => {
      if (key === this.#key) this.#schedule();
    });
    window.addEventListener('pageshow', () => this.#schedule());
    window.addEventListener('pagehide', () => this.#write());
    return found.length > 0;
  }

  async #inheritedKeys(): Promise<string[]> {
    // A lock is held for as long as its page lives. Pages served over plain HTTP have none.
    const locks = navigator.locks as LockManager | undefined;
    locks?.request(this.#key, () => new Promise(() => undefined)).catch(() => undefined);

    const keys = this.local.keys(PREFIX);
    const own = keys.find((key) => key === this.perTab.read(TAB_KEY, SNAPSHOT_VERSION)?.key);
    if (own) return [own];
    const held = (await locks?.query().catch(() => undefined))?.held ?? [];
    return keys.filter((key) => !held.some(({ name }) => name === key));
  }

  #schedule(): void {
    afterPaint(this.#writeOrWarn);
  }

  readonly #writeOrWarn = (): void => {
    if (this.#write() || this.#hasWarned || !this.workspace.current) return;
    this.#hasWarned = true;
    const text = 'Browser storage is full or blocked, so a reload would lose unsaved games.';
    this.workspace.notices.show({ text });
  };

  #write(): boolean {
    const snapshot = { ...takeSnapshot(this.workspace), layout: this.dock.arrangement };
    return this.local.write(this.#key, SNAPSHOT_VERSION, snapshot);
  }
}
