import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { isClassic } from '../../engine/rules/variants';
import type { Tab } from '../../model/game/tab';
import { isLongerThan } from '../../util/text';
import { TABLE } from '../../words/game';
import { fitNames } from '../../words/titles';
import { commandButton } from '../base/commands';
import { classes, view } from '../base/view';

/** The turn or the result, and one line of detail. Screen readers get both from the commentary. */
export function gameStatus(tab: Tab, commands: CommandRegistry): Widget {
  return view('game-status', [tab.sceneChanged], () => {
    const { content } = tab.model;
    const { game, mood, headline, remark = '', news, aside } = tab.scene;
    const offersRules = !isClassic(game) && ['playing', 'thinking'].includes(mood);
    const rules = commandButton(commands, 'help:rules', 'link-button', { text: TABLE.rules });
    const text = fitNames(headline, content);
    const className = classes(`game-headline is-${mood}`, { 'is-long': isLongerThan(text, 24) });
    const detail = h.span(fitNames(remark || news || aside, content));
    return [
      h.h2({ className }, text),
      h.p({ className: 'game-detail' }, detail, offersRules ? rules : null),
    ];
  });
}
