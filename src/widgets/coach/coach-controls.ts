import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import { GraduationCap } from 'lucide';
import { isClassic } from '../../engine/rules/variants';
import { allowsCoach } from '../../model/coach/coach';
import type { GameModel } from '../../model/game/game-model';
import { COACH } from '../../words/coach';
import { COMMANDS } from '../../words/commands';
import { commandButton } from '../base/commands';
import { icon } from '../base/graphics';

export function coachSwitch(commands: CommandRegistry): VirtualElement {
  return commandButton(commands, 'coach:toggle', 'switch', {
    text: COMMANDS['coach:toggle'].label,
    title: COACH.purpose,
    role: 'switch',
    repeats: true,
    'aria-checked': String(commands.isToggled('coach:toggle')),
  });
}

/** What the coach could say of a game, while it has not been asked. */
export function coachTip(model: GameModel, commands: CommandRegistry): VirtualElement | null {
  if (!allowsCoach(model) && commands.isToggled('coach:toggle'))
    return h.p({ key: 'later', className: 'moves-placeholder' }, COACH.waits);
  if (!commands.isEnabled('coach:review')) return null;
  // Classic is a draw with the best play, so a win from the empty board took a blunder.
  const { game } = model;
  const isWhole = game.after(0).board.every((cell) => cell === null);
  const { title, text } =
    isClassic(game) && game.winner !== null && isWhole ? COACH.decidedTip : COACH.tip;
  const face = [icon(GraduationCap), h.span(h.strong(title), h.span(text))];
  return commandButton(commands, 'coach:review', 'coach-tip', { key: 'tip', text: face });
}
