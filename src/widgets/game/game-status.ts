import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { SQUARE_NAMES } from '../../engine/rules/notation';
import type { GameModel } from '../../model/game/game-model';
import { headlineOf, inSentence } from '../../model/game/phrases';
import type { Series } from '../../model/game/series';
import { commandButton, CommandId } from '../base/commands';
import { classes, view } from '../base/view';
import type { GameContext } from './context';

/** The turn or the result, one line of detail, and each move for screen readers. */
export function gameStatus(series: Series, { commands, coach }: GameContext): Widget {
  return view('game-status', [series.changed, coach?.changed], () => {
    const { model } = series;
    const [name, rest] = headlineOf(model);
    const className = classes('headline', { 'is-thinking': model.isThinking });
    const note = coach?.hintFor(model)?.text ?? model.note;
    const detail = model.isViewingPast ? lookingBack(model, commands) : h.span(note);
    const live = { 'aria-live': 'polite' };
    return [
      h.p({ ...live, className: 'visually-hidden', 'aria-atomic': 'true' }, lastMove(model)),
      h.p({ className, role: 'status' }, inSentence(name), rest),
      h.p({ ...live, className: 'detail' }, detail),
    ];
  });
}

function lookingBack({ id, game, shown }: GameModel, commands: CommandRegistry): h.Child {
  const [at, count] = [shown.moves.length, game.moves.length];
  const back = { args: { game: id, count }, text: 'Back to the game' };
  const text = at === 0 ? 'Viewing the start. ' : `Viewing move ${at} of ${count}. `;
  return [h.span(text), commandButton(commands, CommandId.viewMove, 'link-button', back)];
}

function lastMove(model: GameModel): string {
  const { history } = model.game;
  const last = history.at(-1);
  if (!last) return '';
  return `Move ${history.length}: ${model.nameOf(last.player)} played ${SQUARE_NAMES[last.square]}.`;
}
