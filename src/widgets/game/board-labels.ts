/** What is written on a board and around it, for the eye and for a screen reader. */

import { h, type VirtualElement } from '@lumino/virtualdom';
import { Check, Clock, type IconNode, Lightbulb, X } from 'lucide';
import type { Player } from '../../engine/rules/board';
import { columnName, MARKS, squareLabel } from '../../engine/rules/notation';
import type { Zone } from '../../engine/rules/rules';
import type { Annotation, Scene } from '../../model/game/scene';
import { range } from '../../util/lists';
import { joinSentences } from '../../util/text';
import { SQUARE } from '../../words/game';
import type { Box, Geometry } from '../base/geometry';
import { icon, PLAYER_CLASS } from '../base/graphics';
import { classes } from '../base/view';

type Flag = NonNullable<Annotation['flag']>;

const BADGES: Partial<Record<Flag, IconNode | string>> = {
  hint: Lightbulb,
  blunder: '??',
  doubtful: '?',
  better: Check,
  right: Check,
  wrong: X,
  unsent: Clock,
};

export function badge(flag: Flag, step?: Annotation['step']): VirtualElement | null {
  if (step)
    return h.span(
      { className: `square-badge is-step ${PLAYER_CLASS[step.player]}` },
      String(step.number),
    );
  const shown = BADGES[flag];
  if (!shown) return null;
  return h.span({ className: 'square-badge' }, typeof shown === 'string' ? shown : icon(shown));
}

/** As in "e5, X, last move, in the center board". */
export function spokenName({ game, annotations }: Scene, square: number, zone?: Zone): string {
  const { rules } = game;
  const cell = game.board[square] ?? null;
  const { flag, step, label, value } = annotations[square] ?? {};
  const winning = game.winningLines.flat();
  const isWinning = zone
    ? rules.findZones(winning).includes(rules.findZone(square))
    : winning.includes(square);
  const parts = [
    squareLabel(square, rules),
    cell === null ? SQUARE.empty : MARKS[cell],
    isWinning && SQUARE.winning,
    game.moves.at(-1) === square && SQUARE.last,
    flag && SQUARE[flag],
    step && SQUARE.step(step.number, step.player),
    label && joinSentences(label.text, label.detail),
    value?.spoken,
    zone && SQUARE.zone(rules.findZone(square), zone),
  ];
  return parts.filter(Boolean).join(', ');
}

export function coordinates(geometry: Geometry, size: number): VirtualElement {
  const at = (index: number): string => `${geometry.offset(index) + geometry.side / 2}%`;
  const labels = range(size).flatMap((index) => [
    h.span({ className: 'coordinates-column', style: { left: at(index) } }, columnName(index)),
    h.span({ className: 'coordinates-row', style: { top: at(index) } }, String(index + 1)),
  ]);
  return h.div({ className: 'coordinates', 'aria-hidden': 'true' }, labels);
}

/** The row and the column of a square that a finger hides. */
export function crosshair({ x, y, side }: Box, player: Player): VirtualElement {
  return h.div(
    { className: `crosshair ${PLAYER_CLASS[player]}` },
    h.span({ style: { left: `${x}%`, width: `${side}%`, height: '100%' } }),
    h.span({ style: { top: `${y}%`, height: `${side}%`, width: '100%' } }),
  );
}

/** A loop around each row of marks that is talked about. */
export function renderLoops({ highlights = [] }: Scene, geometry: Geometry): VirtualElement {
  const loops = highlights.map(({ line, player }) => {
    const className = `board-loop ${player === undefined ? 'is-advice' : PLAYER_CLASS[player]}`;
    return line ? h.span({ key: String(line), className, style: geometry.placeLine(line) }) : null;
  });
  return h.div({ 'aria-hidden': 'true' }, loops);
}

export function renderStep({ number, player }: NonNullable<Annotation['step']>): VirtualElement {
  const className = classes(`square-step ${PLAYER_CLASS[player]}`, {
    'is-reply': number % 2 === 0,
  });
  return h.span({ className }, String(number));
}

export function renderValue({ text, isBest }: NonNullable<Annotation['value']>): VirtualElement {
  return h.span({ className: classes('square-value', { 'is-best': isBest }) }, text);
}

export function renderLabel(label: NonNullable<Annotation['label']>): VirtualElement {
  const { player, shortText, detail, tooltip: title } = label;
  const className = player === null ? 'square-label' : `square-label ${PLAYER_CLASS[player]}`;
  return h.span({ className, title }, h.strong(shortText), h.span(detail));
}
