import { range } from '../../util/lists';
import { InARow } from './in-a-row';
import type { Rules } from './rules';
import { Ultimate } from './ultimate';

export const CLASSIC = new InARow(3, 3, [4, 1, 0, 8, 6, 3, 2], 'classic');

/** The variants that have a name of their own. */
export const NAMED_VARIANTS: readonly Rules[] = [
  CLASSIC,
  new InARow(5, 4, [12, 11, 6, 18, 8, 7, 16, 13, 4]),
  new InARow(15, 5, [112, 113, 98, 126, 96, 97, 128, 80, 144, 127, 160]),
  new Ultimate(),
];

export const SIZES = { least: 4, most: 15 };
export const LENGTHS = { least: 3, most: 6 };

const otherSizes = range(SIZES.most + 1)
  .slice(SIZES.least)
  .flatMap((size) =>
    range(Math.min(size, LENGTHS.most) + 1)
      .slice(LENGTHS.least)
      .map((length) => new InARow(size, length)),
  );
const VARIANTS = new Map<unknown, Rules>(
  [...otherSizes, ...NAMED_VARIANTS].map((rules) => [rules.variant, rules]),
);

/** Classic is what the first release knew, so formats and names leave it unsaid. */
export function isClassic({ variant }: { readonly variant: string }): boolean {
  return variant === CLASSIC.variant;
}

export function isVariant(name: unknown): name is string {
  return VARIANTS.has(name);
}

/** @throws RangeError if there is no such variant. */
export function getRules(variant: string): Rules {
  const rules = VARIANTS.get(variant);
  if (rules) return rules;
  const names = NAMED_VARIANTS.map((each) => each.variant).join(', ');
  throw new RangeError(
    `The variants are ${names}, and NxN-K with N from 4 to 15 and K from 3 to the lesser of N and 6.`,
  );
}

/** What is known of a size under perfect play. A win stays one on a larger board. */
export function knownResult(size: number, length: number): 'win' | 'draw' | null {
  const leastToWin: Partial<Record<number, number>> = { 3: 4, 4: 6, 5: 15 };
  if (size >= (leastToWin[length] ?? Infinity)) return 'win';
  return size <= 5 ? 'draw' : null;
}
