/** The workspace as browser storage keeps it. */

import type { IDisposable } from '@lumino/disposable';
import * as z from 'zod/mini';
import { readGame, writeGame } from '../api/reading';
import { readResource, writeResource } from '../api/resources';
import { type GameContent, isOnline, type OnlineSaved } from '../api/saved-game';
import type { GameStore } from '../api/store';
import { type Game, playAll } from '../engine/rules/game';
import { asList, type JsonObject } from '../util/json';
import { freshState, LocalGame, type LocalState } from './game/local-game';
import { type SaveProgress, SaveQueue } from './saving/save-queue';
import type { Workspace } from './workspace';

export const SNAPSHOT_VERSION = 1;

const count = z.int().check(z.gte(0));
const object = z.record(z.string(), z.unknown());

const storedGame = z.object({
  id: z.string(),
  content: object,
  earlier: z.tuple([count, count, count]),
  undone: z.array(count),
});

const storedSave = z.object({
  id: z.string(),
  version: z.nullable(count),
  ours: z.array(z.string()),
  pending: z.nullable(object),
});

/** An online game as the server last sent it. Seats and unsent moves are in the `TicketStore`. */
const storedOnline = z.looseObject({ id: z.string() });

/** `takes` picks the games to include. */
export function takeSnapshot(
  workspace: Workspace,
  takes: (game: Game) => boolean = () => true,
): JsonObject {
  const models = workspace.tabs.map(({ model }) => model);
  const taken = models.filter(({ game }) => takes(game));
  const saves = [...workspace.saves.progress].filter(([id, { pending }]) => {
    const game = (pending ?? workspace.find(id)?.model)?.game;
    return game && takes(game);
  });
  return {
    order: models.map(({ id }) => id),
    online: taken.flatMap(({ saved }) => (saved && isOnline(saved) ? writeResource(saved) : [])),
    games: taken.flatMap((model) => (model instanceof LocalGame ? writeState(model.state) : [])),
    saves: saves.map(([id, progress]) => writeSave(id, progress)),
  };
}

function writeState({ id, content, earlier, undone }: LocalState): object {
  return { id, content: writeGame(content), earlier, undone };
}

function writeSave(id: string, { version, ours, pending }: SaveProgress): object {
  return { id, version, ours, pending: pending && writeGame(pending) };
}

/** Adds a snapshot to a workspace, which may hold those of other browser tabs already. */
export function restoreSnapshot(workspace: Workspace, snapshot: JsonObject): void {
  const games = readList(storedGame, snapshot.games).flatMap((each) => readState(each) ?? []);
  const saves = readList(storedSave, snapshot.saves);
  for (const id of new Set([...games, ...saves].map((each) => each.id))) {
    const state = games.find((each) => each.id === id);
    const save = saves.find((each) => each.id === id);
    const pending = readContent(save?.pending);

    if (!workspace.find(id) && !workspace.saves.progress.has(id)) {
      if (state) workspace.addLocal(state);
      if (save) workspace.saves.restore(id, { ...save, pending });
      continue;
    }
    // Two tabs had this game. Work that only this one holds is kept, as a game of its own.
    const work = save ? pending : state?.content;
    const kept = workspace.saves.progress.get(id)?.pending ?? workspace.find(id)?.model.content;
    if (work && String(work.game.moves) !== String(kept?.game.moves))
      workspace.addLocal(freshState(work));
  }
  if (workspace.kinds.length > 0)
    for (const saved of readOnlineGames(snapshot)) workspace.addSaved(saved);
  for (const id of asList(snapshot.order)) workspace.select(workspace.find(id));
}

export function readOnlineGames(snapshot: JsonObject): OnlineSaved[] {
  const stored = readList(storedOnline, snapshot.online);
  return stored.map((each) => readResource(each)).filter(isOnline);
}

/**
 * Sends the saves that wait in the snapshot of a closed browser tab. `keep` gets the snapshot as
 * they land, so that whoever opens it later builds on them.
 */
export function sendSaves(
  snapshot: JsonObject,
  store: GameStore,
  keep: (snapshot: object) => void,
): IDisposable {
  const queue = new SaveQueue(store);
  const stored = readList(storedSave, snapshot.saves);
  for (const save of stored)
    queue.restore(save.id, { ...save, pending: readContent(save.pending) });
  queue.stored.connect(() => {
    keep({
      ...snapshot,
      saves: [...queue.progress].map(([id, progress]) => writeSave(id, progress)),
    });
  });
  return queue;
}

/** A damaged item is dropped, and does not take the others with it. */
function readList<T>(item: z.ZodMiniType<T>, stored: unknown): T[] {
  return asList(stored).flatMap((each) => item.safeParse(each).data ?? []);
}

function readState(stored: z.output<typeof storedGame>): LocalState | null {
  const content = readContent(stored.content);
  try {
    if (content) playAll(content.game, stored.undone);
  } catch {
    stored.undone = [];
  }
  return content && { ...stored, content };
}

function readContent(stored?: JsonObject | null): GameContent | null {
  const content = stored && readGame(stored, stored.variant);
  return content?.game ? content : null;
}
