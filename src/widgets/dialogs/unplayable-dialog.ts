import type { UnplayableContent } from '../../api/saved-game';
import { UNPLAYABLE } from '../../words/dialogs';
import { formatTitle } from '../../words/titles';
import { openDialog } from '../base/dialog';
import { boardWithCaption } from '../base/mini-board';

export function showUnplayable(saved: UnplayableContent): void {
  const caption = { title: formatTitle(saved), text: UNPLAYABLE.text(saved.problem) };
  openDialog(UNPLAYABLE.title, () => [boardWithCaption(saved.board, caption)]);
}
