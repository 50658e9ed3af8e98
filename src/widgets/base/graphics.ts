import { h, type VirtualElement } from '@lumino/virtualdom';
import { type Board, type Player, PLAYERS, SQUARES } from '../../engine/rules/board';

const drawn = new WeakMap<HTMLElement, string>();

/** Decorative SVG, which Lumino's virtual DOM cannot create. `shapes` must never hold users' text. */
export function svg(className: string, viewBox: string, shapes: string): VirtualElement {
  const markup = `<svg viewBox="${viewBox}">${shapes}</svg>`;
  const render = (host: HTMLElement): void => {
    if (drawn.get(host) !== markup) host.innerHTML = markup;
    drawn.set(host, markup);
  };
  return h.span({ className: `graphic ${className}`, 'aria-hidden': 'true' }, { render });
}

/** The class that gives an element a player's color. */
export const PLAYER_CLASS = ['player-x', 'player-o'] as const;

/** Each mark's path, relative to the top left corner of a 24 × 24 box. */
const OUTLINES = [
  'm5.5 5.5l13 13m0-13l-13 13',
  'm12 4.8a7.2 7.2 0 0 1 0 14.4a7.2 7.2 0 0 1 0-14.4',
] as const;

export function mark(player: Player, className = ''): VirtualElement {
  // With a path length of 1, the same animation draws both marks.
  const path = `<path pathLength="1" d="M0 0${OUTLINES[player]}"/>`;
  return svg(`mark ${PLAYER_CLASS[player]} ${className}`, '0 0 24 24', path);
}

export function miniBoard(board: Board): VirtualElement {
  // One path for all of a player's marks keeps a long list of boards cheap to paint.
  const marks = PLAYERS.map((player) => {
    const outlines = SQUARES.filter((square) => board[square] === player).map(
      (square) => `M${(square % 3) * 24} ${Math.floor(square / 3) * 24}${OUTLINES[player]}`,
    );
    return `<path class="mark ${PLAYER_CLASS[player]}" d="${outlines.join('')}"/>`;
  });
  const grid = '<path class="grid" d="M24 1v70M48 1v70M1 24h70M1 48h70"/>';
  return svg('mini-board', '0 0 72 72', grid + marks.join(''));
}

export function boardWithCaption(board: Board, title: string, text: string): VirtualElement {
  return h.div({ className: 'message' }, miniBoard(board), h.strong(title), h.p(text));
}

const ICONS = {
  close: 'M7 7l10 10M17 7L7 17',
  trash: 'M5 7h14M10 7V4h4v3M7 7l1 13h8l1-13',
  check: 'M5 13l4 4L19 7',
  alert: 'M12 4l9 16H3zM12 10v4M12 17v.1',
};

export function icon(name: keyof typeof ICONS): VirtualElement {
  return svg('icon', '0 0 24 24', `<path d="${ICONS[name]}"/>`);
}
