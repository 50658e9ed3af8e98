import { h } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { fitNames } from '../../model/game/phrases';
import type { Series } from '../../model/game/series';
import { isLongerThan } from '../../util/text';
import { commandButton, CommandId } from '../base/commands';
import { classes, view } from '../base/view';
import { type GameContext, sceneIn } from './context';

/** The turn or the result, and one line of detail. Screen readers get both from the commentary. */
export function gameStatus(series: Series, context: GameContext): Widget {
  return view('game-status', [series.changed, context.coach?.changed], () => {
    const { model } = series;
    const { mood, headline, news, aside } = sceneIn(context, model);
    const offersRules = model.rules.size > 3 && ['playing', 'thinking'].includes(mood);
    const rules = offersRules
      ? commandButton(context.commands, CommandId.rules, 'link-button', { text: 'Rules' })
      : null;
    const text = fitNames(headline, model.content);
    const className = classes(`headline is-${mood}`, { 'is-long': isLongerThan(text, 24) });
    return [
      h.h2({ className }, text),
      h.p(
        { className: 'detail' },
        h.span(fitNames(series.remark || news || aside, model.content)),
        rules,
      ),
    ];
  });
}
