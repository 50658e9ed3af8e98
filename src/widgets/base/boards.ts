/** The parts of a board, so that the one in play, the welcome and the thumbnails look alike. */

import { h, VirtualElement } from '@lumino/virtualdom';
import { type Board, PLAYERS, type Square, SQUARES } from '../../engine/rules/board';
import type { Game } from '../../engine/rules/game';
import { linesOf } from '../../engine/rules/lines';
import { mark, OUTLINES, PLAYER_CLASS, svg } from './graphics';
import { classes } from './view';

/** From one square's center to the next, and the gap between squares, in percent of the board. */
const GAP = 2.2;
const PITCH = (100 + GAP) / 3;

function centerOf(square: Square): [x: number, y: number] {
  const at = (index: number): number => PITCH * (index + 0.5) - GAP / 2;
  return [at(square % 3), at(Math.floor(square / 3))];
}

/** The class of a square that holds, or is about to hold, a mark. */
export function squareClass(game: Game, square: Square): string {
  return classes(`square ${PLAYER_CLASS[game.board[square] ?? game.turn]}`, {
    'is-last': game.moves.at(-1) === square,
    'is-winning': game.winningLines.flat().includes(square),
  });
}

/** A square's mark. An empty square has the next one ready, unseen, so that it can draw itself. */
export function markAt({ board, turn }: Game, square: Square, next = turn): VirtualElement {
  const cell = board[square] ?? null;
  const { attrs, renderer } = mark(cell ?? next, cell === null ? 'preview' : 'placed');
  // With a key, one player's mark never fades into the other's.
  return new VirtualElement('span', { ...attrs, key: `mark-${cell ?? next}` }, [], renderer);
}

/** A band for each of the two lines that a win can have. They are always there, so they can grow. */
export function bands({ winningLines, winner }: Game): VirtualElement[] {
  return [winningLines[0], winningLines[1]].map((line) => {
    if (!line || winner === null) return h.span({ className: 'band' });
    const [[left, top], [right, bottom]] = [centerOf(line[0]), centerOf(line[2])];
    const style = {
      left: `${left}%`,
      top: `${top}%`,
      width: `${Math.hypot(right - left, bottom - top)}%`,
      transform: `rotate(${Math.atan2(bottom - top, right - left)}rad)`,
    };
    return h.span({ className: `band is-drawn ${PLAYER_CLASS[winner]}`, style });
  });
}

/** A board to look at. */
export function boardPicture(game: Game): VirtualElement {
  const squares = SQUARES.map((at) =>
    h.span({ className: squareClass(game, at) }, markAt(game, at)),
  );
  const className = classes('board picture', { 'has-line': game.winner !== null });
  return h.div({ className, 'aria-hidden': 'true' }, squares, bands(game));
}

/** A small board. It is one image, with one path for each color, as a list may have hundreds. */
export function miniBoard(board: Board): VirtualElement {
  const corner = (square: Square): string => `${(square % 3) * 26} ${Math.floor(square / 3) * 26}`;
  const tiles = SQUARES.map((square) => `M${corner(square)}m3 3h18v18h-18z`);
  const marks = PLAYERS.map((player) => {
    const lines = linesOf(board, player);
    const path = (kind: string, squares: Square[]): string =>
      `<path class="${kind}" d="${squares.map((at) => `M${corner(at)}${OUTLINES[player]}`).join('')}"/>`;
    const band = lines.map(([first, , last]) => `M${corner(first)}L${corner(last)}`).join('');
    const plain = SQUARES.filter((at) => board[at] === player && !lines.flat().includes(at));
    const won = `<path class="line" transform="translate(12 12)" d="${band}"/>${path('winning', lines.flat())}`;
    return `<g class="${PLAYER_CLASS[player]}">${path('plain', plain)}${band && won}</g>`;
  });
  return svg(
    'mini-board',
    '0 0 76 76',
    `<path class="tiles" d="${tiles.join('')}"/>${marks.join('')}`,
  );
}

export function boardWithCaption(board: Board, title: string, text: string): VirtualElement {
  return h.div({ className: 'message' }, miniBoard(board), h.strong(title), h.p(text));
}
