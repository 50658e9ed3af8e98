import { asObject, type JsonObject } from '../../util/json';

type KeyValueStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** Versioned JSON in storage that may be blocked, full or damaged. Nothing here throws. */
export class SafeStorage {
  /** @param open A function, because even reading `localStorage` can throw. */
  constructor(private readonly open: () => KeyValueStorage) {}

  keys(prefix: string): string[] {
    return (
      this.#try((storage) => Object.keys(storage).filter((key) => key.startsWith(prefix))) ?? []
    );
  }

  /** What is stored under `key`, unless it is damaged or of another version. */
  read(key: string, version: number): JsonObject | null {
    const value = this.#try((storage) => asObject(JSON.parse(storage.getItem(key) ?? '')));
    return value?.version === version ? value : null;
  }

  /** Returns whether it worked. */
  write(key: string, version: number, value: object): boolean {
    const text = JSON.stringify({ version, ...value });
    return this.#try((storage) => storage.setItem(key, text)) !== null;
  }

  remove(key: string): void {
    this.#try((storage) => storage.removeItem(key));
  }

  #try<T>(use: (storage: KeyValueStorage) => T): T | null {
    try {
      return use(this.open());
    } catch {
      return null;
    }
  }
}
