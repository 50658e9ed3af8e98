/** Writes a change as the game's own client would. The twin of the server's spelling.py. */

import type { Board, Pair, Player } from '../engine/rules/board';
import { readCell, readName } from './reading';

/** X and O, as clients write them. */
const ALPHABETS: Pair<unknown>[] = [
  [0, 1],
  ['X', 'O'],
  ['x', 'o'],
  ['0', '1'],
];

/** A board with the marks and the blank that the stored board has. */
export function spellBoard(board: Board, stored: readonly unknown[]): unknown[] {
  const blank = stored.find((cell) => readCell(cell) === null) ?? null;
  const used = stored.map((cell) => (typeof cell === 'string' ? cell.trim() : cell));
  const found = ALPHABETS.find((marks) => marks.some((mark) => used.includes(mark)));
  const marks = found ?? ALPHABETS[blank === null ? 0 : 1];
  return board.map((cell) => (cell === null ? blank : marks?.[cell]));
}

/** A player who was stored as an object stays one. */
export function spellPlayer(name: string, index: Player, stored: unknown): unknown {
  if (stored !== undefined && name === readName(stored, index)) return stored;
  return stored && typeof stored === 'object' && !Array.isArray(stored)
    ? { ...stored, name }
    : name;
}
