import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import { SQUARE_NAMES } from '../../engine/rules/notation';
import type { Coach } from '../../model/coach';
import type { GameModel } from '../../model/game/game-model';
import { headlineOf } from '../../model/game/phrases';
import { commandButton, CommandId } from '../base/commands';
import { playerName } from '../base/controls';
import { classes, type Content } from '../base/view';

/** The turn or the result, one line of detail, and each move for screen readers. */
export function gameStatus(
  model: GameModel,
  commands: CommandRegistry,
  coach: Coach | null,
): Content {
  const [name, rest] = headlineOf(model);
  const className = classes('headline phrase', { 'is-thinking': model.isThinking });
  const detail = model.isViewingPast
    ? lookingBack(model, commands)
    : (coach?.hintFor(model)?.text ?? model.note);
  return [
    h.p(
      { className: 'visually-hidden', 'aria-live': 'polite', 'aria-atomic': 'true' },
      lastMove(model),
    ),
    h.p({ className, role: 'status' }, name ? playerName(name) : null, rest),
    h.p({ className: 'detail', 'aria-live': 'polite' }, detail),
  ];
}

function lookingBack({ id, game, shown }: GameModel, commands: CommandRegistry): h.Child {
  const [at, count] = [shown.moves.length, game.moves.length];
  return [
    at === 0 ? 'Viewing the start. ' : `Viewing move ${at} of ${count}. `,
    commandButton(commands, CommandId.viewMove, 'link-button', {
      args: { game: id, count },
      text: 'Back to the game',
    }),
  ];
}

function lastMove(model: GameModel): string {
  const { history } = model.game;
  const last = history.at(-1);
  if (!last) return '';
  return `Move ${history.length}: ${model.nameOf(last.player)} played ${SQUARE_NAMES[last.square]}.`;
}
