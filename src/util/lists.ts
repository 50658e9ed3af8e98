/** The numbers from 0 up to `length`. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** The first of the items that score highest. There must be one. */
export function maxBy<T>(items: readonly T[], score: (item: T) => number): T {
  return items.reduce((best, item) => (score(item) > score(best) ? item : best));
}
