import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Player } from '../../engine/rules/board';
import type { Game } from '../../engine/rules/game';
import { MARKS, squareLabel } from '../../engine/rules/notation';
import type { Tab } from '../../model/game/tab';
import { range } from '../../util/lists';
import { GRADES } from '../../words/coach';
import type { CommandId } from '../../words/commands';
import { TABLE } from '../../words/game';
import { commandButton, iconButton } from '../base/commands';
import { stepInList } from '../base/controls';
import { mark } from '../base/graphics';
import { classes, type Content, View } from '../base/view';

const STEPPER: CommandId[] = [
  'moves:first',
  'moves:previous',
  'moves:replay',
  'moves:next',
  'moves:last',
];

/** A game's moves, and the buttons that step through them. */
export class MoveList extends View {
  #current: Element | null = null;
  readonly #sizeObserver = new ResizeObserver(() => this.#revealCurrent());

  constructor(
    private readonly tab: Tab,
    private readonly commands: CommandRegistry,
  ) {
    super('move-list', [tab.sceneChanged]);
    this.#sizeObserver.observe(this.node);
    this.disposed.connect(() => this.#sizeObserver.disconnect());
  }

  protected override draw(): void {
    super.draw();
    const current = this.node.querySelector('[aria-current="true"]');
    if (current !== this.#current) requestAnimationFrame(() => this.#revealCurrent());
    this.#current = current;
  }

  protected render(): Content {
    const { model, scene } = this.tab;
    const { game, sideLine } = model;
    const { moves, rules } = game;
    if (moves.length === 0) return [h.p({ className: 'moves-placeholder' }, TABLE.noMoves)];
    // A square's name and a grade need a whole row.
    const isPaired = !(rules.hasNamedSquares && scene.grades);
    const className = classes('', { 'is-paired': isPaired });
    const fork = sideLine?.fork ?? Infinity;
    const steps = moves.map((_, index) =>
      h.li({ className: index < fork ? '' : 'is-bypassed' }, this.#renderStep(game, index)),
    );
    if (sideLine && sideLine.game.moves.length > fork) {
      const own = range(sideLine.game.moves.length).slice(fork);
      const attrs = { key: 'side', className: 'side-line', 'aria-label': TABLE.sideLine };
      const item = h.li(
        attrs,
        own.map((index) => this.#renderStep(sideLine.game, index)),
      );
      // It goes under the row of the move that it takes the place of.
      steps.splice(isPaired ? fork + 2 - (fork % 2) : fork + 1, 0, item);
    }
    const args = { game: model.id };
    const buttons = STEPPER.map((id) => iconButton(this.commands, id, 'icon-button', { args }));
    return [
      h.ol({ className, onkeydown: (event) => this.#onKeyDown(event) }, steps),
      h.div({ className: 'move-stepper' }, buttons),
    ];
  }

  /** A button that shows the position after a move of the game, or of the side line. */
  #renderStep(line: Game, index: number): VirtualElement {
    const { model, scene } = this.tab;
    const square = line.moves[index] ?? 0;
    const player = line.board[square] as Player;
    const name = squareLabel(square, line.rules);
    const isAside = line !== model.game;
    const grade = isAside ? undefined : scene.grades?.[index];
    const count = model.shown.moves.length;
    const { fork = Infinity } = model.sideLine ?? {};
    const isOnScreen = isAside === index >= fork;
    const label = [`${index + 1} ${name}`, MARKS[player], grade && GRADES[grade]];
    return commandButton(this.commands, 'moves:view', 'move-step', {
      args: { game: model.id, count: index + 1, isAside },
      repeats: true,
      text: [
        h.span({ className: 'move-number' }, String(index + 1)),
        mark(player),
        h.span(name),
        grade ? h.span({ className: `move-grade is-${grade}` }, GRADES[grade]) : null,
      ],
      'aria-label': label.filter(Boolean).join(', '),
      'aria-current': String(isOnScreen && index + 1 === count),
      // At the start of the game, the first move is the list's stop for Tab.
      tabindex: (count === 0 ? index === 0 && !isAside : isOnScreen && index + 1 === count)
        ? '0'
        : '-1',
    });
  }

  #revealCurrent(): void {
    this.#current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  #onKeyDown(event: KeyboardEvent): void {
    const { id, shown, line } = this.tab.model;
    const key = { ArrowLeft: 'ArrowUp', ArrowRight: 'ArrowDown' }[event.key];
    const count = stepInList(event, shown.moves.length, line.moves.length, key);
    if (count === null) return;
    void this.commands.execute('moves:view', { game: id, count, isAside: true });
    this.focusOn('.move-step[tabindex="0"]');
  }
}
