/** A list of squares, as in "Ultimate, O starts: e5 d4", "1. H8 I9 2. j10 1-0" or "h8i9j10". */

import { columnName } from '../engine/rules/notation';
import type { GameRecord, WrittenMove } from './record';
import { expectOurRules, findVariant, quote, RecordError, replay } from './record';

const SIZE = /\b(\d{1,3}) ?[x×] ?(\d{1,3})(?:-(\d)\b)?/;
const NUMBERS = ['three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];
const LENGTH = new RegExp(`\\b(\\d|${NUMBERS.join('|')})[ -]in[ -]a[ -]row\\b`);
const NAME =
  /\b(ultimate|classic|gomoku)\b(?: (\d\d)(?![\d.)]))?(?: tic.?tac.?toe)?|\btic.?tac.?toe\b/;
const STARTER = /\b([xo]) (?:to |goes |moves |plays )?(?:start(?:s|ed)?|begins?|began|first)\b/;
const RESULT = /(?:\b[01] ?[-–:] ?[01]|\b1[/⁄]2 ?[-–] ?1[/⁄]2)\W{0,9}$/;
/** A move's number, a square, or a word that is neither. */
const TOKEN = /(?<![\p{L}\d])\d+ ?[.):]|([a-z])(\d{1,2})(?!\d)|([\p{L}\d]+)/gu;

export function readList(pasted: string, defaultVariant: string): GameRecord {
  expectOurRules(pasted);
  // A link of gomocalc has the list after its "#/".
  let text = pasted.toLowerCase().replace(/^[^]*?#\/(\w*)[^]*/, '$1');
  const take = (pattern: RegExp): string[] | undefined => {
    const found = pattern.exec(text) ?? undefined;
    text = text.replace(pattern, ' ');
    return found;
  };
  const size = take(SIZE);
  const variant = readVariant(take(NAME), size, take(LENGTH)) ?? defaultVariant;
  const firstPlayer = take(STARTER)?.[1] === 'o' ? 1 : 0;
  text = text.trimEnd();
  take(RESULT);
  return { game: replay(variant, firstPlayer, listMoves(dropTitle(text))) };
}

/** From what `NAME`, `SIZE` and `LENGTH` have matched, if any has. */
function readVariant(name?: string[], size?: string[], inRow?: string[]): string | undefined {
  if (!name && !size && !inRow) return undefined;
  if (name?.[1] === 'ultimate') return 'ultimate';
  const isClassic = name !== undefined && name[1] !== 'gomoku';
  const width = Number(size?.[1] ?? name?.[2] ?? (isClassic && !inRow ? 3 : 15));
  const count = size?.[3] ?? inRow?.[1];
  const length = count ? Number(count) || NUMBERS.indexOf(count) + 3 : undefined;
  return findVariant(width, Number(size?.[2] ?? width), length);
}

/** Words before a colon are a title or a chat's "Ann:", unless there is a square among them. */
function dropTitle(text: string): string {
  const firstSquare = text.search(/(?<![\p{L}\d])[a-z]\d/u);
  return firstSquare < 0 ? text : text.slice(text.lastIndexOf(':', firstSquare) + 1);
}

export function* listMoves(text: string): Generator<WrittenMove> {
  let count = 0;
  for (const [token, letter, digits, word] of text.matchAll(TOKEN)) {
    const place = `Move ${count + 1}`;
    if (word) throw new RecordError(`${place}, ${quote(word)}: That is not a square like h8.`);
    if (!letter) continue;
    count++;
    const column = letter.charCodeAt(0) - columnName(0).charCodeAt(0);
    yield { place, text: token, column, row: Number(digits) - 1 };
  }
}
