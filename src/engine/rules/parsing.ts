/** Squares and boards as people type them. */

import { startFromBoard } from './bare-board';
import { type Player, type Square, SQUARES } from './board';
import { BoardError, MoveError } from './errors';
import { type Game, startGame } from './game';
import { squareName } from './notation';
import type { Rules } from './rules';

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
const MIDDLE = ['center', 'centre', 'middle', 'mid'];
const FILLERS = ['the', 'square', 'corner', 'edge', 'x'];
/** A known word counts even where it runs into the next, as in `topleft`. */
const WORD = new RegExp(
  [...ROWS.keys(), ...COLUMNS.keys(), ...MIDDLE, '\\d+', '\\p{L}+'].join('|'),
  'gu',
);

/** A negative number, a fraction, or a smiley such as `<3`. */
const NO_NUMBER = /^\D*[-<>:;=^]\d|\s-\d|\d\.\d/;

/**
 * Reads a number from 1 to 9, a name such as `top-left` or `Left Top`, a row and column such as
 * `2,3`, or a column letter and a row, with `a1` at the top left.
 *
 * @throws MoveError if the text is none of these.
 */
export function parseSquare(text: string): Square {
  const plain = text.normalize('NFKC').toLowerCase();
  const words = (plain.match(WORD) ?? []).filter((word) => !FILLERS.includes(word));
  const isNumeric = /^(\d+ )?\d+$/.test(words.join(' ')) && !NO_NUMBER.test(plain);
  const square =
    SQUARES[isNumeric ? byNumber(words.map(Number)) : (byLetter(words) ?? byName(words))];
  if (square !== undefined && !(square === 4 && /corner|edge/.test(plain))) return square;
  const reason = !isNumeric
    ? 'That is not a square. Try 5, top-left or 2,3.'
    : words.length === 1
      ? 'Squares are numbered 1 to 9.'
      : 'Rows and columns are numbered 1 to 3.';
  throw new MoveError('out-of-range', reason);
}

/**
 * Reads a square of any board. On those beyond classic, that is a column letter and a row.
 *
 * @throws MoveError if the text is no square there.
 */
export function readSquare(text: string, rules: Rules): number {
  const { size } = rules;
  if (rules.hasNamedSquares) return parseSquare(text);
  const parts =
    text
      .normalize('NFKC')
      .toLowerCase()
      .match(/\d+|\p{L}+/gu) ?? [];
  const [, digits, letter = ''] = /^(\d+) ([a-z])$/.exec(parts.sort().join(' ')) ?? [];
  const row = Number(digits) - 1;
  const column = letter.charCodeAt(0) - 'a'.charCodeAt(0);
  if (row >= 0 && row < size && column < size) return row * size + column;
  throw new MoveError(
    'out-of-range',
    `A square is a column and a row, from a1 to ${squareName(size ** 2 - 1, rules)}.`,
  );
}

/**
 * The game that begins at a board such as `XO..X...O` or `xo_/-x-/..o`.
 *
 * @throws BoardError if the text is no board, or no game reaches it.
 */
export function parseBoard(text: string, firstPlayer: Player = 0): Game {
  // Autocorrection makes one character of three dots, and NFKC undoes that.
  const marks = text
    .normalize('NFKC')
    .trim()
    .replace(/^["'`‘“]|["'`’”]$/g, '')
    .toUpperCase();
  if (!/^([XO._-]{3}[/|,\s]*){2}[XO._-]{3}$/.test(marks)) {
    throw new BoardError('bad-cells', 'A board is nine of X, O and a dot, as in XO..X...O');
  }
  const cells = Array.from(marks.replace(/[/|,\s]/g, ''), (mark) => ({ X: 0, O: 1 })[mark] ?? null);
  return startFromBoard(cells, firstPlayer);
}

function byNumber([first = 0, column]: number[]): number {
  if (column === undefined) return first - 1;
  return [first, column].every((each) => each >= 1 && each <= 3) ? first * 3 + column - 4 : -1;
}

function byLetter(words: string[]): number | null {
  const [, row, letter] = /^(\d) ([abc])$/.exec(words.toSorted().join(' ')) ?? [];
  return letter ? byNumber([Number(row), 'abc'.indexOf(letter) + 1]) : null;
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

/**
 * The game after moves such as `e5 d4, a1`. A board alone would not say where the last move was.
 *
 * @throws MoveError for the first move that is not legal, which it names.
 */
export function parseMoves(text: string, variant: string, firstPlayer: Player = 0): Game {
  return (text.match(/[^\s,;]+/g) ?? []).reduce(
    (game, word, index) => {
      try {
        return game.play(readSquare(word, game.rules));
      } catch (error) {
        throw error instanceof MoveError
          ? new MoveError(error.code, `Move ${index + 1}: ${error.message}`)
          : error;
      }
    },
    startGame(variant, firstPlayer),
  );
}
