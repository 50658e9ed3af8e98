/** Piskvork's format, in which Gomocup publishes its games. */

import type { GameRecord, WrittenMove } from './record';
import { expectOurRules, findVariant, quote, RecordError, replay } from './record';

const HEADER = /^\W*piskvorky\W*(\d+) ?x ?(\d+)/i;
const MOVE = /^(\d+)[\s,;]+(\d+)(?:[\s,;]+-?\d*)?$/;

export function isPsq(text: string): boolean {
  return /^\W*piskvorky/i.test(text);
}

/** The names at its end are left out, as their order does not tell who started. */
export function readPsq(text: string): GameRecord {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const start = lines.findIndex(Boolean);
  const [, width, height] = HEADER.exec(lines[start] ?? '') ?? [];
  if (!width) throw new RecordError(`Line ${start + 1}: It lacks the board’s size, such as 15x15.`);
  if (lines.slice(start + 1).some(isPsq)) throw new RecordError('It has more than one game.');
  const variant = findVariant(Number(width), Number(height), 5);
  // After the moves come the names, "-1", and the tournament's league, which tells its rules.
  const stop = lines.indexOf('-1');
  if (stop >= 0) expectOurRules(lines.slice(stop).join(' '));
  const body = lines.slice(0, stop < 0 ? undefined : stop);
  const end = body.findLastIndex((line) => /^\d\w*(\s*[,;]|\s+\d)/.test(line)) + 1;
  return { game: replay(variant, 0, listMoves(body.slice(0, end), start + 1)) };
}

function* listMoves(lines: string[], start: number): Generator<WrittenMove> {
  for (const [index, text] of lines.entries()) {
    if (index < start || !text) continue;
    const place = `Line ${index + 1}`;
    const [, x, y] = MOVE.exec(text) ?? [];
    if (!x) throw new RecordError(`${place}, ${quote(text)}: That is not a move like 8,8,0.`);
    yield { place, text, column: Number(x) - 1, row: Number(y) - 1 };
  }
}
