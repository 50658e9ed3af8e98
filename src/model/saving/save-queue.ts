import { type ISignal, Signal } from '@lumino/signaling';
import { hasStatus, isTemporary } from '../../api/errors';
import type { GameContent, SavedGame } from '../../api/saved-game';
import type { GameStore } from '../../api/store';
import { startFromBoard } from '../../engine/rules/bare-board';
import { isClassic } from '../../engine/rules/variants';
import { Backoff } from '../../util/backoff';
import { describeError } from '../../util/errors';
import { Model } from '../base/model';

export type SaveState =
  | { readonly kind: 'unsaved' | 'saving' }
  /** Only an online game is in these states. */
  | { readonly kind: 'reconnecting' | 'deleted' }
  | { readonly kind: 'saved'; readonly at: number | null }
  /** A waiting save is tried again by itself, a failed one on request or with the next move. */
  | { readonly kind: 'waiting' | 'failed'; readonly reason: string }
  /** Changed elsewhere, or with `theirs` null, deleted elsewhere. */
  | { readonly kind: 'conflict'; readonly theirs: SavedGame | null };

/** What must survive a reload for a game's saves to land exactly once. */
export interface SaveProgress {
  /** The server's version, or null until it is known to have the game. */
  version: number | null;
  /** Fingerprints of what we last saw stored, and of all that we have sent since. */
  ours: string[];
  /** The latest state that the server has not confirmed. Earlier ones need no saving. */
  pending: GameContent | null;
}

interface SaveEntry extends SaveProgress {
  state: SaveState;
  isSending: boolean;
}

/**
 * Keeps games and their stored copies in step: one request at a time for each, in order. `changed`
 * carries the id of the game.
 */
export class SaveQueue extends Model<string> {
  readonly #entries = new Map<string, SaveEntry>();
  readonly #backoff = this.own(new Backoff(() => this.#resend('waiting')));
  readonly #stored = new Signal<this, SavedGame>(this);
  readonly #replaced = new Signal<this, SavedGame>(this);

  constructor(private readonly store: GameStore) {
    super();
  }

  /** A save has landed. */
  get stored(): ISignal<this, SavedGame> {
    return this.#stored;
  }

  /** The server's version of a game is to take the place of ours. */
  get replaced(): ISignal<this, SavedGame> {
    return this.#replaced;
  }

  get progress(): ReadonlyMap<string, Readonly<SaveProgress>> {
    return this.#entries;
  }

  getState(id: string): SaveState {
    return this.#entries.get(id)?.state ?? { kind: 'unsaved' };
  }

  save(id: string, content: GameContent): void {
    const entry = this.#entries.get(id) ?? this.#add(id);
    entry.pending = content;
    void this.#send(id, entry);
    this.announce(id);
  }

  /** Leaves a stored game as it is, and saves ours under another id. */
  saveCopy(id: string, copyId: string, content: GameContent): void {
    this.#entries.delete(id);
    this.save(copyId, content);
  }

  /** Takes the server's version of a game as the one that later saves build on. */
  accept(saved: SavedGame): void {
    markSaved(this.#add(saved.id), saved);
    this.#replaced.emit(saved);
    this.announce(saved.id);
  }

  /** Carries on from before a reload. */
  restore(id: string, progress: SaveProgress): void {
    void this.#send(id, this.#add(id, progress));
  }

  /** Catches up with the server, if a game has no changes of ours to lose. */
  async refresh(id: string): Promise<void> {
    const { state: before, pending } = this.#entries.get(id) ?? {};
    if (!before || pending) return;
    const theirs = await this.#read(id).catch(() => undefined);
    const entry = this.#entries.get(id);
    // The reply is dropped if there is a save to send now, or if a later reply has come.
    if (theirs === undefined || !entry || entry.pending) return;
    const isLater = this.store.isFullFeatured && (theirs?.version ?? 0) > (entry.version ?? 0);
    if (entry.state !== before && !isLater) return;

    if (!theirs?.game) entry.state = { kind: 'conflict', theirs };
    else if (entry.ours.includes(fingerprint(theirs))) markSaved(entry, theirs);
    else this.accept(theirs);
    this.announce(id);
  }

  retry(): void {
    this.#resend('waiting', 'failed');
  }

  forget(id: string): void {
    this.#entries.delete(id);
    this.announce(id);
  }

  override dispose(): void {
    this.#entries.clear();
    super.dispose();
  }

  #add(id: string, progress: SaveProgress = { version: null, ours: [], pending: null }): SaveEntry {
    const entry: SaveEntry = { ...progress, state: { kind: 'saved', at: null }, isSending: false };
    this.#entries.set(id, entry);
    return entry;
  }

