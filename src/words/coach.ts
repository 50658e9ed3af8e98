/** What the coach's controls say. Its advice is in analysis.ts. */

import type { Grade } from '../engine/report';

export const COACH = {
  on: 'The coach is on: it says who wins with best play.',
  off: 'The coach is off.',
  purpose: 'Shows who wins with best play',
  waits: 'The coach waits until the game is over.',
  failed: (reason: string) => `The coach has no answer. ${reason}`,
  afterLoss: 'Review shows where it turned.',
  notLoaded: 'It could not be loaded.',
};

export const GRADES: Record<Grade, string> = {
  best: 'Best',
  forced: 'Forced',
  slower: 'Slower',
  weaker: 'Weaker',
  good: 'Good',
  doubtful: 'Doubtful',
  blunder: 'Blunder',
};
