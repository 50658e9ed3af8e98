import { h, type VirtualElement } from '@lumino/virtualdom';
import { Check, Clock, type IconNode, Lightbulb, X } from 'lucide';
import { type Square, SQUARES } from '../../engine/rules/board';
import { MARKS, squareLabel } from '../../engine/rules/notation';
import type { GameModel } from '../../model/game/game-model';
import { fitNames } from '../../model/game/phrases';
import type { Scene, SquareNote } from '../../model/game/scene';
import type { Series } from '../../model/game/series';
import { isLongerThan } from '../../util/text';
import { bands, markAt, squareClass } from '../base/boards';
import { commandButton, CommandId } from '../base/commands';
import { hasModifier } from '../base/controls';
import { icon, PLAYER_CLASS } from '../base/graphics';
import { classes, type Content, View } from '../base/view';
import { type GameContext, sceneIn } from './context';

const ARROWS: Partial<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** What a screen reader says of a flag, and the badge that shows it. */
const FLAGS: Record<NonNullable<SquareNote['flag']>, [string, (IconNode | string)?]> = {
  hint: ['hint', Lightbulb],
  blunder: ['blunder', '??'],
  better: ['better move'],
  right: ['right', Check],
  wrong: ['wrong', X],
  unsent: ['not delivered yet', Clock],
};

/** Nine buttons that are one stop for Tab. Models say what is legal and what to highlight. */
export class BoardWidget extends View {
  #focused: Square = 4;

  constructor(
    private readonly series: Series,
    private readonly context: GameContext,
  ) {
    super('stage', [series.changed, context.coach?.changed]);
  }

  protected render(): Content {
    const { model } = this.series;
    const scene = sceneIn(this.context, model);
    this.setHidden(model.lobby !== null);
    const className = classes(`board is-${scene.mood}`, { 'has-line': scene.game.winner !== null });
    const squares = SQUARES.map((square) => this.#renderSquare(scene, square));
    const cells = squares.map((square) => h.div({ role: 'gridcell' }, square));
    const rows = [0, 3, 6].map((first) => h.div({ role: 'row' }, cells.slice(first, first + 3)));
    // Outside a grid, a screen reader would keep the arrows, digits and letters for itself.
    const grid = h.div({ role: 'grid', 'aria-label': 'Squares' }, rows);
    return [h.div({ className, role: 'group', 'aria-label': 'Board' }, grid, bands(scene.game))];
  }

  #renderSquare({ game, notes, playable, active }: Scene, square: Square): VirtualElement {
    const { model } = this.series;
    const cell = game.board[square] ?? null;
    const { flag, outlook } = notes[square] ?? {};
    const [flagName, badge] = flag ? FLAGS[flag] : [];
    const label = [
      squareLabel(square),
      cell === null ? 'empty' : MARKS[cell],
      game.winningLines.flat().includes(square) && 'winning line',
      game.moves.at(-1) === square && 'last move',
      flagName,
      outlook && `${outlook.label} ${outlook.distance}`.trim(),
    ];
    const className = squareClass(game, square) + (flag ? ` is-${flag}` : '');
    return commandButton(this.context.commands, CommandId.playSquare, className, {
      args: { game: model.id, square },
      text: [
        markAt(game, square, active ?? game.turn),
        badge
          ? h.span({ className: 'badge' }, typeof badge === 'string' ? badge : icon(badge))
          : null,
        outlook ? renderOutlook(model, outlook) : null,
      ],
      dataset: { square: String(square) },
      'aria-disabled': String(!playable.includes(square)),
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
    this.focusOn(`[data-square="${next}"]`);
  }
}

function renderOutlook(
  { content }: GameModel,
  { winner, label, distance, explanation: title }: NonNullable<SquareNote['outlook']>,
): VirtualElement {
  if (winner === null) return h.span({ className: 'outlook', title }, h.strong(label));
  // A square has room for a short name only, so a mark stands in for a long one.
  const name = content.players[winner];
  const text =
    isLongerThan(name, 11) && label.includes(name)
      ? `${MARKS[winner]} wins`
      : fitNames(label, content);
  return h.span(
    { className: `outlook ${PLAYER_CLASS[winner]}`, title },
    h.strong(text),
    h.span(distance),
  );
}
