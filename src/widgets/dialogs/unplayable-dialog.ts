import type { UnplayableContent } from '../../api/saved-game';
import { titleOf } from '../../model/game/phrases';
import { boardWithCaption } from '../base/boards';
import { openDialog } from '../base/dialog';

export function showUnplayable(saved: UnplayableContent): void {
  const text = `No game reaches this board. ${saved.problem}`;
  openDialog('Unplayable game', () => [boardWithCaption(saved.board, titleOf(saved), text)]);
}
