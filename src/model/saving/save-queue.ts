import { type ISignal, Signal } from '@lumino/signaling';
import { hasCode, ignoreGone } from '../../api/errors';
import type { SavedGame } from '../../api/saved-game';
import type { GameStore } from '../../api/store';
import { describeError } from '../../util/errors';
import { RequestQueue } from '../base/request-queue';
import type { SafeStorage } from '../base/storage';
import { fingerprint, hasNewPlayers, isOurs, type SaveRecord } from './save-record';
import { SaveRecords } from './save-records';

export type SaveState =
  | { readonly kind: 'unsaved' | 'saving' | 'foreign' }
  /** Only an online game is in these states. */
  | { readonly kind: 'reconnecting' | 'deleted' }
  | { readonly kind: 'saved'; readonly at: number | null }
  /** A waiting save is tried again by itself, a failed one on request or with the next move. */
  | { readonly kind: 'waiting' | 'failed'; readonly reason: string }
  /** Changed elsewhere, or with `theirs` null, deleted elsewhere. */
  | { readonly kind: 'conflict'; readonly theirs: SavedGame | null };

const CONFLICT_CODES = ['not-found', 'id-taken', 'stale-version', 'not-yours'];

class Conflict extends Error {
  constructor(readonly theirs: SavedGame | null) {
    super();
  }
}

/** Keeps the browser's save records in step with the server. */
export class SaveQueue extends RequestQueue {
  readonly records: SaveRecords;
  readonly #stored = new Signal<this, SavedGame>(this);

  constructor(
    private readonly store: GameStore,
    storage?: SafeStorage,
  ) {
    super();
    this.records = this.own(new SaveRecords(storage));
    this.records.changed.connect((records, { id, isFromElsewhere }) => {
      if (isFromElsewhere && records.find(id)?.stage === 'pending') this.sendLater(id);
      else this.send(id);
      this.announce(id);
    }, this);
    for (const id of this.records.pendingIds) this.send(id);
  }

  /** A save has landed. */
  get stored(): ISignal<this, SavedGame> {
    return this.#stored;
  }

  getState(id: string): SaveState {
    const record = this.records.find(id);
    const error = this.getError(id);
    if (!record) return { kind: 'unsaved' };
    if (record.stage === 'saved' && record.isForeign) return { kind: 'foreign' };
    if (record.stage === 'saved') return { kind: 'saved', at: record.savedAt };
    if (record.stage === 'gone') return { kind: 'conflict', theirs: null };
    if (error instanceof Conflict) return { kind: 'conflict', theirs: error.theirs };
    if (!error) return { kind: 'saving' };
    return { kind: this.mayPass(error) ? 'waiting' : 'failed', reason: describeError(error) };
  }

