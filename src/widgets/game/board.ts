import { h, type VirtualElement } from '@lumino/virtualdom';
import { outcomeLabel } from '../../engine/coach/hint';
import { PLAYERS, type Square, SQUARES } from '../../engine/rules/board';
import type { Game } from '../../engine/rules/game';
import { MARKS, squareLabel } from '../../engine/rules/notation';
import { analyze } from '../../engine/search/solver';
import type { GameModel } from '../../model/game/game-model';
import type { Settings } from '../../model/settings';
import { button, hasModifier, isRepeatClick } from '../base/controls';
import { mark, PLAYER_CLASS } from '../base/graphics';
import { classes, type Content, LateView } from '../base/view';

const ARROWS: Partial<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Nine buttons that are one stop for Tab. The model says what is legal; this reports a choice. */
export class BoardWidget extends LateView {
  #focused: Square = 4;

  constructor(
    private readonly model: GameModel,
    private readonly settings: Settings,
  ) {
    super('board', [model, settings]);
    this.node.setAttribute('role', 'group');
    this.node.setAttribute('aria-label', 'Board');
    model.changed.connect(this.#placeMarks, this);
  }

  protected override onUpdateRequest(): void {
    super.onUpdateRequest();
    this.#placeMarks(); // The virtual DOM does not know their class, and may have dropped it.
  }

  protected override onActivateRequest(): void {
    this.focusOn('[tabindex="0"]');
  }

  protected render(): Content {
    const { shown, playableSquares, isViewingPast } = this.model;
    const winning = shown.winningLines.flat();
    this.toggleClass('is-won', winning.length > 0);
    this.toggleClass('is-past', isViewingPast);
    return SQUARES.map((square) =>
      this.#renderSquare(shown, square, playableSquares.includes(square), winning.includes(square)),
    );
  }

  #renderSquare(
    game: Game,
    square: Square,
    isPlayable: boolean,
    isWinning: boolean,
  ): VirtualElement {
    const { model } = this;
    const cell = game.board[square] ?? null;
    const isLast = game.moves.at(-1) === square;
    const isHinted = model.hint?.square === square;
    const outcome = model.isAnalyzed(this.settings.values.coach)
      ? analyze(game).find((move) => move.square === square)
      : undefined;

    const label = [
      squareLabel(square),
      cell === null ? 'empty' : MARKS[cell],
      isWinning && 'winning line',
      isLast && 'last move',
      isHinted && 'hint',
      outcome && outcomeLabel(outcome),
    ];
    const className = classes(`square ${PLAYER_CLASS[cell ?? game.turn]}`, {
      'is-last': isLast,
      'is-winning': isWinning,
      'is-hinted': isHinted,
    });
    const content = [
      ...PLAYERS.map((player) => mark(player, isPlayable && player === game.turn ? 'preview' : '')),
      outcome ? h.span({ className: `chip ${outcome.result}` }, outcomeLabel(outcome)) : null,
    ];
    const play = (event: MouseEvent): void => {
      if (!isRepeatClick(event)) model.play(square);
    };
    return button(className, content, play, {
      'aria-label': label.filter(Boolean).join(', '),
      'aria-disabled': String(!isPlayable),
      tabindex: square === this.#focused ? '0' : '-1',
      onfocus: () => this.#onFocus(square),
      onkeydown: (event) => this.#onKeyDown(event, square),
    });
  }

  /**
   * Marks are all that the frame after a move has to paint, and labels and highlights follow.
   * A square always holds both marks, so placing one takes no new node.
   */
  #placeMarks(): void {
    for (const [square, cell] of this.model.shown.board.entries()) {
      const marks = this.node.children[square]?.children;
      for (const player of PLAYERS)
        marks?.item(player)?.classList.toggle('placed', player === cell);
    }
  }

  #onFocus(square: Square): void {
    this.#focused = square;
    this.redraw();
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
