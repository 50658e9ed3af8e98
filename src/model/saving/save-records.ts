import { type ISignal, Signal } from '@lumino/signaling';
import type { GameContent } from '../../api/saved-game';
import { newId } from '../../util/ids';
import { Model } from '../base/model';
import { SharedRecords } from '../base/shared-records';
import type { SafeStorage } from '../base/storage';
import { continues, fingerprint, SAVE_FORMAT, type SaveRecord } from './save-record';

export interface RecordChange {
  readonly id: string;
  /** Whether another tab made it, and so will send it. */
  readonly isFromElsewhere: boolean;
}

export interface Copy {
  readonly id: string;
  readonly copyId: string;
}

const NEVER_SAVED = { serverVersion: null, ours: [], revision: 0, savedAt: null };

/**
 * One tab's view of the browser's save records. Storage has no locks, so two tabs may change a game
 * at once. Then the moves that would be written over go on as a copy.
 */
export class SaveRecords extends Model<RecordChange> {
  readonly #stored: SharedRecords<SaveRecord>;
  /** What this tab shows. Storage may be ahead of it, until its event comes. */
  readonly #seen = new Map<string, SaveRecord>();
  /** The revision of each game that was last made in this tab. */
  readonly #made = new Map<string, number>();
  readonly #replaced = new Signal<this, string>(this);
  readonly #copied = new Signal<this, Copy>(this);

  constructor(storage?: SafeStorage) {
    super();
    this.#stored = this.own(new SharedRecords(SAVE_FORMAT, storage));
    this.#stored.changed.connect((_, id) => this.pull(id), this);
    for (const id of this.#stored.ids) this.pull(id);
  }

  /** The game with this id has another content, from the server or from another tab. */
  get replaced(): ISignal<this, string> {
    return this.#replaced;
  }

  /** What this tab had of a game goes on under another id. */
  get copied(): ISignal<this, Copy> {
    return this.#copied;
  }

  get pendingIds(): string[] {
    return [...this.#seen].filter(([, { stage }]) => stage === 'pending').map(([id]) => id);
  }

  /** Whether every waiting save would outlast a reload. */
  get arePendingKept(): boolean {
    return this.pendingIds.every((id) => this.isKept(id));
  }

  find(id: string): SaveRecord | undefined {
    return this.#seen.get(id);
  }

  /** False if a reload would lose the record. */
  isKept(id: string): boolean {
    return this.#stored.isKept(id);
  }

  /** Catches up with the other tabs, and returns the record. */
  pull(id: string): SaveRecord | undefined {
    const mine = this.#seen.get(id);
    const stored = this.#stored.get(id);
    if (stored === mine) return mine;
    // If the revision has not grown, the other tab may have written without knowing of our move.
    const isOurs = mine?.stage === 'pending' && mine.revision === this.#made.get(id);
    const isAtRisk = isOurs && (stored?.revision ?? 0) <= mine.revision;
    if (isAtRisk && !(stored && continues(stored.content, mine.content))) {
      if (stored && !continues(mine.content, stored.content)) this.copy(id, mine.content);
      else {
        this.#make(id, { ...mine, revision: mine.revision + 1 });
        return this.find(id);
      }
    }
    if (stored) this.#show(id, stored, true);
    // A tab that was asleep must not send what another has since saved, and perhaps deleted.
    else if (mine?.stage === 'pending') {
      this.#seen.delete(id);
      this.announce({ id, isFromElsewhere: true });
    }
    return this.find(id);
  }

  /** Records what a player has done, for the server to get. */
  change(id: string, content: GameContent): void {
    const seen = this.#seen.get(id);
    const old = this.#stored.get(id) ?? seen;
    const isOvertaken = old && old.revision !== seen?.revision && !continues(content, old.content);
    if (isOvertaken || old?.isForeign) {
      this.copy(id, content);
      return;
    }
    const base = old ?? NEVER_SAVED;
    const ours = [...new Set([...base.ours, fingerprint(content)])];
    const revision = base.revision + 1;
    this.#make(id, { ...base, content, stage: 'pending', ours, revision });
  }

  copy(id: string, content: GameContent): void {
    const copyId = newId();
    this.change(copyId, content);
    this.#copied.emit({ id, copyId });
  }

  put(id: string, record: SaveRecord): void {
    this.#stored.set(id, record);
    this.#show(id, record, false);
  }

  /** Drops the records that have nothing to send, and that no tab needs. */
  tidy(isNeeded: (id: string) => boolean): void {
    for (const id of [...this.#seen.keys()]) {
      if (isNeeded(id) || this.pull(id)?.stage === 'pending') continue;
      this.#stored.remove(id);
      this.#seen.delete(id);
    }
  }

  #make(id: string, record: SaveRecord): void {
    this.#made.set(id, record.revision);
    this.#seen.set(id, record); // The player has this content on screen already.
    this.put(id, record);
  }

  #show(id: string, record: SaveRecord, isFromElsewhere: boolean): void {
    const before = this.#seen.get(id);
    this.#seen.set(id, record);
    const isSame = before && fingerprint(before.content) === fingerprint(record.content);
    if (!isSame) this.#replaced.emit(id);
    this.announce({ id, isFromElsewhere });
  }
}
