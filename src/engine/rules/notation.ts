/** The names of marks and squares, and boards as text. People type these, and programs read them. */

import { range } from '../../util/lists';
import { capitalize } from '../../util/text';
import type { Board } from './board';
import type { Rules } from './rules';

export const MARKS = ['X', 'O'] as const;

export const SQUARE_NAMES = [
  'top left',
  'top center',
  'top right',
  'middle left',
  'center',
  'middle right',
  'bottom left',
  'bottom center',
  'bottom right',
] as const;

export function columnName(column: number): string {
  return String.fromCharCode(97 + column);
}

/** A square by column and row, as in "e5", with a1 at the top left. */
export function nameCoordinates(square: number, { size }: Rules): string {
  return `${columnName(square % size)}${Math.floor(square / size) + 1}`;
}

/** "top left" on the classic board, and on others its coordinates. */
export function squareName(square: number, rules: Rules): string {
  return (rules.hasNamedSquares && SQUARE_NAMES[square]) || nameCoordinates(square, rules);
}

/** A square's name at the start of a label or sentence. */
export function squareLabel(square: number, rules: Rules): string {
  const name = squareName(square, rules);
  return rules.hasNamedSquares ? capitalize(name) : name;
}

export function zoneName(zone: number): string {
  return `the ${SQUARE_NAMES[zone] ?? ''} board`;
}

/** Where a move has to go, given the small boards that are open to it. */
export function targetName([zone = 0, another]: readonly number[]): string {
  return another === undefined ? zoneName(zone) : 'any open board';
}

/** The board as lines of text. `cell` gives one character for each square. */
export function drawBoard(rules: Rules, cell: (square: number) => string): string {
  const { size, zoneSize } = rules;
  const cells = (row: number): string[] => range(size).map((column) => cell(row * size + column));
  if (rules.hasNamedSquares)
    return range(3)
      .map((row) => ` ${cells(row).join(' | ')}`)
      .join('\n---+---+---\n');
  const opensZone = (at: number): boolean => at > 0 && at % zoneSize === 0;
  const line = (label: string, items: string[], bar: string): string =>
    label.padStart(3) +
    items.map((item, at) => `${opensZone(at) ? ` ${bar}` : ''} ${item}`).join('');
  const rule = line('', Array<string>(size).fill('-'), '+');
  const rows = range(size).flatMap((row) => [
    ...(opensZone(row) ? [rule] : []),
    line(String(row + 1), cells(row), '|'),
  ]);
  return [line('', range(size).map(columnName), ' '), ...rows].join('\n');
}

export function drawMarks(board: Board, rules: Rules): string {
  const marks = formatBoard(board);
  return drawBoard(rules, (square) => marks.charAt(square));
}

/** The board on one line, as in `XO..X...O`. */
export function formatBoard(board: Board): string {
  return board.map((cell) => 'XO.'[cell ?? 2]).join('');
}
