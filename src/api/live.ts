import type { IDisposable } from '@lumino/disposable';
import { asList, asObject, type JsonObject } from '../util/json';
import type { Connection } from './connection';
import { EventSocket } from './event-socket';

/** The server gives a sign of life at least every 20 seconds, and for a series every 8. */
const SILENCE_MS = 45_000;
const SERIES_SILENCE_MS = 12_000;

/** The new version of each changed game, or null if it was deleted. */
export type Changes = ReadonlyMap<string, number | null>;

export interface FeedOptions {
  /** What to follow, if not the list. */
  readonly topic?: { readonly game?: string; readonly series?: string };
  /** Its seat token or invitation. */
  readonly secret?: string | null;
  /** Null means that anything may have changed, as it may have before every connect. */
  readonly onChanges: (changes: Changes | null) => void;
  /** While there is no socket, as behind some proxies, `onChanges` gets null this often. */
  readonly pollMs: number;
}

/** Says which games changed, until it is disposed of. */
export class LiveFeed implements IDisposable {
  isDisposed = false;
  #hasPolled = false;
  readonly #poll: ReturnType<typeof setInterval>;
  readonly #channel: Channel;

  constructor(
    connection: Connection,
    private readonly options: FeedOptions,
  ) {
    this.#channel = Channel.find(connection, options);
    this.#channel.add(options);
    this.#poll = setInterval(() => {
      this.#hasPolled = !this.#channel.isOpen;
      if (this.#hasPolled) options.onChanges(null);
    }, options.pollMs);
  }

  /** Whether changes are found by a timer, for want of a socket. */
  get isPolling(): boolean {
    return this.#hasPolled && !this.#channel.isOpen;
  }

  dispose(): void {
    this.isDisposed = true;
    clearInterval(this.#poll);
    this.#channel.remove(this.options);
  }
}

/** A socket and its feeds. On a public server, one carries the visitor's list and every series. */
class Channel {
  static readonly #shared = new WeakMap<Connection, Channel>();

  readonly #feeds = new Set<FeedOptions>();
  #socket: EventSocket | undefined;

  /** @param only The one feed of a socket that is not shared. */
  private constructor(
    private readonly connection: Connection,
    private readonly only?: FeedOptions,
  ) {}

  static find(connection: Connection, feed: FeedOptions): Channel {
    if (!connection.isPublic) return new Channel(connection, feed);
    const channel = this.#shared.get(connection) ?? new Channel(connection);
    this.#shared.set(connection, channel);
    return channel;
  }

  get isOpen(): boolean {
    return this.#socket?.isOpen ?? false;
  }

  add(feed: FeedOptions): void {
    const { topic, secret } = this.only ?? {};
    const path = topic ? `events?${new URLSearchParams({ ...topic }).toString()}` : 'events';
    this.#feeds.add(feed);
    this.#socket ??= new EventSocket(this.connection, path, secret, {
      onOpen: () => this.#listFeeds().forEach((each) => this.#begin(each)),
      onEvent: (event) => this.#listFeeds().forEach((each) => this.#tell(each, event)),
      onLost: () => this.#listFeeds().forEach((each) => each.onChanges(null)),
      allowSilence: () =>
        this.#listFeeds().some((each) => each.topic?.series) ? SERIES_SILENCE_MS : SILENCE_MS,
    });
    if (this.isOpen) this.#begin(feed);
  }

  remove(feed: FeedOptions): void {
    const series = feed.topic?.series;
    this.#feeds.delete(feed);
    if (this.#feeds.size === 0) {
      this.#socket?.dispose();
      this.#socket = undefined;
    } else if (series && !this.#listFeeds().some((each) => each.topic?.series === series))
      this.#socket?.send({ unfollow: series });
  }

  /** A copy, as a feed that is told something may begin or end another. */
  #listFeeds(): FeedOptions[] {
    return [...this.#feeds];
  }

  /** The server answers a follow by saying that anything may have changed. */
  #begin({ topic, secret, onChanges }: FeedOptions): void {
    if (topic && !this.only) this.#socket?.send({ follow: topic.series, secret });
    else onChanges(null);
  }

  #tell({ topic, onChanges }: FeedOptions, { changes, more, presence, series }: JsonObject): void {
    const versions = asList(changes)
      .map(asObject)
      .map(
        ({ id, version }) => [String(id), typeof version === 'number' ? version : null] as const,
      );
    const isAbout = this.only !== undefined || series === topic?.series;
    if ((more || presence) && (isAbout || !series)) onChanges(null);
    else if (isAbout || !topic) onChanges(new Map(versions));
  }
}
