import type { Turn } from '../report';
import type { Lesson } from './lesson';
import { findRowLesson } from './row-lesson';
import { findZoneLesson } from './zone-lesson';

/** Words and board both ask for a lesson, at each redraw. */
const known = new WeakMap<Turn, Lesson>();

/** Compares a move with the best one, `before.line[0]`. */
export function findLesson(turn: Turn): Lesson {
  const lesson = known.get(turn) ?? compare(turn);
  known.set(turn, lesson);
  return lesson;
}

function compare(turn: Turn): Lesson {
  const { from, before, after } = turn;
  const lesson = from.rules.hasZones ? findZoneLesson(turn) : findRowLesson(turn);
  const isMissed = before.plies === 1 || (before.result === 'win' && after.result !== 'win');
  return isMissed ? { ...lesson, harm: { kind: 'missed-win' } } : lesson;
}