  /** Takes a game as the server had it, unless the browser has moves to save or is as far already. */
  follow(saved: SavedGame): void {
    const record = this.records.pull(saved.id);
    const isStale = record && (record.stage === 'pending' || this.#compare(saved, record) <= 0);
    if (saved.game && !isStale) this.#accept(saved.id, saved);
  }

  /** Catches up with the server, without losing a move. */
  async refresh(id: string): Promise<void> {
    const before = this.records.pull(id);
    if (!before || before.stage === 'pending') {
      // The cause of a conflict may have passed, as when a server was on the wrong database.
      if (this.getError(id) instanceof Conflict) this.send(id);
      return;
    }
    const theirs = await this.#read(id).catch(() => undefined);
    const record = this.records.pull(id);
    if (theirs === undefined || !record || record.stage === 'pending' || this.isDisposed) return;
    const order = theirs ? this.#compare(theirs, record) : 0;
    if (record !== before && order <= 0) return; // Something later has come meanwhile.
    // A board that makes no sense, or a server that has gone back to a backup, must not take ours.
    if (theirs && !theirs.isForeign && !isOurs(theirs, record) && (!theirs.game || order < 0))
      this.records.change(id, record.content);
    else this.#accept(id, theirs);
  }

  /** Ends a conflict by giving up our game, unless another tab has just played on in it. */
  discard(id: string): void {
    const state = this.getState(id);
    const isSeen = this.records.find(id)?.revision === this.records.pull(id)?.revision;
    if (state.kind === 'conflict' && isSeen) this.#accept(id, state.theirs);
  }

  /** Ends a conflict by saving our game under another id. */
  keepCopy(id: string): void {
    const record = this.records.find(id);
    if (record) this.records.copy(id, record.content);
    this.discard(id);
  }

  /** Notes that the server no longer has a game. */
  markGone(id: string): void {
    this.#accept(id, null);
  }

  protected sendNext(id: string): Promise<void> | null {
    const record = this.records.pull(id);
    return record?.stage === 'pending' ? this.#write(id, record) : null;
  }

  async #write(id: string, sent: SaveRecord): Promise<void> {
    const { content, serverVersion } = sent;
    try {
      const saved = await (serverVersion === null
        ? this.store.create(id, content)
        : this.store.update(id, content, serverVersion, hasNewPlayers(sent)));
      this.#confirm(saved, sent, true);
    } catch (error) {
      if (!CONFLICT_CODES.some((code) => hasCode(error, code))) throw error;
      // The server may have an earlier save of ours: one whose reply was lost, or another tab's.
      const theirs = await this.#read(id);
      const record = this.records.pull(id);
      if (record?.stage !== 'pending' || record.serverVersion !== serverVersion) return;
      if (theirs?.isForeign) {
        this.records.copy(id, record.content);
        this.#accept(id, theirs);
        return;
      }
      if (theirs ? theirs.version === serverVersion : serverVersion === null) throw error;
      if (!theirs || !isOurs(theirs, record)) throw new Conflict(theirs);
      this.#confirm(theirs, sent, isOurs(theirs, { ours: [fingerprint(content)] }));
    }
  }

  /** Builds on a save of ours that the server has, which may be the one that was `sent`. */
  #confirm(saved: SavedGame, sent: SaveRecord, isSent: boolean): void {
    const { id, version: serverVersion, updatedAt: savedAt } = saved;
    const record = this.records.pull(id);
    if (this.isDisposed || record?.stage !== 'pending') return;
    if (isSent && record.revision === sent.revision && saved.game) {
      const ours = [fingerprint(saved)];
      this.records.put(id, { ...record, stage: 'saved', serverVersion, ours, savedAt });
    } else if (record.serverVersion === sent.serverVersion)
      this.records.put(id, { ...record, serverVersion });
    this.#stored.emit(saved);
  }

  /** Makes the server's game the one that later saves build on. */
  #accept(id: string, theirs: SavedGame | null): void {
    const record = this.records.find(id);
    const revision = (record?.revision ?? 0) + 1;
    if (!theirs?.game) {
      if (record) this.records.put(id, { ...record, stage: 'gone', revision });
      return;
    }
    const { version: serverVersion, updatedAt: savedAt } = theirs;
    const { players, computer, game, earlierScore, givenMoves } = theirs;
    // The original server gives a game back without its moves.
    const isSame = record && record.stage !== 'pending' && isOurs(theirs, record);
    this.records.put(id, {
      content: isSame ? record.content : { players, computer, game, earlierScore, givenMoves },
      revision: isSame ? record.revision : revision,
      stage: 'saved',
      serverVersion,
      ours: [fingerprint(theirs)],
      savedAt,
      isForeign: theirs.isForeign,
    });
  }

  /** Above 0 if the server's game is the later one. The original server's versions have no order. */
  #compare({ version }: SavedGame, { serverVersion }: SaveRecord): number {
    return this.store.isFullFeatured ? version - (serverVersion ?? 0) : 0;
  }

  #read(id: string): Promise<SavedGame | null> {
    return this.store.read(id).catch(ignoreGone);
  }
}
