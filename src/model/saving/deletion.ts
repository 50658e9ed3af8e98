import { hasStatus } from '../../api/errors';
import { isOnline, type SavedGame } from '../../api/saved-game';
import { messageOf } from '../../util/errors';
import { waitUntil } from '../base/waiting';
import type { GameModel } from '../game/game-model';
import { titleOf } from '../game/phrases';
import type { Notice } from '../notices';
import type { Workspace } from '../workspace';

/** The notice of a delete that can still be undone, with the game's id. */
export type Deletion = Notice & { readonly id: string };

/** An open game as the server has it, as far as we know, if it has it at all. */
export function savedFormOf({ saves }: Workspace, { id, state }: GameModel): SavedGame | undefined {
  if (state.kind === 'online') return state.saved;
  const record = saves.records.get(id);
  return (
    record && { ...state.content, id, version: record.version ?? 0, updatedAt: null, online: null }
  );
}

export function canDelete(workspace: Workspace, saved: SavedGame): boolean {
  return isOnline(saved) ? Boolean(tokenFor(workspace, saved)) : workspace.isFullFeatured;
}

/**
 * Deletes a saved game once the chance to undo has passed, so an undo loses nothing. Opening the
 * game is an undo too, and a game that has changed elsewhere by then is kept.
 */
export function deleteWithUndo(workspace: Workspace, saved: SavedGame): Deletion {
  const { savedGames, saves, notices } = workspace;
  const { id } = saved;
  const model = workspace.find(id);
  const shown = model?.state.kind === 'online' ? model.state.saved.version : 0;
  const reopen = model && workspace.remove(model);
  const undoIfOpened = (_: unknown, opened: string): void => {
    if (opened === id) notices.undo(notice);
  };
  const setHidden = (isHidden: boolean): void => {
    workspace.opening[isHidden ? 'connect' : 'disconnect'](undoIfOpened);
    savedGames.setHidden(id, isHidden);
  };
  setHidden(true);

  const restore = (): void => {
    setHidden(false);
    reopen?.();
  };
  const commit = async (): Promise<void> => {
    // A save of ours that is on its way would make the game look changed.
    await waitUntil(saves, () => saves.stateOf(id).kind !== 'saving');
    const version = Math.max(saved.version, shown, saves.records.get(id)?.version ?? 0);
    try {
      await savedGames.delete(id, tokenFor(workspace, saved), version);
      workspace.online?.seats.forget(id, saved.online?.nextId);
      if (workspace.find(id)) workspace.find(id)?.refresh();
      else saves.forget(id);
    } catch (error) {
      const reason = hasStatus(error, 412)
        ? 'It has just been changed elsewhere.'
        : messageOf(error);
      notices.show({ text: `${titleOf(saved)} was not deleted. ${reason}` });
      void savedGames.refresh();
    }
    setHidden(false);
  };
  const notice = {
    id,
    text: `Deleted ${titleOf(saved)}.`,
    undo: { label: 'Undo delete', run: restore },
    onExpired: () => void commit(),
  };
  notices.show(notice);
  return notice;
}

function tokenFor({ online }: Workspace, saved: SavedGame): string | undefined {
  return isOnline(saved) ? online?.seats.for(saved).seat?.token : undefined;
}
