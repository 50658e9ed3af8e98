import { h, type VirtualElement } from '@lumino/virtualdom';
import type { SavedGame } from '../../api/store';
import { namesOf, summaryOf, titleOf } from '../../model/game/phrases';
import { button, isRepeatClick, playerName } from '../base/controls';
import { icon, miniBoard } from '../base/graphics';
import { timeAgo } from '../base/time';
import { classes } from '../base/view';

export interface Row {
  readonly saved: SavedGame;
  readonly isCurrent: boolean;
  /** Whether Tab stops here. Arrow keys reach the other rows. */
  readonly isTabStop: boolean;
  readonly open: () => unknown;
  readonly remove: (() => void) | null;
}

export function savedGameRow({ saved, isCurrent, isTabStop, open, remove }: Row): VirtualElement {
  const [name, rest] = summaryOf(saved);
  const [x, o] = namesOf(saved);
  const time = saved.updatedAt === null ? '' : timeAgo(saved.updatedAt);
  const tabindex = isTabStop ? '0' : '-1';
  const content = [
    miniBoard(saved.game ? saved.game.board : saved.board),
    h.strong({ className: 'phrase' }, playerName(x), ' vs ', playerName(o)),
    h.span({ className: 'summary' }, name ? playerName(name) : null, rest),
    h.span({ className: 'time' }, time),
  ];
  return h.li(
    {
      key: saved.id,
      dataset: { id: saved.id },
      className: classes('saved-game', { 'is-current': isCurrent }),
    },
    button('open', content, open, {
      tabindex,
      'aria-label': [titleOf(saved), name + rest, time].filter(Boolean).join(', '),
      'aria-current': String(isCurrent),
    }),
    remove &&
      button('icon-button delete', icon('trash'), (event) => isRepeatClick(event) || remove(), {
        tabindex,
        title: 'Delete',
        'aria-label': `Delete ${titleOf(saved)}`,
      }),
  );
}
