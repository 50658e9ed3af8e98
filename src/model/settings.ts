import * as v from 'valibot';
import { isApiKey } from '../api/connection';
import { LEVELS } from '../engine/engine';
import { isVariant } from '../engine/rules/variants';
import { Model } from './base/model';
import type { SafeStorage } from './base/storage';

export const THEMES = ['system', 'light', 'dark'] as const;
const OPPONENT_KINDS = ['person', 'computer', 'online'] as const;

// src/boot.ts reads this key too, before the first paint.
const KEY = 'tictactoe:settings';
const VERSION = 1;

// Each value falls back alone, so one damaged setting does not reset the rest.
const schema = v.object({
  theme: v.fallback(v.picklist(THEMES), 'system'),
  coach: v.fallback(v.boolean(), false),
  sound: v.fallback(v.boolean(), true),
  singleKeys: v.fallback(v.boolean(), true),
  /** Whether the player knows that a small square takes two taps. */
  hasTappedTwice: v.fallback(v.boolean(), false),
  /** Null until the player has chosen. */
  showGames: v.fallback(v.nullable(v.boolean()), null),
  /** It names the sidebar while that has made room for a split. */
  folded: v.fallback(v.array(v.string()), []),
  names: v.fallback(v.strictTuple([v.string(), v.string()]), ['', '']),
  opponent: v.fallback(v.picklist(OPPONENT_KINDS), 'person'),
  level: v.fallback(v.picklist(LEVELS), 'medium'),
  variant: v.fallback(v.pipe(v.string(), v.check<string>(isVariant)), 'classic'),
  apiKey: v.fallback(v.pipe(v.string(), v.check(isApiKey)), ''),
});

export type Preferences = Readonly<v.InferOutput<typeof schema>>;

export class Settings extends Model {
  #values: Preferences;

  constructor(private readonly storage: SafeStorage) {
    super();
    this.#values = v.parse(schema, storage.read(KEY, VERSION) ?? {});
  }

  get values(): Preferences {
    return this.#values;
  }

  set(changes: Partial<Preferences>): void {
    this.#values = { ...this.#values, ...changes };
    // Written over what is stored now, which another browser tab may have changed.
    this.storage.write(KEY, VERSION, { ...this.storage.read(KEY, VERSION), ...changes });
    this.announce();
  }
}
