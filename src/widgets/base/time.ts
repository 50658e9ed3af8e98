import { Poll } from '@lumino/polling';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const relative = new Intl.RelativeTimeFormat('en', { style: 'narrow' });
const sameYear = new Intl.DateTimeFormat('en', { month: 'short', day: 'numeric' });
const otherYear = new Intl.DateTimeFormat('en', { month: 'short', year: 'numeric' });

const frequency = { interval: MINUTE / 2 };

/** Ticks for the views that show `timeAgo`. */
export const clock = new Poll({ factory: () => Promise.resolve(), frequency });

/** "just now", "4m ago", "2d ago" or "Mar 5". */
export function timeAgo(time: number, now: number): string {
  const age = now - time;
  if (age < MINUTE) return 'just now';
  if (age < HOUR) return relative.format(-Math.floor(age / MINUTE), 'minute');
  if (age < DAY) return relative.format(-Math.floor(age / HOUR), 'hour');
  if (age < 7 * DAY) return relative.format(-Math.floor(age / DAY), 'day');
  const isThisYear = new Date(time).getFullYear() === new Date(now).getFullYear();
  return (isThisYear ? sameYear : otherYear).format(time);
}
