/** What is written on a board and around it, for the eye and for a screen reader. */

import { h, type VirtualElement } from '@lumino/virtualdom';
import { Check, Clock, type IconNode, Lightbulb, X } from 'lucide';
import { columnName, MARKS, squareLabel, zoneName } from '../../engine/rules/notation';
import type { Zone } from '../../engine/rules/rules';
import type { GameModel } from '../../model/game/game-model';
import { fitNames } from '../../model/game/phrases';
import type { Scene, SquareNote } from '../../model/game/scene';
import { range } from '../../util/lists';
import { isLongerThan } from '../../util/text';
import type { Box, Geometry } from '../base/geometry';
import { icon, PLAYER_CLASS } from '../base/graphics';

type Flag = NonNullable<SquareNote['flag']>;

/** What a screen reader says of a flag, and the badge that shows it. */
const FLAGS: Record<Flag, [string, (IconNode | string)?]> = {
  hint: ['hint', Lightbulb],
  blunder: ['blunder', '??'],
  better: ['better move'],
  right: ['right', Check],
  wrong: ['wrong', X],
  unsent: ['not delivered yet', Clock],
};

export function badge(flag: Flag): VirtualElement | null {
  const [, shown] = FLAGS[flag];
  if (!shown) return null;
  return h.span({ className: 'badge' }, typeof shown === 'string' ? shown : icon(shown));
}

/** As in "e5, X, last move, in the center board". */
export function spokenName({ game, notes }: Scene, square: number, zone?: Zone): string {
  const { rules } = game;
  const cell = game.board[square] ?? null;
  const { flag, outlook } = notes[square] ?? {};
  const isWinning = zone
    ? game.winningLines.flat().some((at) => rules.findZone(at) === rules.findZone(square))
    : game.winningLines.flat().includes(square);
  const parts = [
    squareLabel(square, rules),
    cell === null ? 'empty' : MARKS[cell],
    isWinning && 'winning line',
    game.moves.at(-1) === square && 'last move',
    flag && FLAGS[flag][0],
    outlook && `${outlook.label} ${outlook.detail}`.trim(),
    zone && zoneLabel(rules.findZone(square), zone),
  ];
  return parts.filter(Boolean).join(', ');
}

function zoneLabel(zone: number, { winner, isClosed }: Zone): string {
  const state = winner === null ? (isClosed ? ', drawn' : '') : `, won by ${MARKS[winner]}`;
  return `in ${zoneName(zone)}${state}`;
}

export function coordinates(geometry: Geometry, size: number): VirtualElement {
  const at = (index: number): string => `${geometry.offset(index) + geometry.side / 2}%`;
  const labels = range(size).flatMap((index) => [
    h.span({ className: 'column', style: { left: at(index) } }, columnName(index)),
    h.span({ className: 'row', style: { top: at(index) } }, String(index + 1)),
  ]);
  return h.div({ className: 'coordinates', 'aria-hidden': 'true' }, labels);
}

/** The row and the column of a square that a finger hides. */
export function crosshair({ x, y, side }: Box): VirtualElement {
  return h.div(
    { className: 'crosshair' },
    h.span({ style: { left: `${x}%`, width: `${side}%`, height: '100%' } }),
    h.span({ style: { top: `${y}%`, height: `${side}%`, width: '100%' } }),
  );
}

export function outlookLabel(
  { content }: GameModel,
  { winner, label, detail, explanation: title }: NonNullable<SquareNote['outlook']>,
): VirtualElement {
  const render = (className: string, text: string): VirtualElement =>
    h.span({ className, title }, h.strong(text), h.span(detail));
  if (winner === null) return render('outlook', label);
  // A square has room for a short name only, so a mark stands in for a long one.
  const name = content.players[winner];
  const text =
    isLongerThan(name, 11) && label.includes(name)
      ? `${MARKS[winner]} wins`
      : fitNames(label, content);
  return render(`outlook ${PLAYER_CLASS[winner]}`, text);
}
