import { h, type VirtualElement } from '@lumino/virtualdom';
import { type Square, SQUARES } from '../../engine/rules/board';
import type { Game } from '../../engine/rules/game';
import { MARKS, squareLabel } from '../../engine/rules/notation';
import type { Series } from '../../model/game/series';
import { commandButton, CommandId } from '../base/commands';
import { hasModifier } from '../base/controls';
import { mark, PLAYER_CLASS } from '../base/graphics';
import { classes, type Content, View } from '../base/view';
import type { GameContext } from './context';

const ARROWS: Partial<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Nine buttons that are one stop for Tab. Models say what is legal and what to highlight. */
export class BoardWidget extends View {
  #focused: Square = 4;

  constructor(
    private readonly series: Series,
    private readonly context: GameContext,
  ) {
    super('board', [series.changed, context.coach?.changed], { role: 'group', ariaLabel: 'Board' });
  }

  protected render(): Content {
    const { shown, isViewingPast, lobby } = this.series.model;
    this.setHidden(lobby !== null);
    this.toggleClass('is-won', shown.status === 'won');
    this.toggleClass('is-past', isViewingPast);
    const winning = shown.winningLines.flat();
    return SQUARES.map((square) => this.#renderSquare(shown, square, winning.includes(square)));
  }

  #renderSquare(game: Game, square: Square, isWinning: boolean): VirtualElement {
    const { model } = this.series;
    const { coach, commands } = this.context;
    const cell = game.board[square] ?? null;
    const player = cell ?? game.turn;
    const isLast = game.moves.at(-1) === square;
    const isHinted = coach?.hintFor(model)?.square === square;
    const position = coach?.reportFor(model)?.positions[game.moves.length];
    const outcome = position?.outcomes.find((move) => move.square === square);

    const label = [
      squareLabel(square),
      cell === null ? 'empty' : MARKS[cell],
      isWinning && 'winning line',
      isLast && 'last move',
      isHinted && 'hint',
      outcome?.label,
    ];
    const className = classes(`square ${PLAYER_CLASS[player]}`, {
      'is-last': isLast,
      'is-winning': isWinning,
      'is-hinted': isHinted,
    });
    return commandButton(commands, CommandId.playSquare, className, {
      args: { game: model.id, square },
      text: [
        mark(player, cell === null ? 'preview' : 'placed'),
        outcome ? h.span({ className: `chip ${outcome.result}` }, outcome.label) : null,
      ],
      'aria-label': label.filter(Boolean).join(', '),
      tabindex: square === this.#focused ? '0' : '-1',
      onfocus: () => this.#onFocus(square),
      onkeydown: (event) => this.#onKeyDown(event, square),
    });
  }

  #onFocus(square: Square): void {
    this.#focused = square;
    this.update();
  }

  #onKeyDown(event: KeyboardEvent, square: Square): void {
    // The Enter that started the game may still be held down.
    if (event.key === 'Enter' && event.repeat) event.preventDefault();

    const step = ARROWS[event.key];
    if (!step || hasModifier(event)) return;
    event.preventDefault();
    const clamp = (index: number): number => Math.min(Math.max(index, 0), 2);
    const next = clamp(Math.floor(square / 3) + step[0]) * 3 + clamp((square % 3) + step[1]);
    this.focusOn(`.square:nth-child(${next + 1})`);
  }
}
