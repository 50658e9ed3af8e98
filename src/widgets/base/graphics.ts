import { h, type VirtualElement } from '@lumino/virtualdom';
import type { IconNode } from 'lucide';
import type { Player } from '../../engine/rules/board';
import type { Box } from './geometry';
import { painter } from './view';

/** Draws SVG, which Lumino's virtual DOM cannot create. `shapes` must never hold users' text. */
function drawing(attributes: string, shapes: string): VirtualElement.IRenderer {
  return painter('innerHTML', `<svg aria-hidden="true" ${attributes}>${shapes}</svg>`);
}

export function svg(
  className: string,
  viewBox: string,
  shapes: string,
  attributes = '',
): VirtualElement {
  const renderer = drawing(`viewBox="${viewBox}" ${attributes}`, shapes);
  return h.span({ className: `graphic ${className}`, 'aria-hidden': 'true' }, renderer);
}

/** The class that gives an element a player's color. */
export const PLAYER_CLASS = ['player-x', 'player-o'] as const;

/** The path of a mark in a box. */
export function outlineMark(player: Player, { x, y, side }: Box): string {
  const span = (side * 13) / 24;
  const inset = (side - span) / 2;
  if (player === 0) return `M${x + inset} ${y + inset}l${span} ${span}m0 ${-span}l${-span} ${span}`;
  const radius = side * 0.3;
  const half = (down: number): string => `a${radius} ${radius} 0 0 1 0 ${2 * down}`;
  return `M${x + side / 2} ${y + side / 2 - radius}${half(radius)}${half(-radius)}`;
}

export function mark(player: Player, className = ''): VirtualElement {
  // With a path length of 1, the same animation draws both marks.
  const path = `<path pathLength="1" d="${outlineMark(player, { x: 0, y: 0, side: 24 })}"/>`;
  return svg(`mark ${PLAYER_CLASS[player]} ${className}`, '0 0 24 24', path);
}

/** A Lucide icon in the form that Lumino's commands and titles take. */
export function iconRenderer(node: IconNode): VirtualElement.IRenderer {
  const shapes = node.map(([tag, attrs]) => {
    const written = Object.entries(attrs).map(([name, value]) => `${name}="${value ?? ''}"`);
    return `<${tag} ${written.join(' ')}/>`;
  });
  return drawing('class="lucide" viewBox="0 0 24 24"', shapes.join(''));
}

export function icon(source: IconNode | VirtualElement.IRenderer, className = ''): VirtualElement {
  return h.span(
    { className: `icon ${className}` },
    'render' in source ? source : iconRenderer(source),
  );
}
