import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import { Flag, Pencil, Trophy } from 'lucide';
import type { Player } from '../../engine/rules/board';
import { MARKS } from '../../engine/rules/notation';
import type { GameModel } from '../../model/game/game-model';
import type { Mood } from '../../model/game/scene';
import type { Series } from '../../model/game/series';
import { levelName } from '../../words/boards';
import { commandButton, CommandId } from '../base/commands';
import { playerName } from '../base/controls';
import { icon, mark, PLAYER_CLASS } from '../base/graphics';
import { classes, type Content, view } from '../base/view';
import { type GameContext, sceneIn } from './context';

/** A card for each player, the draws between them, and a frame that slides to whoever is up. */
export function scoreboard(series: Series, context: GameContext): Widget {
  const render = (): Content => {
    const { model } = series;
    const { active, mood } = sceneIn(context, model);
    const draws = model.score[2];
    const middle = h.div(
      { className: classes('draws', { 'is-active': mood === 'drawn' }) },
      model.status === 'waiting'
        ? null
        : [h.strong(String(draws)), h.span(draws === 1 ? ' draw' : ' draws')],
    );
    const frame = classes(`frame ${PLAYER_CLASS[active ?? model.game.turn]}`, {
      'is-shown': active !== null,
    });
    const card = (player: Player): VirtualElement => playerCard(model, player, mood, context);
    return [h.div({ className: frame }), card(0), middle, card(1)];
  };
  const signals = [series.changed, context.coach?.changed];
  return view('scoreboard', signals, render, { role: 'group', ariaLabel: 'Score' });
}

function playerCard(
  model: GameModel,
  player: Player,
  mood: Mood,
  { commands }: GameContext,
): VirtualElement {
  const { id, content, score, winner, resigned } = model;
  const level = content.computer[player];
  const isEnd = ['won', 'lost', 'resigned'].includes(mood);
  const token = isEnd && (player === winner ? Trophy : player === resigned && Flag);
  const presence = model.presenceOf(player);
  const isFree = presence === 'free';
  const detail = level ? levelName(level, model.game.rules) : !isFree && presence;
  const who = [
    playerName(isFree ? 'Free seat' : content.players[player]),
    detail ? h.small(detail) : null,
  ];
  const change = { args: { game: id }, title: level ? 'Change the level' : 'Change the name' };
  return h.div(
    {
      className: classes(`player ${PLAYER_CLASS[player]}`, { 'is-winner': token === Trophy }),
      dataset: { presence: presence ?? '' },
    },
    mark(player),
    h.span({ className: 'visually-hidden' }, `${MARKS[player]}: `),
    commands.isEnabled(CommandId.changePlayers, change.args)
      ? commandButton(commands, CommandId.changePlayers, 'who', { ...change, text: who })
      : h.span({ className: 'who' }, who),
    icon(token || Pencil, token ? 'token' : 'pencil'),
    h.strong(model.status === 'waiting' ? '' : String(score[player])),
  );
}
