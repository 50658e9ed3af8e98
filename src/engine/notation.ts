import type { Square } from './board';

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

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A square's name at the start of a label or sentence. */
export function squareLabel(square: Square): string {
  return capitalize(SQUARE_NAMES[square]);
}
