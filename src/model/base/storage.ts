import { Signal } from '@lumino/signaling';
import { type JsonObject, parseObject } from '../../util/json';

type KeyValueStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** Versioned JSON in storage that may be blocked, full or damaged. Nothing here throws. */
export class SafeStorage {
  /** Another browser tab has changed this key, or with null, may have changed any. */
  readonly changedElsewhere = new Signal<unknown, string | null>(this);

  #isWiped = false;

  /** @param open A function, because even reading `localStorage` can throw. */
  constructor(private readonly open: () => KeyValueStorage) {}

  keys(prefix: string): string[] {
    return (
      this.#try((storage) => Object.keys(storage).filter((key) => key.startsWith(prefix))) ?? []
    );
  }

  /** What is stored under `key`, unless it is damaged or of another version. */
  read(key: string, version: number): JsonObject | null {
    const value = parseObject(this.readText(key) ?? '');
    return value.version === version ? value : null;
  }

  readText(key: string): string | null {
    return this.#try((storage) => storage.getItem(key));
  }

  /** Returns whether it worked. */
  write(key: string, version: number, value: object): boolean {
    const text = JSON.stringify({ version, ...value });
    return this.#isWiped || this.#try((storage) => storage.setItem(key, text)) !== null;
  }

  remove(key: string): void {
    this.#try((storage) => storage.removeItem(key));
  }

  /** Removes all that the app has stored. Nothing more is stored until the page is loaded again. */
  wipe(): void {
    this.#isWiped = true;
    for (const key of this.keys('tictactoe:')) this.remove(key);
  }

  #try<T>(use: (storage: KeyValueStorage) => T): T | null {
    try {
      return use(this.open());
    } catch {
      return null;
    }
  }
}
