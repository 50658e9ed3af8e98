import type { Setup } from '../api/store';
import type { Level } from '../engine/levels';

/** Keeps a right-to-left name from reordering the text around it, as `<bdi>` does in a page. */
export function isolate(name: string): string {
  const mayReorder =
    /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}\p{Bidi_Control}]/u;
  return mayReorder.test(name) ? `\u2068${name}\u2069` : name;
}

export function titleOf({ players }: Setup): string {
  return players.map(isolate).join(' vs ');
}

export const LEVEL_NAMES: Record<Level, string> = {
  easy: 'Easy',
  medium: 'Medium',
  hard: 'Hard',
  perfect: 'Perfect',
};
