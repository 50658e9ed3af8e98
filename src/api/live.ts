import { Backoff } from './backoff';
import { type Connection, parse, type Socket } from './connection';
import { asList, asObject } from './reading';

/** The server gives a sign of life at least every 20 seconds. */
const SILENCE_MS = 45_000;

/** The new version of each changed game, or null if it was deleted. */
export type Changes = ReadonlyMap<string, number | null>;

export interface Follower {
  /** The one game to follow, if not all, and a secret that admits to it. */
  readonly game?: { readonly id: string; readonly secret: string | null };
  /** Null means that anything may have changed, as it may have before every connect. */
  readonly onChanges: (changes: Changes | null) => void;
  readonly onLost?: () => void;
}

/** A socket that says which games changed, and that comes back by itself until it is closed. */
export class LiveFeed {
  #socket: Socket | undefined;
  #silence: ReturnType<typeof setTimeout> | undefined;
  readonly #backoff = new Backoff(() => this.#open());

  constructor(
    private readonly connection: Connection,
    private readonly follower: Follower,
  ) {
    this.#open();
  }

  close(): void {
    this.#backoff.reset();
    this.#drop();
  }

  #open(): void {
    const { game, onChanges } = this.follower;
    const path = game ? `events?game=${encodeURIComponent(game.id)}` : 'events';
    const socket = this.connection.openSocket(path, game?.secret);
    const on = (type: 'open' | 'message' | 'close' | 'error', run: (data: unknown) => void): void =>
      socket.addEventListener(type, ({ data }) => {
        if (this.#socket !== socket) return;
        this.#expectSignOfLife();
        run(data);
      });
    this.#socket = socket;
    this.#expectSignOfLife();
    on('open', () => {
      this.#backoff.reset();
      onChanges(null);
    });
    on('message', (data) => onChanges(readChanges(String(data))));
    on('error', () => this.#lose());
    on('close', () => this.#lose());
  }

  /** A connection that dies without a word would otherwise look open for a long time. */
  #expectSignOfLife(): void {
    clearTimeout(this.#silence);
    this.#silence = setTimeout(() => this.#lose(), SILENCE_MS);
  }

  #lose(): void {
    this.#drop();
    this.#backoff.schedule();
    this.follower.onLost?.();
  }

  #drop(): void {
    const socket = this.#socket;
    this.#socket = undefined;
    clearTimeout(this.#silence);
    socket?.close();
  }
}

function readChanges(text: string): Changes | null {
  const { changes, more } = parse(text);
  const entries = asList(changes)
    .map(asObject)
    .map(({ id, version }) => [String(id), typeof version === 'number' ? version : null] as const);
  return more ? null : new Map(entries);
}
