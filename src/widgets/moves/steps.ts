import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import type { Player } from '../../engine/rules/board';
import { MARKS, squareLabel } from '../../engine/rules/notation';
import type { Tab } from '../../model/game/tab';
import { GRADES } from '../../words/coach';
import type { CommandId } from '../../words/commands';
import { commandButton, iconButton } from '../base/commands';
import { mark } from '../base/graphics';
import { view } from '../base/view';

const STEPPER: CommandId[] = [
  'moves:first',
  'moves:previous',
  'moves:replay',
  'moves:next',
  'moves:last',
];

/** A button that shows the position after one of a game's moves. */
export function step(
  { model, scene }: Tab,
  index: number,
  commands: CommandRegistry,
): VirtualElement | null {
  const { moves, board, rules } = model.game;
  const square = moves[index];
  if (square === undefined) return null;
  const player = board[square] as Player;
  const name = squareLabel(square, rules);
  const grade = scene.grades?.[index];
  const shownCount = model.shown.moves.length;
  const label = [`${index + 1} ${name}`, MARKS[player], grade && GRADES[grade].label];
  return commandButton(commands, 'moves:view', 'move-step', {
    args: { game: model.id, count: index + 1 },
    repeats: true,
    text: [
      h.span({ className: 'move-number' }, String(index + 1)),
      mark(player),
      h.span(name),
      grade ? h.span({ className: `move-grade is-${grade}` }, GRADES[grade].label) : null,
    ],
    'aria-label': label.filter(Boolean).join(', '),
    'aria-current': String(index + 1 === shownCount),
    // At the start of the game, the first move is the list's stop for Tab.
    tabindex: index === Math.max(shownCount - 1, 0) ? '0' : '-1',
  });
}

export function stepper(commands: CommandRegistry): VirtualElement {
  const buttons = STEPPER.map((id) => iconButton(commands, id, 'button'));
  return h.div({ key: 'stepper', className: 'move-stepper' }, buttons);
}

/** The moves around the one on screen, under the board, for when the list is out of view. */
export function moveStrip(tab: Tab, commands: CommandRegistry): Widget {
  return view('move-strip', [tab.sceneChanged], () => {
    const { id, game, shown } = tab.model;
    if (game.moves.length === 0) return [];
    const first = Math.max(shown.moves.length - 2, 0);
    const arrow = (command: CommandId): VirtualElement =>
      iconButton(commands, command, 'icon-button', { args: { game: id } });
    const steps = h.div(step(tab, first, commands), step(tab, first + 1, commands));
    return [arrow('moves:previous'), steps, arrow('moves:next')];
  });
}
