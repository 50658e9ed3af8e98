import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { SavedGame } from '../../api/saved-game';
import { inSentence, namesOf, summaryOf, titleOf } from '../../model/game/phrases';
import { canDelete } from '../../model/saving/deletion';
import type { Workspace } from '../../model/workspace';
import { commandButton, CommandId } from '../base/commands';
import { playerName } from '../base/controls';
import { icon, miniBoard } from '../base/graphics';
import { clock, timeAgo } from '../base/time';
import { type Content, View } from '../base/view';

export class SavedGameRow extends View {
  #isCurrent = false;
  #isTabStop = false;

  constructor(
    private saved: SavedGame,
    private readonly workspace: Workspace,
    private readonly commands: CommandRegistry,
  ) {
    super('saved-game', [clock.ticked], { role: 'listitem' });
  }

  setState(saved: SavedGame, isCurrent: boolean, isTabStop: boolean): void {
    const isSame = isCurrent === this.#isCurrent && isTabStop === this.#isTabStop;
    if (!isSame || saved !== this.saved) this.update();
    [this.saved, this.#isCurrent, this.#isTabStop] = [saved, isCurrent, isTabStop];
  }

  protected override onActivateRequest(): void {
    this.focusOn('.open');
  }

  protected render(): Content {
    const { commands, saved } = this;
    const [name, rest] = summaryOf(saved);
    const [x, o] = namesOf(saved);
    const time = saved.updatedAt === null ? '' : timeAgo(saved.updatedAt, this.workspace.now);
    const shared = { args: { game: saved.id }, tabindex: this.#isTabStop ? '0' : '-1' };
    const open = commandButton(commands, CommandId.openSaved, 'open', {
      ...shared,
      text: [
        miniBoard(saved.game ? saved.game.board : saved.board),
        h.strong({ className: 'phrase' }, playerName(x), h.span(' vs '), playerName(o)),
        h.span({ className: 'summary' }, inSentence(name), rest),
        h.span({ className: 'time' }, time),
      ],
      'aria-label': [titleOf(saved), name + rest, time].filter(Boolean).join(', '),
      'aria-current': String(this.#isCurrent),
    });
    const bin = {
      ...shared,
      text: icon('trash'),
      title: 'Delete',
      'aria-label': `Delete ${titleOf(saved)}`,
    };
    const remove = commandButton(commands, CommandId.deleteSaved, 'icon-button delete', bin);
    this.toggleClass('is-current', this.#isCurrent);
    return [open, canDelete(this.workspace, saved) ? remove : null];
  }
}
