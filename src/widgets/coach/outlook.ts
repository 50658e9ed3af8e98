import type { CommandRegistry } from '@lumino/commands';
import { h, type VirtualElement } from '@lumino/virtualdom';
import type { Widget } from '@lumino/widgets';
import type { Value } from '../../engine/engine';
import { isMistake, type Report } from '../../engine/report';
import { type Player, PLAYERS } from '../../engine/rules/board';
import { isClassic } from '../../engine/rules/variants';
import type { Coach } from '../../model/coach/coach';
import type { GameModel } from '../../model/game/game-model';
import type { Tab } from '../../model/game/tab';
import { ADVICE, describeCourse, describeValue } from '../../words/analysis';
import { fitNames, showNames } from '../../words/titles';
import { mark, PLAYER_CLASS, svg } from '../base/graphics';
import { view } from '../base/view';

/** Where the graph has a sure win for X, in percent of its height. A draw is in the middle. */
const TOP = 10;
/** The room that it leaves on either side, in percent of its width. */
const MARGIN = 3;

/** A graph of who was winning after each move, and how the position on screen stands. */
export function outlook(tab: Tab, coach: Coach, commands: CommandRegistry): Widget {
  return view('outlook', [tab.sceneChanged], () => {
    const { model } = tab;
    const { report, review, assessment: now } = coach;
    if (!report) return [];
    const names = showNames(model.content);
    const standing = now ? describeValue(now, model.shown.turn, names) : ADVICE.thinking;
    const legend = !review && isClassic(model.game) ? ADVICE.legend : standing;
    const caption = h.p({ key: 'caption' }, fitNames(legend, model.content));
    // The graph is the game's, and a side line has left that.
    return [model.sideLine ? null : graph(model, report, commands), caption];
  });
}

/** Where there is no room for the card, a review's graph takes the place of the players. */
export function reviewGraph(tab: Tab, coach: Coach, commands: CommandRegistry): Widget {
  return view('review-graph', [tab.sceneChanged], () =>
    coach.review && coach.report && !tab.model.sideLine
      ? [graph(tab.model, coach.report, commands)]
      : [],
  );
}

/** Each side's chance, as its share of a bar along the board. */
export function chanceBar(tab: Tab, coach: Coach): Widget {
  let last: { readonly value: Value; readonly mover: Player } | undefined;
  return view('chance-bar', [tab.sceneChanged], () => {
    const { shown, content } = tab.model;
    const value = coach.assessment;
    // It holds still while the coach thinks.
    last = coach.report && (value ? { value, mover: shown.turn } : last);
    if (!last) return [];
    const label = describeValue(last.value, last.mover, showNames(content));
    const chance = findChanceForX(last.value, last.mover);
    const shares = [chance, 1 - chance].map((share, player) =>
      h.span({ className: PLAYER_CLASS[player], style: { flexGrow: String(share) } }),
    );
    return [h.div({ role: 'img', 'aria-label': label, title: label }, shares)];
  });
}

function findChanceForX({ chance }: Value, mover: number): number {
  return mover === 0 ? chance : 1 - chance;
}

/** Each side's area has to end where the line crosses the middle. */
function addCrossings<T extends { count: number; chance: number }>(points: readonly T[]): T[] {
  return points.flatMap((point, at) => {
    const last = points[at - 1] ?? point;
    const share = (0.5 - last.chance) / (point.chance - last.chance);
    const count = last.count + share * (point.count - last.count);
    return share > 0 && share < 1 ? [{ ...point, count, chance: 0.5 }, point] : point;
  });
}

function graph(model: GameModel, report: Report, commands: CommandRegistry): VirtualElement {
  const starter = model.game.after(0).turn;
  const known = report.positions.flatMap((value, count) =>
    value ? { count, chance: findChanceForX(value, (starter + count) % 2) } : [],
  );
  const isLong = model.game.rules.size > 3;
  // A game in progress leaves room for the moves to come, so that its line does not shift.
  const span = model.isOver
    ? Math.max(model.game.moves.length, 1)
    : isLong
      ? 20 * Math.ceil((model.game.moves.length + 1) / 20)
      : model.game.after(0).legalMoves.length;
  const x = (count: number): number => MARGIN + (count / span) * (100 - 2 * MARGIN);
  const y = (chance: number): number => 100 - TOP - (100 - 2 * TOP) * chance;
  const course = addCrossings(known);
  const points = (clamp: (y: number, middle: number) => number): string =>
    course.map(({ count, chance }) => `${x(count)},${clamp(y(chance), 50)}`).join(' ');
  const base = `${x(known.at(-1)?.count ?? 0)},50 ${x(known[0]?.count ?? 0)},50`;
  const areas = PLAYERS.map((player) => {
    const outline = `${points(player === 0 ? Math.min : Math.max)} ${base}`;
    return `<polygon class="${PLAYER_CLASS[player]}" points="${outline}"/>`;
  });
  const shapes = `${areas.join('')}<path d="M0 50H100"/><polyline points="${points((it) => it)}"/>`;
  const dots = known.map(({ count, chance }) => {
    const move = report.moves[count - 1];
    if (isLong && !isMistake(move)) return null;
    const className = `graph-dot is-${report.moves[count - 1]?.grade ?? 'start'}`;
    return h.span({ className, style: { left: `${x(count)}%`, top: `${y(chance)}%` } });
  });

  const scrub = (event: MouseEvent): void => {
    const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
    const count = Math.round(
      ((((event.clientX - left) / width) * 100 - MARGIN) / (100 - 2 * MARGIN)) * span,
    );
    if (event.buttons === 1) void commands.execute('moves:view', { game: model.id, count });
  };
  return h.div(
    {
      className: 'outlook-graph',
      role: 'img',
      'aria-label': describeCourse(report, starter, showNames(model.content)),
    },
    h.div({ className: 'graph-sides' }, mark(0), mark(1)),
    h.div(
      { className: 'graph-plot', onmousedown: scrub, onmousemove: scrub },
      svg('graph-lines', '0 0 100 100', shapes, 'preserveAspectRatio="none"'),
      h.span({ className: 'graph-cursor', style: { left: `${x(model.shown.moves.length)}%` } }),
      dots,
    ),
  );
}
