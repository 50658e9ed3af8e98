/** A list of squares, as in "Ultimate, O starts: e5 d4", "1. H8 I9 2. j10 1-0" or "h8i9j10". */

import { columnName } from '../engine/rules/notation';
import { NAMED_VARIANTS } from '../engine/rules/variants';
import { describeBoard } from '../words/boards';
import type { GameRecord, WrittenMove } from './record';
import { expectOurRules, findVariant, quote, RecordError, replay } from './record';

const SIZE = /\b(\d{1,3}) ?[x×] ?(\d{1,3})(?:-(\d)\b|,? (\d) in a row)?/;
const STARTER = /\b([xo]) (?:starts|started|first)\b/;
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
  const [, width, height, short, long] = take(SIZE) ?? [];
  const names = NAMED_VARIANTS.map((rules) => describeBoard(rules).name.toLowerCase());
  const [name = ''] = take(new RegExp(`\\b(${[...names, 'gomoku'].join('|')})\\b`)) ?? [];
  const named = NAMED_VARIANTS[names.indexOf(name)];
  const length = short ?? long ?? (name && 5);
  const variant =
    width && !named?.hasZones && !named?.hasNamedSquares
      ? findVariant(Number(width), Number(height), length ? Number(length) : undefined)
      : (named?.variant ?? (name ? findVariant(15) : defaultVariant));
  const firstPlayer = take(STARTER)?.[1] === 'o' ? 1 : 0;
  text = text.trimEnd();
  take(RESULT);
  return { game: replay(variant, firstPlayer, listMoves(dropTitle(text))) };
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
    if (word) throw new RecordError(`${place}, ${quote(word)}: That is no square, such as h8.`);
    if (!letter) continue;
    count++;
    const column = letter.charCodeAt(0) - columnName(0).charCodeAt(0);
    yield { place, text: token, column, row: Number(digits) - 1 };
  }
}
