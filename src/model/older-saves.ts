/** Releases up to 5c26689 kept the progress of each save in the snapshot of one browser tab. */

import * as v from 'valibot';
import { newId } from '../util/ids';
import { asList, asObject, type JsonObject } from '../util/json';
import { integer, tryParse } from './base/schemas';
import { continues, type SaveRecord, storedContent } from './saving/save-record';
import type { SaveRecords } from './saving/save-records';

type OlderSave = Omit<SaveRecord, 'revision' | 'savedAt'>;

const storedSave = v.object({
  id: v.string(),
  version: v.nullable(integer),
  ours: v.array(v.string()),
  pending: v.nullable(storedContent),
});

/** Hands a snapshot's saves to the browser's records, and returns the rest of it. */
export function takeOverSaves({ saves, ...rest }: JsonObject, records: SaveRecords): JsonObject {
  const games = asList(rest.games).map(asObject);
  const stored = asList(saves).flatMap((each) => tryParse(storedSave, each) ?? []);
  for (const { id, version, ours, pending } of stored) {
    const shown = tryParse(storedContent, games.find((game) => game.id === id)?.content);
    const content = pending ?? shown;
    const stage = pending ? 'pending' : 'saved';
    if (content) adopt(records, id, { content, stage, serverVersion: version, ours });
  }
  const isSaved = (game: JsonObject): boolean => stored.some(({ id }) => id === game.id);
  return {
    ...rest,
    games: games.map((game) => (isSaved(game) ? { ...game, isSaved: true } : game)),
  };
}

/** Another tab's save of the same game may have been taken over already. */
function adopt(records: SaveRecords, id: string, save: OlderSave): void {
  const old = records.pull(id);
  if (old && isCovered(save, old)) return;
  const isWaiting = old?.stage === 'pending';
  if (isWaiting && !continues(save.content, old.content)) records.change(newId(), save.content);
  else {
    const ours = [...(isWaiting ? old.ours : []), ...save.ours];
    records.put(id, { ...save, ours, revision: (old?.revision ?? 0) + 1, savedAt: null });
  }
}

/** Whether the save has nothing that the record lacks. */
function isCovered(save: OlderSave, record: SaveRecord): boolean {
  const lead = (save.serverVersion ?? 0) - (record.serverVersion ?? 0);
  if (save.stage === 'saved') return record.stage === 'pending' || lead <= 0;
  return continues(record.content, save.content) && (record.stage === 'pending' || lead < 0);
}
