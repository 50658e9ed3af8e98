/** The workspace as browser storage keeps it. */

import * as v from 'valibot';
import { writeGame } from '../api/reading';
import { readResource, writeResource } from '../api/resources';
import { isOnline } from '../api/saved-game';
import { playAll } from '../engine/rules/game';
import { asList, type JsonObject } from '../util/json';
import { integer, tryParse } from './base/schemas';
import { catchUp, LocalGame, type LocalState } from './game/local-game';
import { storedContent } from './saving/save-record';
import type { Workspace } from './workspace';

export const SNAPSHOT_VERSION = 1;

const count = v.pipe(integer, v.minValue(0));

const storedGame = v.object({
  id: v.string(),
  content: storedContent,
  earlier: v.strictTuple([count, count, count]),
  undone: v.array(count),
  isSaved: v.fallback(v.boolean(), false),
});

/** An online game as the server last sent it. Seats and unsent moves are in the `TicketStore`. */
const storedOnline = v.looseObject({ id: v.string() });

export function takeSnapshot({ tabs, saves }: Workspace): JsonObject {
  const models = tabs.map(({ model }) => model);
  const write = (state: LocalState): object => ({
    ...state,
    content: writeGame(state.content),
    // If storage has refused the game's record, the snapshot is all that holds its last moves.
    isSaved: state.isSaved && saves.records.isKept(state.id),
  });
  return {
    order: models.map(({ id }) => id),
    online: models.flatMap(({ saved }) => (saved && isOnline(saved) ? writeResource(saved) : [])),
    games: models.flatMap((model) => (model instanceof LocalGame ? write(model.state) : [])),
  };
}

/** Adds a snapshot to a workspace, which may hold those of other browser tabs already. */
export function restoreSnapshot(workspace: Workspace, snapshot: JsonObject): void {
  for (const stored of readList(storedGame, snapshot.games)) {
    const state = { ...stored, undone: checkUndone(stored) };
    const open = workspace.find(state.id)?.model;
    const own = catchUp(state, (open ?? workspace.saves.records.find(state.id))?.content);
    const isDeleted = own.isSaved && workspace.deletions.has(own.id);
    if (own.id !== open?.id && !isDeleted) workspace.addLocal(own);
  }
  const online = readList(storedOnline, snapshot.online).map((each) => readResource(each));
  if (workspace.kinds.length > 0)
    for (const saved of online.filter(isOnline)) workspace.addSaved(saved);
  for (const id of asList(snapshot.order)) workspace.select(workspace.find(id));
}

/** A damaged item is dropped, and does not take the others with it. */
function readList<T>(item: v.GenericSchema<unknown, T>, stored: unknown): T[] {
  return asList(stored).flatMap((each) => tryParse(item, each) ?? []);
}

function checkUndone({ content, undone }: LocalState): readonly number[] {
  try {
    playAll(content.game, undone);
    return undone;
  } catch {
    return [];
  }
}
