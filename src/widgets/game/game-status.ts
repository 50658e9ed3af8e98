import { h } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { fitNames } from '../../model/game/phrases';
import type { Series } from '../../model/game/series';
import { view } from '../base/view';
import { type GameContext, sceneIn } from './context';

/** The turn or the result, and one line of detail. Screen readers get both from the commentary. */
export function gameStatus(series: Series, context: GameContext): Widget {
  return view('game-status', [series.changed, context.coach?.changed], () => {
    const { model } = series;
    const { mood, headline, news, aside } = sceneIn(context, model);
    return [
      h.h2({ className: `headline is-${mood}` }, fitNames(headline, model.content)),
      h.p({ className: 'detail' }, fitNames(news || aside, model.content)),
    ];
  });
}
