import type { UnplayableContent } from '../../api/saved-game';
import { titleOf } from '../../model/game/phrases';
import { openDialog } from '../base/dialog';
import { boardWithCaption } from '../base/mini-board';

export function showUnplayable(saved: UnplayableContent): void {
  const text = `No game reaches this board. ${saved.problem}`;
  openDialog('Unplayable game', () => [boardWithCaption(saved.board, titleOf(saved), text)]);
}
