import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { MARKS, squareLabel } from '../../engine/rules/notation';
import type { GameModel } from '../../model/game/game-model';
import type { Series } from '../../model/game/series';
import { capitalize } from '../../util/text';
import { commandButton, CommandId, iconButton } from '../base/commands';
import { mark } from '../base/graphics';
import { view } from '../base/view';
import type { GameContext } from '../game/context';

const { firstMove, previousMove, replay, nextMove, lastMove } = CommandId;

/** A button that shows the position after one of a game's moves. */
export function step(context: GameContext, model: GameModel, index: number): VirtualElement | null {
  const square = model.game.moves[index];
  if (square === undefined) return null;
  const move = { square, player: model.game.board[square] ?? 0 };
  const grade = context.coach?.reportFor(model)?.moves[index]?.grade;
  const isShown = index + 1 === model.shownCount;
  const label = [
    `${index + 1} ${squareLabel(move.square, model.rules)}`,
    MARKS[move.player],
    grade && capitalize(grade),
  ];
  return commandButton(context.commands, CommandId.viewMove, 'step', {
    args: { game: model.id, count: index + 1 },
    repeats: true,
    text: [
      h.span({ className: 'number' }, String(index + 1)),
      mark(move.player),
      h.span(squareLabel(move.square, model.rules)),
      grade ? h.span({ className: `grade ${grade}` }, capitalize(grade)) : null,
    ],
    'aria-label': label.filter(Boolean).join(', '),
    'aria-current': String(isShown),
    // At the start of the game, the first move is the list's stop for Tab.
    tabindex: index === Math.max(model.shownCount - 1, 0) ? '0' : '-1',
  });
}

export function stepper({ commands }: GameContext): VirtualElement {
  const buttons = [firstMove, previousMove, replay, nextMove, lastMove];
  return h.div(
    { key: 'stepper', className: 'stepper' },
    buttons.map((id) => iconButton(commands, id, 'button')),
  );
}

/** The moves around the one on screen, under the board, for when the list is out of view. */
export function moveStrip(series: Series, context: GameContext): Widget {
  const { commands } = context;
  return view('move-strip', [commands.commandChanged], () => {
    const { model } = series;
    if (model.game.moves.length === 0) return [];
    const first = Math.max(model.shownCount - 2, 0);
    const arrow = (id: string): VirtualElement =>
      iconButton(commands, id, 'icon-button', { args: { game: model.id } });
    const steps = h.div(step(context, model, first), step(context, model, first + 1));
    return [arrow(previousMove), steps, arrow(nextMove)];
  });
}
