/** The Smart Game Format. Black is X. */

import { cleanName } from '../api/names';
import type { GameRecord, WrittenMove } from './record';
import { expectOurRules, findVariant, quote, RecordError, replay } from './record';

const GOMOKU = '4';
const START = /\(\s*;\s*[A-Za-z]+\s*\[/;
/** A value in brackets, a property's name, or any other character that is not blank. */
const TOKEN = /\[((?:[^\\\]]|\\[^])*)\]|([A-Za-z]+)|\S/g;

interface Property {
  readonly name: string;
  readonly value: string;
}

export function isSgf(text: string): boolean {
  return START.test(text);
}

export function readSgf(text: string): GameRecord {
  const properties = readMainLine(text.slice(text.search(START)));
  const find = (name: string): string | undefined =>
    properties.find((each) => each.name === name)?.value.trim();
  // Some programs leave the kind of game out. Only Go has a komi, or a handicap.
  const kind = find('GM') ?? (Number(find('KM')) || Number(find('HA')) ? '1' : GOMOKU);
  if (kind !== GOMOKU) {
    const name = kind === '1' ? 'Go' : `another game, GM ${quote(kind)}`;
    throw new RecordError(`It is a record of ${name}. Five in a row is GM[4].`);
  }
  expectOurRules(find('RU') ?? '');
  if (find('AB') ?? find('AW') ?? find('AE'))
    throw new RecordError('It sets up stones with AB, AW or AE. Only moves can be read.');
  const size = find('SZ') ?? '15';
  const [, width, height = width] = /^(\d+)(?: ?: ?(\d+))?$/.exec(size) ?? [];
  if (!width) throw new RecordError(`Its size, ${quote(size)}, is no number.`);
  const variant = findVariant(Number(width), Number(height), 5);

  const moves = properties.filter(({ name }) => name === 'B' || name === 'W');
  // A resignation is often written as a pass.
  const played = moves.slice(0, moves.findLastIndex(({ value }) => !isPass(value)) + 1);
  const game = replay(variant, played[0]?.name === 'W' ? 1 : 0, listMoves(played));
  return { game, players: [cleanName(find('PB') ?? '', 0), cleanName(find('PW') ?? '', 1)] };
}

/** The main line takes the first of any variations, and so ends at the first closing parenthesis. */
function readMainLine(text: string): Property[] {
  const properties: Property[] = [];
  let name = '';
  let depth = 0;
  let isMain = true;
  for (const { 0: token, 1: value, 2: word, index } of text.matchAll(TOKEN)) {
    if (word) name = word.toUpperCase();
    else if (value !== undefined && isMain)
      properties.push({ name, value: value.replace(/\\([^])/g, '$1') });
    else if (token === '[') break;
    else if (token === '(') depth++;
    else if (token === ')') {
      isMain = false;
      if (--depth > 0) continue;
      if (isSgf(text.slice(index))) throw new RecordError('It has more than one game.');
      return properties;
    }
  }
  throw new RecordError('It breaks off before its closing parenthesis.');
}

function isPass(value: string): boolean {
  return ['', 'tt'].includes(value.trim());
}

function* listMoves(moves: Property[]): Generator<WrittenMove> {
  for (const [index, { name, value }] of moves.entries()) {
    const [place, text] = [`Move ${index + 1}`, `${name}[${value}]`];
    const letters = value.replace(/\s/g, '');
    const refuse = (cause: string): RecordError =>
      new RecordError(`${place}, ${quote(text)}: ${cause}`);
    if (isPass(letters)) throw refuse('Here, nobody can pass.');
    if (!/^[a-z]{2}$/.test(letters)) throw refuse('That is not a square like hh.');
    if (name === moves[index - 1]?.name) throw refuse('Players take turns.');
    const [column = 0, row = 0] = Array.from(letters, (it) => it.charCodeAt(0) - 'a'.charCodeAt(0));
    yield { place, text, column, row };
  }
}
