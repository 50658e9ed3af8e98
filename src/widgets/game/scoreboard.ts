import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import type { Player } from '../../engine/rules/board';
import { MARKS } from '../../engine/rules/notation';
import type { GameModel } from '../../model/game/game-model';
import { LEVEL_NAMES, namesOf } from '../../model/game/phrases';
import type { Series } from '../../model/game/series';
import { playerName } from '../base/controls';
import { mark, PLAYER_CLASS } from '../base/graphics';
import { classes, type Content, view } from '../base/view';

export function scoreboard(series: Series): Widget {
  const render = (): Content => {
    const draws = series.model.score[2];
    const middle = h.div(
      { className: 'draws' },
      h.strong(String(draws)),
      h.span(draws === 1 ? ' draw' : ' draws'),
    );
    return [playerCard(series.model, 0), middle, playerCard(series.model, 1)];
  };
  return view('scoreboard', [series.changed], render, { role: 'group', ariaLabel: 'Score' });
}

function playerCard(model: GameModel, player: Player): VirtualElement {
  const { content, game, score, status, winner } = model;
  const name = playerName(namesOf(content)[player]);
  const level = content.computer[player];
  const isActive = player === (status === 'playing' ? game.turn : winner);
  return h.div(
    { className: classes(`player ${PLAYER_CLASS[player]}`, { 'is-active': isActive }) },
    mark(player),
    h.span({ className: 'visually-hidden' }, `${MARKS[player]}: `),
    h.span({ className: 'who' }, name, level && h.small(LEVEL_NAMES[level])),
    h.strong(String(score[player])),
  );
}
