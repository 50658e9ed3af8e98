import type { CommandRegistry } from '@lumino/commands';
import { JSONExt } from '@lumino/coreutils';
import { h } from '@lumino/virtualdom';
import { Trash2 } from 'lucide';
import type { SavedGame } from '../../api/saved-game';
import { findOutcome } from '../../engine/rules/outcome';
import { canDelete } from '../../model/saving/deletion';
import type { Workspace } from '../../model/workspace';
import { isolate, shorten } from '../../util/text';
import { COMMANDS } from '../../words/commands';
import { SIDEBAR } from '../../words/saving';
import { timeInDay } from '../../words/time';
import { formatTitle, listNames, summarizeBriefly, VERSUS } from '../../words/titles';
import { clock } from '../base/clock';
import { commandButton } from '../base/commands';
import { playerName } from '../base/controls';
import { icon } from '../base/graphics';
import { miniBoard } from '../base/mini-board';
import { classes, type Content, View } from '../base/view';

export interface RowPlace {
  /** The heading above the row, if it is the first of its day. */
  readonly day: string;
  readonly isCurrent: boolean;
  readonly isTabStop: boolean;
}

export class SavedGameRow extends View {
  #place: RowPlace = { day: '', isCurrent: false, isTabStop: false };

  constructor(
    private saved: SavedGame,
    private readonly workspace: Workspace,
    private readonly commands: CommandRegistry,
  ) {
    super('saved-game', [clock.ticked], { role: 'listitem' });
  }

  setState(saved: SavedGame, place: RowPlace): void {
    if (saved !== this.saved || !JSONExt.deepEqual({ ...place }, { ...this.#place })) this.update();
    this.saved = saved;
    this.#place = place;
  }

  protected override onActivateRequest(): void {
    this.focusOn('.saved-open');
  }

  protected render(): Content {
    const { commands, saved } = this;
    const { day, isCurrent, isTabStop } = this.#place;
    const isMyTurn =
      saved.game !== null &&
      findOutcome(saved.game, saved.online).status === 'playing' &&
      this.workspace.findSeat(saved)?.player === saved.game.turn;
    const [name, rest] = summarizeBriefly(saved, isMyTurn);
    const [x, o] = listNames(saved);
    const time = saved.updatedAt === null ? '' : timeInDay(saved.updatedAt, this.workspace.now);
    const shared = { args: { game: saved.id }, tabindex: isTabStop ? '0' : '-1' };
    const open = commandButton(commands, 'saved-games:open', 'saved-open', {
      ...shared,
      text: [
        miniBoard(saved.game ?? saved.board),
        h.strong({ className: 'player-names' }, playerName(x), h.span(VERSUS), playerName(o)),
        h.span(
          { className: classes('saved-summary', { 'is-my-turn': isMyTurn }) },
          isolate(shorten(name, 11)),
          rest,
        ),
        h.span({ className: 'saved-time' }, time),
      ],
      'aria-label': [formatTitle(saved), name + rest, time].filter(Boolean).join(', '),
      'aria-current': String(isCurrent),
    });
    const bin = {
      ...shared,
      text: icon(Trash2),
      title: COMMANDS['saved-games:delete'].label,
      'aria-label': SIDEBAR.deleteGame(formatTitle(saved)),
    };
    const remove = commandButton(commands, 'saved-games:delete', 'icon-button saved-delete', bin);
    const card = { key: 'card', className: classes('saved-card', { 'is-current': isCurrent }) };
    return [
      day ? h.h3({ key: 'day' }, day) : null,
      h.div(card, open, canDelete(this.workspace, saved) ? remove : null),
    ];
  }
}
