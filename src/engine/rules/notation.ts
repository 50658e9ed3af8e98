import { capitalize } from '../../util/text';
import { type Board, type Line, type Square, SQUARES } from './board';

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

/** A square's name at the start of a label or sentence. */
export function squareLabel(square: Square): string {
  return capitalize(SQUARE_NAMES[square]);
}

/** Where a line lies, as in "in the top row". */
export function lineName([first, second]: Line): string {
  if (second - first === 1) return `in the ${['top', 'middle', 'bottom'][first / 3] ?? ''} row`;
  if (second - first === 3) return `in the ${['left', 'middle', 'right'][first] ?? ''} column`;
  return 'on the diagonal';
}

/** The board as lines of text. `cell` gives one character for each square. */
export function drawBoard(cell: (square: Square) => string): string {
  const row = (start: number): Square[] => SQUARES.slice(start, start + 3);
  return [0, 3, 6].map((start) => ` ${row(start).map(cell).join(' | ')}`).join('\n---+---+---\n');
}

export function drawMarks(board: Board): string {
  const marks = formatBoard(board);
  return drawBoard((square) => marks.charAt(square));
}

/** The board on one line, as in `XO..X...O`. */
export function formatBoard(board: Board): string {
  return board.map((cell) => 'XO.'[cell ?? 2]).join('');
}
