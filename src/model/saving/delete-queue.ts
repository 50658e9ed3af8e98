import { type ISignal, Signal } from '@lumino/signaling';
import * as v from 'valibot';
import { hasCode, isGone } from '../../api/errors';
import type { SavedGame } from '../../api/saved-game';
import type { GameStore } from '../../api/store';
import { describeError } from '../../util/errors';
import { SAVING } from '../../words/saving';
import { formatTitle } from '../../words/titles';
import { RequestQueue } from '../base/request-queue';
import { integer, tryParse } from '../base/schemas';
import { SharedRecords } from '../base/shared-records';
import type { SafeStorage } from '../base/storage';
import type { SaveQueue } from './save-queue';
import { fingerprint } from './save-record';

/** A delete is held this long at most, which is when other tabs send that of a tab that crashed. */
const LONGEST_HOLD_MS = 60_000;

const storedDeletion = v.object({
  title: v.string(),
  /** The game as the player saw it. One that has changed since is kept, unless this is 0. */
  serverVersion: integer,
  fingerprint: v.nullable(v.string()),
  token: v.optional(v.string()),
  heldUntil: v.number(),
});

type Deletion = v.InferOutput<typeof storedDeletion>;

export interface Deleted {
  readonly id: string;
  readonly title: string;
  /** Why the game was kept, if it was. */
  readonly refusal?: string;
  /** False if the server did not have the game, as one on the wrong database would not. */
  readonly isConfirmed: boolean;
}

/** The deletes that the server has yet to get. Like saves, they belong to the browser. */
export class DeleteQueue extends RequestQueue {
  readonly #records: SharedRecords<Deletion>;
  readonly #seen = new Map<string, Deletion>();
  readonly #finished = new Signal<this, Deleted>(this);

  constructor(
    private readonly store: GameStore,
    private readonly saves: SaveQueue,
    storage?: SafeStorage,
  ) {
    super();
    const read = (stored: unknown): Deletion | undefined => tryParse(storedDeletion, stored);
    const format = { prefix: 'tictactoe:delete:', version: 1, read };
    this.#records = this.own(new SharedRecords(format, storage));
    this.#records.changed.connect((_, id) => {
      this.#pull(id);
      this.sendLater(id);
      this.announce(id);
    }, this);
    saves.changed.connect((_, id) => this.has(id) && this.send(id), this);
    for (const id of this.#records.ids) this.send(id);
  }

  get finished(): ISignal<this, Deleted> {
    return this.#finished;
  }

  /** The titles of the games whose delete waits for the server to be back. */
  get waiting(): string[] {
    const isStuck = (id: string): boolean =>
      Boolean(this.getError(id)) || this.saves.getState(id).kind === 'waiting';
    return [...this.#seen].filter(([id]) => isStuck(id)).map(([, { title }]) => title);
  }

  has(id: string): boolean {
    return this.#seen.has(id);
  }

  isHeld(id: string): boolean {
    return (this.#records.get(id)?.heldUntil ?? 0) > Date.now();
  }

  /** Holds a delete back, until it is released or canceled. */
  hold(saved: SavedGame, token?: string): void {
    const record = this.saves.records.find(saved.id);
    this.#records.set(saved.id, {
      title: formatTitle(saved),
      serverVersion: saved.version,
      fingerprint: record ? fingerprint(record.content) : null,
      token,
      heldUntil: Date.now() + LONGEST_HOLD_MS,
    });
    this.send(saved.id);
  }

  release(id: string): void {
    const deletion = this.#records.get(id);
    if (deletion) this.#records.set(id, { ...deletion, heldUntil: 0 });
    this.send(id);
  }

  cancel(id: string): void {
    this.#records.remove(id);
    if (this.#seen.delete(id)) this.announce(id);
  }

  protected sendNext(id: string): Promise<void> | null {
    const deletion = this.#pull(id);
    if (!deletion) return null;
    if (this.isHeld(id)) this.sendLater(id, deletion.heldUntil - Date.now());
    // A save of ours lands first, as it would make the game look changed.
    const isSaving = ['saving', 'waiting'].includes(this.saves.getState(id).kind);
    return this.isHeld(id) || isSaving ? null : this.#delete(id, deletion);
  }

  #pull(id: string): Deletion | undefined {
    const deletion = this.#records.get(id);
    if (deletion) this.#seen.set(id, deletion);
    else this.#seen.delete(id);
    return deletion;
  }

  async #delete(id: string, deletion: Deletion): Promise<void> {
    const { records } = this.saves;
    const record = records.pull(id);
    const isAsSeen = record && fingerprint(record.content) === deletion.fingerprint;
    const version = Math.max(deletion.serverVersion, (isAsSeen && record.serverVersion) || 0);
    let refusal: string | undefined;
    let isConfirmed = false;
    try {
      await this.store.delete(id, deletion.token, version);
      isConfirmed = true;
    } catch (error) {
      if (this.mayPass(error)) throw error;
      if (hasCode(error, 'stale-version')) refusal = SAVING.changed;
      else if (!isGone(error)) refusal = describeError(error);
    }
    // A move that another tab has made meanwhile stays to be saved, and so becomes a conflict.
    const latest = records.pull(id);
    const hasMoved =
      latest?.stage === 'pending' && fingerprint(latest.content) !== deletion.fingerprint;
    if (refusal || hasMoved) void this.saves.refresh(id);
    else this.saves.markGone(id);
    this.cancel(id);
    this.#finished.emit({ id, title: deletion.title, refusal, isConfirmed });
  }
}
