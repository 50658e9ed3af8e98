import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Report } from '../../engine/coach/review';
import { type Player, PLAYERS } from '../../engine/rules/board';
import type { GameModel } from '../../model/game/game-model';
import { fitNames, winsPhrase } from '../../model/game/phrases';
import { counted } from '../../util/text';
import { CommandId } from '../base/commands';
import { playerName } from '../base/controls';
import { mark, PLAYER_CLASS, svg } from '../base/graphics';
import { classes } from '../base/view';
import type { GameContext } from '../game/context';

/** Where the graph has a win for X, a draw, and a win for O, in percent of its height. */
const LEVELS_Y = { 0: 10, draw: 50, 1: 90 };
/** The room that it leaves on either side, in percent of its width. */
const MARGIN = 3;

/** Each player's blunders, and a graph of who was winning after each move. */
export function outlookCard(
  context: GameContext,
  model: GameModel,
  report: Report,
): VirtualElement {
  const tally = PLAYERS.map((player) => {
    const { length } = report.moves.filter((move) => move.player === player && move.lesson);
    const text = length === 0 ? 'No blunders' : counted(length, 'blunder');
    const verdict = h.span({ className: classes('tally', { problem: length > 0 }) }, text);
    return h.p(mark(player), playerName(model.nameOf(player)), verdict);
  });
  const legend = context.coach?.reviewOf(model)
    ? 'Who wins with best play.'
    : 'Squares and graph show who wins if both play their best from there.';
  const content = [...tally, graph(context, model, report), h.p({ className: 'legend' }, legend)];
  return h.div({ key: 'outlook', className: 'outlook-card' }, content);
}

function graph({ commands }: GameContext, model: GameModel, report: Report): VirtualElement {
  const leaders = report.positions.map(({ favorite }) => favorite);
  // A game in progress leaves room for the moves to come, so that its line does not shift.
  const span = model.isOver
    ? Math.max(model.game.moves.length, 1)
    : model.game.after(0).legalMoves.length;
  const x = (count: number): number => MARGIN + (count / span) * (100 - 2 * MARGIN);
  const y = (count: number): number => LEVELS_Y[leaders[count] ?? 'draw'];
  const points = (clamp: (y: number, middle: number) => number): string =>
    leaders.map((_, count) => `${x(count)},${clamp(y(count), 50)}`).join(' ');
  const areas = PLAYERS.map((player) => {
    const outline = `${points(player === 0 ? Math.min : Math.max)} ${x(leaders.length - 1)},50 ${x(0)},50`;
    return `<polygon class="${PLAYER_CLASS[player]}" points="${outline}"/>`;
  });
  const shapes = `${areas.join('')}<path d="M0 50H100"/><polyline points="${points((it) => it)}"/>`;
  const dots = leaders.map((_, count) => {
    const className = classes('dot', { 'is-blunder': Boolean(report.moves[count - 1]?.lesson) });
    return h.span({ className, style: { left: `${x(count)}%`, top: `${y(count)}%` } });
  });

  const scrub = (event: MouseEvent): void => {
    const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
    const count = Math.round(
      ((((event.clientX - left) / width) * 100 - MARGIN) / (100 - 2 * MARGIN)) * span,
    );
    if (event.buttons === 1) void commands.execute(CommandId.viewMove, { count });
  };
  const turns = leaders.flatMap((leader, count) => {
    if (count > 0 && leader === leaders[count - 1]) return [];
    const outlook = leader === null ? 'a draw' : `${model.nameOf(leader)} wins`;
    return [`${count === 0 ? 'At the start' : `After move ${count}`}, ${outlook}.`];
  });
  const side = (player: Player): VirtualElement =>
    h.span(
      { className: `side ${PLAYER_CLASS[player]}` },
      fitNames(winsPhrase(model, player), model.content),
    );
  return h.div(
    { className: 'graph', role: 'img', 'aria-label': turns.join(' ') },
    side(0),
    h.div(
      { className: 'plot', onmousedown: scrub, onmousemove: scrub },
      svg('lines', '0 0 100 100', shapes, 'preserveAspectRatio="none"'),
      h.span({ className: 'cursor', style: { left: `${x(model.shown.moves.length)}%` } }),
      dots,
    ),
    side(1),
  );
}
