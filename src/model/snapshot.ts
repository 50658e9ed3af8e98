/** The workspace as browser storage keeps it. */

import * as z from 'zod/mini';
import { readGame, writeGame } from '../api/reading';
import { readResource, writeResource } from '../api/resources';
import { type GameContent, isOnline } from '../api/store';
import { SQUARES } from '../engine/rules/board';
import type { LocalState } from './game/game-model';
import { freshState } from './game/local-game';
import type { Workspace } from './workspace';

export const SNAPSHOT_VERSION = 1;

const count = z.int().check(z.gte(0));
const attributes = z.record(z.string(), z.unknown());

const storedGame = z.object({
  id: z.string(),
  content: attributes,
  earlier: z.tuple([count, count, count]),
  undone: z.array(z.literal(SQUARES)),
});

const storedSave = z.object({
  id: z.string(),
  version: z.nullable(count),
  ours: z.array(z.string()),
  pending: z.nullable(attributes),
});

/** The last that was seen of an online game. Seats and unsent moves are in the `SeatStore`. */
const storedOnline = z.looseObject({ id: z.string() });

/** A list in which a damaged item is dropped, and does not take the others with it. */
function listOf<T extends z.ZodMiniType>(item: T): z.ZodMiniType<(z.output<T> | null)[]> {
  return z.catch(z.array(z.catch(z.nullable(item), null)), []);
}

const storedWorkspace = z.object({
  games: listOf(storedGame),
  saves: listOf(storedSave),
  online: listOf(storedOnline),
  order: listOf(z.string()),
});

export function takeSnapshot(workspace: Workspace): object {
  const states = workspace.games.map(({ state }) => state);
  const saves = [...workspace.saves.records].filter(([id, r]) => r.pending ?? workspace.find(id));
  return {
    order: workspace.games.map(({ id }) => id),
    online: states.flatMap((state) => (state.kind === 'online' ? writeResource(state.saved) : [])),
    games: states
      .filter((state) => state.kind === 'local')
      .map(({ id, content, earlier, undone }) => ({
        id,
        content: writeGame(content),
        earlier,
        undone,
      })),
    saves: saves.map(([id, { version, ours, pending }]) => ({
      id,
      version,
      ours,
      pending: pending && writeGame(pending),
    })),
  };
}

/** Adds a snapshot to a workspace, which may hold those of other browser tabs already. */
export function restoreSnapshot(workspace: Workspace, snapshot: unknown): void {
  const stored = storedWorkspace.safeParse(snapshot).data;
  if (!stored) return;
  restoreLocal(workspace, stored);
  for (const saved of stored.online.filter(Boolean).map((each) => readResource(each))) {
    if (isOnline(saved) && !workspace.find(saved.id)) workspace.add({ kind: 'online', saved });
  }
  for (const model of stored.order.flatMap((id) => workspace.find(id) ?? [])) {
    workspace.select(model);
  }
}

function restoreLocal(
  workspace: Workspace,
  { games, saves }: z.output<typeof storedWorkspace>,
): void {
  const ids = new Set([...games, ...saves].flatMap((item) => (item ? [item.id] : [])));
  for (const id of ids) {
    const game = games.find((item) => item?.id === id);
    const save = saves.find((item) => item?.id === id);
    const state = game && readState(game);
    const pending = readContent(save?.pending);

    if (!workspace.find(id) && !workspace.saves.records.has(id)) {
      if (state) workspace.add(state);
      if (save) workspace.saves.restore(id, { version: save.version, ours: save.ours, pending });
      continue;
    }
    // Two tabs had this game. Work that only this one holds is kept, as a game of its own.
    const work = save ? pending : state?.content;
    const kept = workspace.saves.records.get(id)?.pending ?? workspace.find(id)?.content;
    if (work && String(work.game.moves) !== String(kept?.game.moves))
      workspace.add(freshState(work));
  }
}

function readState(stored: z.output<typeof storedGame>): LocalState | null {
  const content = readContent(stored.content);
  if (!content) return null;
  try {
    stored.undone.reduce((game, square) => game.play(square), content.game);
    return { ...stored, kind: 'local', content };
  } catch {
    return { ...stored, kind: 'local', content, undone: [] };
  }
}

function readContent(stored?: Record<string, unknown> | null): GameContent | null {
  const content = stored && readGame(stored);
  return content?.game ? content : null;
}