  #resend(...kinds: SaveState['kind'][]): void {
    for (const [id, entry] of this.#entries) {
      if (kinds.includes(entry.state.kind)) void this.#send(id, entry);
    }
  }

  async #send(id: string, entry: SaveEntry): Promise<void> {
    if (entry.isSending) return;
    entry.isSending = true;
    try {
      while (entry.pending && entry.state.kind !== 'conflict' && this.#entries.get(id) === entry) {
        await this.#sendOnce(id, entry, entry.pending);
      }
      if (![...this.#entries.values()].some(({ state }) => state.kind === 'waiting')) {
        this.#backoff.reset();
      }
    } catch (error) {
      entry.state = {
        kind: isTemporary(error) ? 'waiting' : 'failed',
        reason: describeError(error),
      };
      if (entry.state.kind === 'waiting') this.#backoff.schedule();
    }
    entry.isSending = false;
    this.announce(id);
  }

  async #sendOnce(id: string, entry: SaveEntry, content: GameContent): Promise<void> {
    // A retry stays "waiting" until it works, so that the status does not flicker.
    if (entry.state.kind !== 'waiting') entry.state = { kind: 'saving' };
    // The original server keeps no moves, so it gives a save back as its bare board.
    const { board, firstPlayer } = content.game;
    const sent = [content];
    if (!this.store.isFullFeatured && isClassic(content.game))
      sent.push({ ...content, game: startFromBoard(board, firstPlayer) });
    entry.ours = [...new Set([...entry.ours, ...sent.map(fingerprint)])];
    this.announce(id);

    // Players are sent only if they changed, which keeps whatever another client stored about them.
    const setup = JSON.stringify([content.players, content.computer]).slice(0, -1);
    const hasNewPlayers = entry.ours.some((each) => !each.startsWith(setup));
    let saved: SavedGame;
    try {
      saved = await (entry.version === null
        ? this.store.create(id, content)
        : this.store.update(id, content, entry.version, hasNewPlayers));
    } catch (error) {
      if (!hasStatus(error, 404, 409, 412)) throw error;
      // The conflict may be an earlier save of ours whose reply was lost, so read what is stored.
      const theirs = await this.#read(id);
      if (!theirs?.game || !entry.ours.includes(fingerprint(theirs))) {
        if (!theirs && entry.version === null) throw error;
        entry.state = { kind: 'conflict', theirs };
        return;
      }
      if (theirs.version === entry.version) throw error;
      entry.version = theirs.version;
      if (fingerprint(theirs) !== fingerprint(content)) return;
      saved = theirs;
    }
    if (entry.pending === content) entry.pending = null;
    markSaved(entry, saved);
    if (this.#entries.get(id) === entry) this.#stored.emit(saved);
  }

  async #read(id: string): Promise<SavedGame | null> {
    try {
      return await this.store.read(id);
    } catch (error) {
      if (hasStatus(error, 404)) return null;
      throw error;
    }
  }
}

function markSaved(entry: SaveEntry, saved: SavedGame): void {
  entry.version = saved.version;
  entry.ours = saved.game ? [fingerprint(saved)] : [];
  entry.state = { kind: 'saved', at: saved.updatedAt };
}

function fingerprint({ players, computer, game }: GameContent): string {
  return JSON.stringify([players, computer, game.board, game.firstPlayer, game.moves]);
}
