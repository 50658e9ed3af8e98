import { h, type VirtualElement } from '@lumino/virtualdom';
import type { IconNode } from 'lucide';
import type { Player } from '../../engine/rules/board';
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

/** Each mark's path, relative to the top left corner of a 24 × 24 box. */
export const OUTLINES = [
  'm5.5 5.5l13 13m0-13l-13 13',
  'm12 4.8a7.2 7.2 0 0 1 0 14.4a7.2 7.2 0 0 1 0-14.4',
] as const;

export function mark(player: Player, className = ''): VirtualElement {
  // With a path length of 1, the same animation draws both marks.
  const path = `<path pathLength="1" d="M0 0${OUTLINES[player]}"/>`;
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
