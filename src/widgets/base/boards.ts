/** The parts of a board, so that the one in play, the welcome and the thumbnails look alike. */

import { type ElementAttrs, h, VirtualElement } from '@lumino/virtualdom';
import { type Cell, other, type Player } from '../../engine/rules/board';
import { type Game, playAll, startGame } from '../../engine/rules/game';
import type { Rules, Zone } from '../../engine/rules/rules';
import { range } from '../../util/lists';
import { Geometry, placeBox } from './geometry';
import { mark, PLAYER_CLASS, svg } from './graphics';
import { classes } from './view';

export function playSample(rules: Rules, count = Infinity): Game {
  return playAll(startGame(rules.variant), rules.sample.slice(0, count));
}

/** A board around its squares. `zoneClass` adds to the look of a small board. */
export function boardFrame(
  game: Game,
  squares: h.Child,
  attrs: ElementAttrs,
  zoneClass?: (zone: number) => string,
): VirtualElement {
  const geometry = new Geometry(game.rules);
  const zones = game.rules.zones(game.board);
  const winning = game.rules.findZones(game.winningLines.flat());
  const cards = (geometry.isTiled ? [] : geometry.cards).map((box, at) => {
    const { winner = null, isClosed = false } = zones[at] ?? {};
    const className = classes(
      `board-zone ${PLAYER_CLASS[winner ?? game.turn]} ${zoneClass?.(at) ?? ''}`,
      {
        'is-won': winner !== null,
        'is-closed': isClosed,
        'is-winning': winning.includes(at),
      },
    );
    return h.span(
      { className, style: placeBox(box) },
      zones.length > 0 ? renderCell(winner, game.turn) : null,
    );
  });
  const className = classes(`board ${attrs.className ?? ''}`, {
    'has-line': game.winner !== null,
    'is-ruled': !geometry.isTiled,
  });
  // The styles size what is on the board in em: one is the side of what lines are made of.
  const style = { fontSize: `calc(var(--board) * ${geometry.unit / 100})` };
  const ruling = geometry.isTiled
    ? null
    : svg('board-ruling', '0 0 100 100', `<path d="${geometry.ruling}"/>`);
  return h.div(
    { ...attrs, key: game.variant, className, style },
    cards,
    ruling,
    squares,
    bands(game, geometry),
  );
}

/** The class of a square that holds, or is about to hold, a mark. */
export function squareClass(game: Game, square: number, zones: readonly Zone[]): string {
  const { rules } = game;
  return classes(`square ${PLAYER_CLASS[game.board[square] ?? game.turn]}`, {
    'is-shut': zones[rules.findZone(square)]?.isClosed,
    'is-last': game.moves.at(-1) === square,
    'is-winning':
      rules.zoneSize === rules.size && game.winningLines.some((line) => line.includes(square)),
  });
}

/** A cell's mark. An empty one has the next mark ready, unseen, so that it can draw itself. */
export function renderCell(cell: Cell, next: Player): VirtualElement {
  const { attrs, renderer } = mark(cell ?? next, cell === null ? 'is-preview' : 'is-placed');
  // With a key, one player's mark never fades into the other's.
  return new VirtualElement('span', { ...attrs, key: `mark-${cell ?? next}` }, [], renderer);
}

/** A band for each line that a win can have. They are always there, so that they can grow. */
function bands({ winningLines, turn }: Game, geometry: Geometry): VirtualElement[] {
  return range(4).map((index) => {
    const line = winningLines[index];
    if (!line) return h.span({ className: 'board-band' });
    const style = geometry.placeLine(line);
    return h.span({ className: `board-band is-drawn ${PLAYER_CLASS[other(turn)]}`, style });
  });
}

/** A board to look at. */
export function boardPicture(game: Game): VirtualElement {
  const geometry = new Geometry(game.rules);
  const zones = game.rules.zones(game.board);
  const squares = game.board.flatMap((cell, at) => {
    if (cell === null && !geometry.isTiled) return [];
    return h.span(
      {
        key: String(at),
        className: squareClass(game, at, zones),
        style: placeBox(geometry.box(at)),
      },
      renderCell(cell, game.turn),
    );
  });
  const isOpen = (zone: number): boolean => game.moves.length > 0 && game.openZones.includes(zone);
  return boardFrame(game, h.div(squares), { 'aria-hidden': 'true' }, (zone) =>
    isOpen(zone) ? 'is-open' : '',
  );
}
