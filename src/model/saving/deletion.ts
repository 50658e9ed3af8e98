import { hasStatus } from '../../api/errors';
import type { GameLink } from '../../api/links';
import { isOnline, type SavedGame } from '../../api/saved-game';
import { describeError } from '../../util/errors';
import { COMMANDS } from '../../words/commands';
import { SAVING } from '../../words/saving';
import { formatTitle } from '../../words/titles';
import { waitUntil } from '../base/waiting';
import type { Notice } from '../notices';
import type { Workspace } from '../workspace';

/** The notice of a delete that can still be undone, with the game's id. */
export type Deletion = Notice & { readonly id: string };

export function canDelete(workspace: Workspace, saved: SavedGame): boolean {
  return isOnline(saved) ? Boolean(workspace.findSeat(saved)) : workspace.isFullFeatured;
}

/**
 * Deletes a saved game once the chance to undo has passed, so an undo loses nothing. Opening the
 * game is an undo too, and a game that has changed elsewhere by then is kept.
 */
export function deleteWithUndo(workspace: Workspace, saved: SavedGame): Deletion {
  const { savedGames, saves, notices } = workspace;
  const { id } = saved;
  const tab = workspace.find(id);
  const shown = tab?.model.saved?.version ?? 0;
  const reopen = tab && workspace.remove(tab);
  const undoIfOpened = (_: unknown, link: GameLink): void => {
    if (link.id === id) notices.undo(notice);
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
    await waitUntil(saves, () => saves.getState(id).kind !== 'saving');
    const version = Math.max(saved.version, shown, saves.progress.get(id)?.version ?? 0);
    try {
      await savedGames.delete(id, workspace.findSeat(saved)?.token, version);
      workspace.forget(id, saved.online?.nextId);
      if (workspace.find(id)) workspace.find(id)?.model.refresh();
      else saves.forget(id);
    } catch (error) {
      const reason = hasStatus(error, 412) ? SAVING.changed : describeError(error);
      notices.show({ text: SAVING.notDeleted(formatTitle(saved), reason) });
      void savedGames.refresh();
    }
    setHidden(false);
  };
  const notice = {
    id,
    text: SAVING.deleted(formatTitle(saved)),
    undo: { label: COMMANDS['saved-games:undo-delete'].label, run: restore },
    onExpired: () => void commit(),
  };
  notices.show(notice);
  return notice;
}
