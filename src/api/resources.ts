import { badReply } from './connection';
import { asObject, type Attributes, readGame } from './reading';
import type { SavedGame } from './store';

/** Reads a resource of either dialect. */
export function readResource(resource: unknown): SavedGame {
  const { id, attributes, meta } = asObject(resource);
  if (typeof id !== 'string' && typeof id !== 'number') throw badReply();
  const { version } = asObject(meta);
  const hasMeta = typeof version === 'number';
  return {
    ...readGame(asObject(attributes)),
    id: String(id),
    version: hasMeta ? version : 0,
    updatedAt: hasMeta ? Date.parse(String(asObject(attributes).updatedAt)) || null : null,
  };
}

export function resourcesIn({ data }: Attributes): readonly unknown[] {
  if (!Array.isArray(data)) throw badReply();
  return data;
}
