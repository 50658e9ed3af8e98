import type { CommandRegistry } from '@lumino/commands';
import { h } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import type { Pair } from '../../engine/rules/board';
import { nameCoordinates } from '../../engine/rules/notation';
import { isClassic } from '../../engine/rules/variants';
import type { Scene } from '../../model/game/scene';
import type { Tab } from '../../model/game/tab';
import { isLongerThan } from '../../util/text';
import { TABLE } from '../../words/game';
import { fitNames } from '../../words/titles';
import { commandButton } from '../base/commands';
import { playerName } from '../base/controls';
import { PLAYER_CLASS } from '../base/graphics';
import { classes, view } from '../base/view';

/** A name this short fits in any headline. */
const SHORT_NAME = 6;

/** The turn or the result, and one line of detail. Screen readers get both from the commentary. */
export function gameStatus(tab: Tab, commands: CommandRegistry): Widget {
  return view('game-status', [tab.sceneChanged], () => {
    const { content } = tab.model;
    const { game, phase, mood, headline, remark = '', news, aside, highlights } = tab.scene;
    const offersRules =
      !isClassic(game) && phase !== 'lobby' && ['playing', 'thinking'].includes(mood);
    const rules = commandButton(commands, 'help:rules', 'link-button', { text: TABLE.rules });
    const className = classes(`game-headline is-${mood}`, {
      'is-long': isLongerThan(headline, 22),
    });
    // A row's or a column's name must not begin a line by itself.
    const text = fitNames(remark || news || aside, content).replace(
      /(row|column) (?=\w\d?\b)/g,
      '$1\u00a0',
    );
    const detailClass = classes('game-detail', {
      'is-long': isLongerThan(text, 110),
      'is-advice': highlights !== undefined,
    });
    return [
      h.h2({ className }, renderHeadline(headline, content.players)),
      h.p(
        { className: detailClass },
        h.span(colorSquares(text, tab.scene)),
        offersRules ? rules : null,
      ),
    ];
  });
}

/** A square's name has the color that the square has on the board. */
function colorSquares(text: string, { game, annotations }: Scene): h.Child {
  const flags = new Map(
    Object.entries(annotations).map(([at, it]) => [
      nameCoordinates(Number(at), game.rules),
      it?.flag,
    ]),
  );
  return text.split(/\b([a-z]\d+)\b/).map((part) => {
    const flag = flags.get(part);
    return flag ? h.b({ className: `is-${flag} ${PLAYER_CLASS[game.turn]}` }, part) : part;
  });
}

/** A long name that begins the headline gives way, so that the words after it always show. */
function renderHeadline(headline: string, players: Pair<string>): h.Child {
  const [name = ''] = players
    .filter((it) => headline.startsWith(it))
    .sort((a, b) => b.length - a.length);
  if (!isLongerThan(name, SHORT_NAME)) return fitNames(headline, { players });
  return [playerName(name), h.span(headline.slice(name.length))];
}
