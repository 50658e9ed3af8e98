/** Squares and boards as people type them. */

import { type Player, type Square, SQUARES } from './board';
import { BoardError, MoveError } from './errors';
import { Game } from './game';

const ROWS = new Map([
  ['top', 0],
  ['upper', 0],
  ['bottom', 2],
  ['lower', 2],
]);
const COLUMNS = new Map([
  ['left', 0],
  ['right', 2],
]);
const MIDDLE = ['center', 'centre', 'middle'];

/**
 * Reads a number from 1 to 9, a name such as `top-left` or `Left Top`, or a row and column: `2,3`.
 *
 * @throws MoveError if the text is none of these.
 */
export function parseSquare(text: string): Square {
  const words = text
    .toLowerCase()
    .split(/[\s,_-]+/)
    .filter(Boolean);
  const isNumeric = /^\d+([\s,]+\d+)?$/.test(text.trim());
  const square = SQUARES[isNumeric ? byNumber(words.map(Number)) : byName(words)];
  if (square !== undefined) return square;
  const reason = !isNumeric
    ? 'That is not a square. Try 5, top-left or 2,3.'
    : words.length === 1
      ? 'Squares are numbered 1 to 9.'
      : 'Rows and columns are numbered 1 to 3.';
  throw new MoveError('out-of-range', reason);
}

/**
 * The game that begins at a board such as `XO..X...O` or `xo_/-x-/..o`.
 *
 * @throws BoardError if the text is no board, or no game reaches it.
 */
export function parseBoard(text: string, firstPlayer: Player = 0): Game {
  const marks = text.trim().toUpperCase();
  if (!/^([XO._-]{3}\/?){2}[XO._-]{3}$/.test(marks)) {
    throw new BoardError('bad-cells', 'A board is nine of X, O and a dot, as in XO..X...O');
  }
  const cells = Array.from(marks.replaceAll('/', ''), (mark) => ({ X: 0, O: 1 })[mark] ?? null);
  return Game.fromBoard(cells, firstPlayer);
}

function byNumber([first = 0, column]: number[]): number {
  if (column === undefined) return first - 1;
  return [first, column].every((each) => each >= 1 && each <= 3) ? first * 3 + column - 4 : -1;
}

function byName(words: string[]): number {
  const rows = words.flatMap((word) => ROWS.get(word) ?? []);
  const columns = words.flatMap((word) => COLUMNS.get(word) ?? []);
  const middles = words.filter((word) => MIDDLE.includes(word));
  const isWhole = words.length === 2 || (words.length === 1 && middles.length === 1);
  const isKnown = rows.length + columns.length + middles.length === words.length;
  if (!isWhole || !isKnown || rows.length > 1 || columns.length > 1) return -1;
  return (rows[0] ?? 1) * 3 + (columns[0] ?? 1);
}
