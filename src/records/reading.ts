/** Reads a game from text or a file, in whichever format it is. */

import { type MovesLink, readMovesLink } from '../api/links';
import { isVariant } from '../engine/rules/variants';
import { listMoves, readList } from './list';
import { isPsq, readPsq } from './psq';
import { type GameRecord, quote, RecordError, replay } from './record';
import { isSgf, readSgf } from './sgf';

export const MAX_BYTES = 1_000_000;
const FIVE_IN_A_ROW = '15x15-5';

/**
 * @param defaultVariant The board of a list that names none.
 * @throws RecordError if the text is no game of ours.
 */
export function readRecord(text: string, defaultVariant = FIVE_IN_A_ROW): GameRecord {
  expectSmall(text.length);
  if (isSgf(text)) return readSgf(text);
  // Copying adds invisible characters, and a Chinese or Japanese keyboard types wide ones.
  const plain = text.normalize('NFKC').replace(/\p{Cf}/gu, '');
  if (isPsq(plain)) return readPsq(plain);
  const link = readMovesLink(plain);
  return link ? readLinked(link, defaultVariant) : readList(plain, defaultVariant);
}

function readLinked({ board, first, moves }: MovesLink, defaultVariant: string): GameRecord {
  const variant = board.toLowerCase() || defaultVariant;
  if (!isVariant(variant)) throw new RecordError(`We have no board named ${quote(board)}.`);
  return { game: replay(variant, first, listMoves(moves.toLowerCase())) };
}

/** A file's text. Windows saves UTF-16 with a mark, and older programs a code page that SGF may name. */
export function decodeFile(bytes: Uint8Array): string {
  expectSmall(bytes.length);
  const marked = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0] ?? 0];
  const western = new TextDecoder('windows-1252').decode(bytes);
  const [, named] = /\bCA\s*\[([\w-]+)\]/.exec(western) ?? [];
  const text = tryDecoding(bytes, marked ?? 'utf-8') ?? tryDecoding(bytes, named) ?? western;
  if (text.includes('\0')) throw new RecordError('It is not text.');
  return text;
}

function tryDecoding(bytes: Uint8Array, encoding: string | undefined): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function expectSmall(size: number): void {
  if (size > MAX_BYTES) throw new RecordError('It is over 1 MB, and no game is that long.');
}
