import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import type { SavedGame } from '../../api/saved-game';
import { namesOf, summaryOf, titleOf } from '../../model/game/phrases';
import { commandButton, CommandId } from '../base/commands';
import { playerName } from '../base/controls';
import { icon, miniBoard } from '../base/graphics';
import { timeAgo } from '../base/time';
import { classes } from '../base/view';

export interface Row {
  readonly saved: SavedGame;
  readonly isCurrent: boolean;
  readonly isTabStop: boolean;
  readonly isDeletable: boolean;
  readonly onfocus: () => void;
}

export function savedGameRow(commands: CommandRegistry, row: Row): VirtualElement {
  const { saved, isCurrent, isTabStop, isDeletable, onfocus } = row;
  const [name, rest] = summaryOf(saved);
  const [x, o] = namesOf(saved);
  const time = saved.updatedAt === null ? '' : timeAgo(saved.updatedAt);
  const shared = { args: { game: saved.id }, tabindex: isTabStop ? '0' : '-1', onfocus };
  const open = commandButton(commands, CommandId.openSaved, 'open', {
    ...shared,
    text: [
      miniBoard(saved.game ? saved.game.board : saved.board),
      h.strong({ className: 'phrase' }, playerName(x), ' vs ', playerName(o)),
      h.span({ className: 'summary' }, name ? playerName(name) : null, rest),
      h.span({ className: 'time' }, time),
    ],
    'aria-label': [titleOf(saved), name + rest, time].filter(Boolean).join(', '),
    'aria-current': String(isCurrent),
  });
  const remove = commandButton(commands, CommandId.deleteSaved, 'icon-button delete', {
    ...shared,
    text: icon('trash'),
    title: 'Delete',
    'aria-label': `Delete ${titleOf(saved)}`,
  });
  const className = classes('saved-game', { 'is-current': isCurrent });
  return h.li({ key: saved.id, className }, open, isDeletable ? remove : null);
}
