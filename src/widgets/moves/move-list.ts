import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import type { GradedMove } from '../../engine/coach/review';
import type { Move } from '../../engine/rules/game';
import { MARKS, squareLabel } from '../../engine/rules/notation';
import type { Coach } from '../../model/coach';
import type { GameModel } from '../../model/game/game-model';
import type { Workspace } from '../../model/workspace';
import { capitalize } from '../../util/text';
import { commandButton, CommandId } from '../base/commands';
import { stepInList } from '../base/controls';
import { mark, miniBoard } from '../base/graphics';
import { type Content, View } from '../base/view';
import { outlookGraph } from './outlook-graph';

/** The moves of the current game, with grades when the coach is on or in a review. */
export class MoveList extends View {
  constructor(
    private readonly workspace: Workspace,
    private readonly commands: CommandRegistry,
    private readonly coach: Coach | null,
  ) {
    const node = { tag: 'section', ariaLabel: 'Moves', tabIndex: -1 } as const;
    super('moves', [workspace.changed, coach?.changed], node);
  }

  protected override onActivateRequest(): void {
    this.node.focus();
    this.focusOn('[aria-current="true"]');
    this.node.querySelector('.comment')?.scrollIntoView({ block: 'center' });
  }

  protected render(): Content {
    const model = this.workspace.current;
    const heading = h.h2('Moves');
    if (!model?.game.moves.length) {
      return [heading, h.p({ className: 'placeholder' }, 'Moves will appear here as you play.')];
    }
    const report = this.coach?.reportFor(model);
    const moves = model.game.history.map((move, index) => report?.moves[index] ?? move);
    const start = [h.span({ className: 'number' }), h.span({ className: 'start' }, 'Start')];
    return [
      heading,
      // Shown only where this panel hides the board.
      miniBoard(model.shown.board),
      h.ol(
        { onkeydown: (event) => this.#onKeyDown(event, model) },
        h.li(this.#renderStep(model, 0, start, 'Start')),
        moves.map((move, index) => this.#renderMove(model, move, index)),
      ),
      report ? outlookGraph(model, report) : null,
    ];
  }

  #renderMove(model: GameModel, move: Move & Partial<GradedMove>, index: number): VirtualElement {
    const grade = move.grade && capitalize(move.grade);
    const content = [
      h.span({ className: 'number' }, String(index + 1)),
      mark(move.player),
      h.span(squareLabel(move.square)),
      grade ? h.span({ className: `chip ${grade.toLowerCase()}` }, grade) : null,
    ];
    const label = [`${index + 1} ${squareLabel(move.square)}`, MARKS[move.player], grade];
    const tryAgain = commandButton(this.commands, CommandId.tryAgain, 'link-button', {
      args: { index },
    });
    return h.li(
      this.#renderStep(model, index + 1, content, label.filter(Boolean).join(', ')),
      move.comment ? h.p({ className: 'comment' }, h.span(`${move.comment} `), tryAgain) : null,
    );
  }

  #renderStep(model: GameModel, count: number, text: h.Child, label: string): VirtualElement {
    const isShown = count === model.shown.moves.length;
    return commandButton(this.commands, CommandId.viewMove, 'step', {
      args: { count },
      repeats: true,
      text,
      'aria-label': label,
      'aria-current': String(isShown),
      tabindex: isShown ? '0' : '-1',
    });
  }

  #onKeyDown(event: KeyboardEvent, model: GameModel): void {
    const key = { ArrowLeft: 'ArrowUp', ArrowRight: 'ArrowDown' }[event.key];
    const count = stepInList(event, model.shown.moves.length, model.game.moves.length, key);
    if (count === null) return;
    void this.commands.execute(CommandId.viewMove, { count });
    this.focusOn('[aria-current="true"]');
  }
}
