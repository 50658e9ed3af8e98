import { h, type VirtualElement } from '@lumino/virtualdom';
import { type GradedMove, gradeMoves } from '../../engine/coach/review';
import type { Move } from '../../engine/rules/game';
import { MARKS, squareLabel } from '../../engine/rules/notation';
import type { GameModel } from '../../model/game/game-model';
import { retryFrom } from '../../model/game/local-game';
import { capitalize } from '../../util/text';
import { type App, button, hasModifier, isRepeatClick } from '../base/controls';
import { mark, miniBoard } from '../base/graphics';
import { type Content, LateView } from '../base/view';
import { outlookGraph } from './outlook-graph';

/** The moves of the current game, with grades when the coach is on or in a review. */
export class MoveList extends LateView {
  constructor(private readonly app: App) {
    super('moves', [app.workspace, app.settings], 'section');
    this.node.setAttribute('aria-label', 'Moves');
    this.node.tabIndex = -1;
  }

  protected override onActivateRequest(): void {
    this.node.focus();
    this.focusOn('[aria-current="true"]');
    this.node.querySelector('.comment')?.scrollIntoView({ block: 'center' });
  }

  protected render(): Content {
    const model = this.app.workspace.current;
    const heading = h.h2('Moves');
    if (!model?.game.moves.length) {
      return [heading, h.p({ className: 'placeholder' }, 'Moves will appear here as you play.')];
    }
    const isGraded = model.isAnalyzed(this.app.settings.values.coach);
    const moves = isGraded ? gradeMoves(model.game) : model.game.history;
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
      isGraded ? outlookGraph(model) : null,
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
    const tryAgain = (event: MouseEvent): void => {
      if (!isRepeatClick(event)) this.app.workspace.start(retryFrom(model.content, index));
    };
    return h.li(
      this.#renderStep(model, index + 1, content, label.filter(Boolean).join(', ')),
      move.comment
        ? h.p(
            { className: 'comment' },
            `${move.comment} `,
            button('link-button', 'Try it again', tryAgain),
          )
        : null,
    );
  }

  #renderStep(model: GameModel, count: number, content: h.Child, label: string): VirtualElement {
    const isShown = count === model.shown.moves.length;
    return button('step', content, () => model.view(count), {
      'aria-label': label,
      'aria-current': String(isShown),
      tabindex: isShown ? '0' : '-1',
    });
  }

  #onKeyDown(event: KeyboardEvent, model: GameModel): void {
    const at = model.shown.moves.length;
    const targets: Partial<Record<string, number>> = {
      ArrowUp: at - 1,
      ArrowLeft: at - 1,
      ArrowDown: at + 1,
      ArrowRight: at + 1,
      Home: 0,
      End: Infinity,
    };
    const count = targets[event.key];
    if (count === undefined || hasModifier(event)) return;
    event.preventDefault();
    model.view(count);
    this.focusOn('[aria-current="true"]');
  }
}
