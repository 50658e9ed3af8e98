import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Report } from '../../engine/report';
import { type Player, PLAYERS } from '../../engine/rules/board';
import { isClassic } from '../../engine/rules/variants';
import type { GameModel } from '../../model/game/game-model';
import { COACH, describeCourse, describeEvaluation } from '../../words/coach';
import { HEADLINES } from '../../words/game';
import { fitNames } from '../../words/titles';
import { playerName } from '../base/controls';
import { mark, PLAYER_CLASS, svg } from '../base/graphics';
import { classes } from '../base/view';

/** Where the graph has a sure win for X, in percent of its height. A draw is in the middle. */
const TOP = 10;
/** The room that it leaves on either side, in percent of its width. */
const MARGIN = 3;

/** Each player's blunders, and a graph of who was winning after each move. */
export function outlookCard(
  model: GameModel,
  report: Report,
  isReview: boolean,
  commands: CommandRegistry,
): VirtualElement {
  // A move that the coach is still looking at changes nothing yet.
  const isKnown = report.moves.length >= model.game.moves.length - 2;
  const blunders = report.moves.filter(({ grade }) => grade === 'blunder');
  const tally = PLAYERS.map((player) => {
    const { length } = blunders.filter((move) => move.player === player);
    const text = length > 0 || isKnown ? COACH.blunders(length) : '…';
    const verdict = h.span({ className: classes('outlook-tally', { problem: length > 0 }) }, text);
    return h.p(mark(player), playerName(model.who(player).name), verdict);
  });
  const { content, shown, isViewingPast } = model;
  const now = isViewingPast ? report.evaluations[shown.moves.length] : report.latest;
  const standing = now
    ? fitNames(describeEvaluation(now, content.players), content)
    : COACH.thinking;
  const legend = h.p(
    { className: 'outlook-legend' },
    !isReview && isClassic(shown) ? COACH.legend : standing,
  );
  return h.div(
    { key: 'outlook', className: 'outlook-card' },
    tally,
    graph(model, report, commands),
    legend,
  );
}

function graph(model: GameModel, report: Report, commands: CommandRegistry): VirtualElement {
  const { evaluations } = report;
  const isLong = model.game.rules.size > 3;
  // A game in progress leaves room for the moves to come, so that its line does not shift.
  const span = model.isOver
    ? Math.max(model.game.moves.length, 1)
    : isLong
      ? 20 * Math.ceil((model.game.moves.length + 1) / 20)
      : model.game.after(0).legalMoves.length;
  const x = (count: number): number => MARGIN + (count / span) * (100 - 2 * MARGIN);
  const y = (count: number): number =>
    100 - TOP - (100 - 2 * TOP) * (evaluations[count]?.chanceForX ?? 0.5);
  const points = (clamp: (y: number, middle: number) => number): string =>
    evaluations.map((_, count) => `${x(count)},${clamp(y(count), 50)}`).join(' ');
  const areas = PLAYERS.map((player) => {
    const outline = `${points(player === 0 ? Math.min : Math.max)} ${x(Math.max(evaluations.length - 1, 0))},50 ${x(0)},50`;
    return `<polygon class="${PLAYER_CLASS[player]}" points="${outline}"/>`;
  });
  const shapes = `${areas.join('')}<path d="M0 50H100"/><polyline points="${points((it) => it)}"/>`;
  const dots = evaluations.map((_, count) => {
    const isBlunder = Boolean(report.moves[count - 1]?.lesson);
    if (isLong && !isBlunder) return null;
    const className = classes('graph-dot', { 'is-blunder': isBlunder });
    return h.span({ className, style: { left: `${x(count)}%`, top: `${y(count)}%` } });
  });

  const scrub = (event: MouseEvent): void => {
    const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
    const count = Math.round(
      ((((event.clientX - left) / width) * 100 - MARGIN) / (100 - 2 * MARGIN)) * span,
    );
    if (event.buttons === 1) void commands.execute('moves:view', { count });
  };
  const side = (player: Player): VirtualElement =>
    h.span(
      { className: `graph-side ${PLAYER_CLASS[player]}` },
      fitNames(HEADLINES.wins(model.who(player)), model.content),
    );
  return h.div(
    {
      className: 'outlook-graph',
      role: 'img',
      'aria-label': describeCourse(evaluations, model.content.players),
    },
    side(0),
    h.div(
      { className: 'graph-plot', onmousedown: scrub, onmousemove: scrub },
      svg('graph-lines', '0 0 100 100', shapes, 'preserveAspectRatio="none"'),
      h.span({ className: 'graph-cursor', style: { left: `${x(model.shown.moves.length)}%` } }),
      dots,
    ),
    side(1),
  );
}
