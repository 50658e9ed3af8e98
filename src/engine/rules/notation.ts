import { capitalize } from '../../util/text';
import type { Board } from './board';
import { range, type Rules, zonesOf } from './rules';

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

const ROW_NAMES = ['top', 'middle', 'bottom'];
const COLUMN_NAMES = ['left', 'middle', 'right'];

type Sized = Pick<Rules, 'size'>;

export function columnName(column: number): string {
  return String.fromCharCode(97 + column);
}

/** "top left" on the classic board, and on others "e5", with a1 at the top left. */
export function squareName(square: number, { size }: Sized): string {
  const coordinates = `${columnName(square % size)}${Math.floor(square / size) + 1}`;
  return (size === 3 && SQUARE_NAMES[square]) || coordinates;
}

/** A square's name at the start of a label or sentence. */
export function squareLabel(square: number, rules: Sized): string {
  return rules.size === 3 ? capitalize(squareName(square, rules)) : squareName(square, rules);
}

/** The length of a line, at the start of a sentence. */
export function countName(length: number): string {
  return ['Three', 'Four', 'Five', 'Six'][length - 3] ?? String(length);
}

export function zoneName(zone: number): string {
  return `the ${SQUARE_NAMES[zone] ?? ''} board`;
}

/** Where there are small boards, a sentence that says which of them hold the legal moves. */
export function whereToPlay(rules: Rules, legalMoves: readonly number[]): string {
  const [zone, ...more] = zonesOf(rules, legalMoves);
  if (zone === undefined) return '';
  return `Play in ${more.length > 0 ? 'any open board' : zoneName(zone)}.`;
}

/** A winning line in words, as in "Three in a row, in the top row". */
export function lineName(line: readonly number[], rules: Rules): string {
  const { size, zoneSize } = rules;
  const [first = 0, second = 0] = line;
  const [row, column] = [Math.floor(first / size), first % size];
  const count = `${countName(line.length)}${zoneSize < size ? ' boards' : ''} in a row`;
  const isThirds = size === 3 || zoneSize < size;
  const third = (names: string[], at: number): string => names[Math.floor((at * 3) / size)] ?? '';
  const [inRow, inColumn] = isThirds
    ? [`the ${third(ROW_NAMES, row)} row`, `the ${third(COLUMN_NAMES, column)} column`]
    : [`row ${row + 1}`, `column ${columnName(column)}`];
  if (Math.floor(second / size) === row) return `${count}, in ${inRow}`;
  return `${count}, ${second % size === column ? `in ${inColumn}` : 'on the diagonal'}`;
}

/** The board as lines of text. `cell` gives one character for each square. */
export function drawBoard({ size, zoneSize }: Rules, cell: (square: number) => string): string {
  const cellsIn = (row: number): string[] => range(size).map((column) => cell(row * size + column));
  if (size === 3)
    return range(3)
      .map((row) => ` ${cellsIn(row).join(' | ')}`)
      .join('\n---+---+---\n');
  const opensZone = (at: number): boolean => at > 0 && at % zoneSize === 0;
  const line = (label: string, items: string[], bar: string): string =>
    label.padStart(3) +
    items.map((item, at) => `${opensZone(at) ? ` ${bar}` : ''} ${item}`).join('');
  const rule = line('', Array<string>(size).fill('-'), '+');
  const rows = range(size).flatMap((row) => [
    ...(opensZone(row) ? [rule] : []),
    line(String(row + 1), cellsIn(row), '|'),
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
