import type { IDisposable } from '@lumino/disposable';
import { Backoff } from '../util/backoff';
import { type JsonObject, parseObject } from '../util/json';
import type { Connection, Socket } from './connection';

const OPENING_MS = 45_000;

export interface SocketHandlers {
  readonly onOpen: () => void;
  readonly onEvent: (event: JsonObject) => void;
  /** An open socket was lost. */
  readonly onLost: () => void;
  /** How long the server may be silent, going by what it has promised. */
  readonly allowSilence: () => number;
}

/** A socket on `/api/events` that comes back by itself until it is disposed of. */
export class EventSocket implements IDisposable {
  #isOpen = false;
  #socket: Socket | undefined;
  #silence: ReturnType<typeof setTimeout> | undefined;
  readonly #backoff = new Backoff(() => this.#open());

  constructor(
    private readonly connection: Connection,
    private readonly path: string,
    private readonly secret: string | null | undefined,
    private readonly handlers: SocketHandlers,
  ) {
    this.#open();
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  get isDisposed(): boolean {
    return this.#backoff.isDisposed;
  }

  /** A message is dropped unless the socket is open. */
  send(message: object): void {
    if (this.#isOpen) this.#socket?.send(JSON.stringify(message));
  }

  dispose(): void {
    this.#backoff.dispose();
    this.#drop();
  }

  #open(): void {
    const socket = this.connection.openSocket(this.path, this.secret);
    const on = (type: 'open' | 'message' | 'close' | 'error', run: (data: unknown) => void): void =>
      socket.addEventListener(type, ({ data }) => {
        if (this.#socket !== socket) return;
        this.#isOpen ||= type === 'open';
        this.#expectSignOfLife();
        run(data);
      });
    this.#socket = socket;
    this.#silence = setTimeout(() => this.#lose(), OPENING_MS);
    on('open', () => {
      this.#backoff.reset();
      this.handlers.onOpen();
    });
    on('message', (data) => this.handlers.onEvent(parseObject(String(data))));
    on('error', () => this.#lose());
    on('close', () => this.#lose());
  }

  /** A socket that stays silent counts as lost, since a dead connection may never close. */
  #expectSignOfLife(): void {
    clearTimeout(this.#silence);
    const onSilence = (): void => {
      this.connection.closeDeadConnections();
      this.#lose();
    };
    this.#silence = setTimeout(onSilence, this.handlers.allowSilence());
  }

  #lose(): void {
    const wasOpen = this.#isOpen;
    this.#drop();
    this.#backoff.schedule();
    if (wasOpen) this.handlers.onLost();
  }

  #drop(): void {
    const socket = this.#socket;
    this.#socket = undefined;
    this.#isOpen = false;
    clearTimeout(this.#silence);
    socket?.close();
  }
}
