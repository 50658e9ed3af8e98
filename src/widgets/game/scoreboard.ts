import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Player } from '../../engine/rules/board';
import { MARKS } from '../../engine/rules/notation';
import type { GameModel } from '../../model/game/game-model';
import { LEVEL_NAMES, namesOf } from '../../model/game/phrases';
import { playerName } from '../base/controls';
import { mark, PLAYER_CLASS } from '../base/graphics';
import { classes, type Content } from '../base/view';

export function scoreboard(model: GameModel): Content {
  const draws = model.score[2];
  return [
    playerCard(model, 0),
    h.div({ className: 'draws' }, h.strong(String(draws)), draws === 1 ? ' draw' : ' draws'),
    playerCard(model, 1),
  ];
}

function playerCard(model: GameModel, player: Player): VirtualElement {
  const { content, game, score, status, winner } = model;
  const level = content.computer[player];
  const isActive = player === (status === 'playing' ? game.turn : winner);
  return h.div(
    { className: classes(`player ${PLAYER_CLASS[player]}`, { 'is-active': isActive }) },
    mark(player),
    h.span({ className: 'visually-hidden' }, `${MARKS[player]}: `),
    h.span(
      { className: 'who' },
      playerName(namesOf(content)[player]),
      level && h.small(LEVEL_NAMES[level]),
    ),
    h.strong(String(score[player])),
  );
}
