import { isOnline, type SavedGame } from '../../api/saved-game';
import { COMMANDS } from '../../words/commands';
import { SAVING } from '../../words/saving';
import { formatTitle } from '../../words/titles';
import { waitUntil } from '../base/waiting';
import type { Workspace } from '../workspace';
import type { Deleted } from './delete-queue';

export function canDelete(workspace: Workspace, saved: SavedGame): boolean {
  if (saved.isForeign) return false;
  if (isOnline(saved)) return Boolean(workspace.findSeat(saved));
  // Only our server gives times, so a remembered game tells which kind it came from.
  return workspace.isFullFeatured || (saved.version > 0 && saved.updatedAt !== null);
}

/** For an invitation, which must stop working at once. `text` is shown when it has. */
export function deleteNow(workspace: Workspace, saved: SavedGame, text?: string): void {
  const { deletions, notices } = workspace;
  const tab = workspace.find(saved.id);
  const tell = (_: unknown, { id, refusal }: Deleted): void => {
    if (id !== saved.id) return;
    deletions.finished.disconnect(tell);
    if (text && !refusal) notices.show({ text });
  };
  deletions.finished.connect(tell);
  deletions.hold(saved, workspace.findSeat(saved)?.token);
  deletions.release(saved.id);
  if (tab) workspace.remove(tab);
}

/**
 * Deletes a saved game once the chance to undo has passed, so an undo loses nothing. Opening the
 * game, in any browser tab, is an undo too.
 */
export function deleteWithUndo(
  workspace: Workspace,
  listed: SavedGame,
  onEnded?: (isUndone: boolean) => void,
): void {
  const { deletions, notices } = workspace;
  const { id } = listed;
  const tab = workspace.find(id);
  const wasCurrent = tab === workspace.current;
  const seen = Math.max(listed.version, tab?.model.saved?.version ?? 0);
  // What the player has yet to send would pass for somebody else's change, so no version is named.
  const version = workspace.kinds.some((kind) => kind.hasUnsent(id)) ? 0 : seen;
  deletions.hold({ ...listed, version }, workspace.findSeat(listed)?.token);
  const putBack = tab && workspace.remove(tab);

  const restore = (): void => {
    deletions.cancel(id);
    const back = putBack?.();
    if (wasCurrent) workspace.select(back);
    onEnded?.(true);
  };
  const notice = {
    text: SAVING.deleted(formatTitle(listed)),
    deletes: id,
    undo: { label: COMMANDS['saved-games:undo-delete'].label, run: restore },
    onExpired: () => {
      deletions.release(id);
      onEnded?.(false);
    },
  };
  notices.show(notice);
  void waitUntil(deletions, () => !deletions.isHeld(id)).then(() => notices.dismiss(notice));
}
