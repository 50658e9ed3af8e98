import { isOnline, type SavedGame } from '../../api/saved-game';
import { messageOf } from '../../util/errors';
import { titleOf } from '../game/phrases';
import type { Notice } from '../notices';
import type { Workspace } from '../workspace';

export function canDelete(workspace: Workspace, saved: SavedGame): boolean {
  return isOnline(saved) ? Boolean(tokenFor(workspace, saved)) : workspace.isFullFeatured;
}

/** Deletes a saved game once the chance to undo has passed, so an undo loses nothing. */
export function deleteWithUndo(workspace: Workspace, saved: SavedGame): Notice {
  const { savedGames, saves, notices } = workspace;
  const model = workspace.find(saved.id);
  const reopen = model && workspace.remove(model);
  savedGames.setHidden(saved.id, true);

  const restore = (): void => {
    savedGames.setHidden(saved.id, false);
    reopen?.();
  };
  const commit = async (): Promise<void> => {
    try {
      await savedGames.delete(saved.id, tokenFor(workspace, saved));
      saves.forget(saved.id);
    } catch (error) {
      notices.show({ text: `${titleOf(saved)} was not deleted. ${messageOf(error)}` });
    }
    savedGames.setHidden(saved.id, false);
  };
  const notice = {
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
