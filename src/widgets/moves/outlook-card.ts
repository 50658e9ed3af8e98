import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Prospect, Report } from '../../engine/report';
import { type Player, PLAYERS } from '../../engine/rules/board';
import type { GameModel } from '../../model/game/game-model';
import { fitNames, winsPhrase } from '../../model/game/phrases';
import { counted } from '../../util/text';
import { CommandId } from '../base/commands';
import { playerName } from '../base/controls';
import { mark, PLAYER_CLASS, svg } from '../base/graphics';
import { classes } from '../base/view';
import type { GameContext } from '../game/context';

/** Where the graph has a sure win for X, in percent of its height. A draw is in the middle. */
const TOP = 10;
/** The room that it leaves on either side, in percent of its width. */
const MARGIN = 3;

/** Each player's blunders, and a graph of who was winning after each move. */
export function outlookCard(
  context: GameContext,
  model: GameModel,
  report: Report,
): VirtualElement {
  // A move that the coach is still looking at changes nothing yet.
  const isKnown = report.moves.length >= model.game.moves.length - 2;
  const tally = PLAYERS.map((player) => {
    const { length } = report.moves.filter(
      (move) => move.player === player && move.grade === 'blunder',
    );
    const text = length > 0 ? counted(length, 'blunder') : isKnown ? 'No blunders' : '…';
    const verdict = h.span({ className: classes('tally', { problem: length > 0 }) }, text);
    return h.p(mark(player), playerName(model.nameOf(player)), verdict);
  });
  const now =
    report.prospects[model.shownCount] ?? (model.isViewingPast ? undefined : report.latest);
  const hasLabels = !context.coach?.reviewOf(model) && model.rules.size === 3;
  const legend = hasLabels
    ? 'Squares and graph show who wins if both play their best from there.'
    : now
      ? fitNames(standingIn(model, now), model.content)
      : 'The coach is thinking…';
  const content = [...tally, graph(context, model, report), h.p({ className: 'legend' }, legend)];
  return h.div({ key: 'outlook', className: 'outlook-card' }, content);
}

function graph({ commands }: GameContext, model: GameModel, report: Report): VirtualElement {
  const { prospects: positions } = report;
  const isLong = model.rules.size > 3;
  // A game in progress leaves room for the moves to come, so that its line does not shift.
  const span = model.isOver
    ? Math.max(model.game.moves.length, 1)
    : isLong
      ? 20 * Math.ceil((model.game.moves.length + 1) / 20)
      : model.game.after(0).legalMoves.length;
  const x = (count: number): number => MARGIN + (count / span) * (100 - 2 * MARGIN);
  const y = (count: number): number =>
    100 - TOP - (100 - 2 * TOP) * (positions[count]?.chanceForX ?? 0.5);
  const points = (clamp: (y: number, middle: number) => number): string =>
    positions.map((_, count) => `${x(count)},${clamp(y(count), 50)}`).join(' ');
  const areas = PLAYERS.map((player) => {
    const outline = `${points(player === 0 ? Math.min : Math.max)} ${x(Math.max(positions.length - 1, 0))},50 ${x(0)},50`;
    return `<polygon class="${PLAYER_CLASS[player]}" points="${outline}"/>`;
  });
  const shapes = `${areas.join('')}<path d="M0 50H100"/><polyline points="${points((it) => it)}"/>`;
  const dots = positions.map((_, count) => {
    const isBlunder = Boolean(report.moves[count - 1]?.lesson);
    if (isLong && !isBlunder) return null;
    const className = classes('dot', { 'is-blunder': isBlunder });
    return h.span({ className, style: { left: `${x(count)}%`, top: `${y(count)}%` } });
  });

  const scrub = (event: MouseEvent): void => {
    const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
    const count = Math.round(
      ((((event.clientX - left) / width) * 100 - MARGIN) / (100 - 2 * MARGIN)) * span,
    );
    if (event.buttons === 1) void commands.execute(CommandId.viewMove, { count });
  };
  const outlooks = positions.map((position) => outlookIn(model, position));
  const turns = outlooks.flatMap((outlook, count) =>
    outlook === outlooks[count - 1]
      ? []
      : `${count === 0 ? 'At the start' : `After move ${count}`}, ${outlook}.`,
  );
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
      h.span({ className: 'cursor', style: { left: `${x(model.shownCount)}%` } }),
      dots,
    ),
    side(1),
  );
}

/** A position counts as even while neither side's chance is this far above a half. */
const EVEN = 0.08;

function outlookIn(model: GameModel, { chanceForX: chance, result: isProven }: Prospect): string {
  const name = model.nameOf(chance > 0.5 ? 0 : 1);
  if (Math.abs(chance - 0.5) < EVEN) return isProven ? 'a draw' : 'it looks even';
  return isProven ? `${name} wins` : `${name} is ahead`;
}

function standingIn(model: GameModel, position: Prospect): string {
  const { chanceForX: chance, result: isProven } = position;
  const outlook = outlookIn(model, position);
  if (isProven) return `Proven: with best play, ${outlook}.`;
  const percent =
    Math.abs(chance - 0.5) < EVEN
      ? ''
      : `, at about ${Math.round(100 * Math.max(chance, 1 - chance))}%`;
  return `An estimate: ${outlook}${percent}.`;
}
