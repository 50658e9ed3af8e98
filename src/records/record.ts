/** What the readers of the formats share. */

import type { Pair, Player } from '../engine/rules/board';
import { MoveError } from '../engine/rules/errors';
import { type Game, startGame } from '../engine/rules/game';
import { LENGTHS, SIZES, isVariant } from '../engine/rules/variants';
import { inert, shorten } from '../util/text';

/** A game as text gave it. */
export interface GameRecord {
  readonly game: Game;
  readonly players?: Pair<string>;
}

/** Text that is no game of ours. The message names the place and the cause. */
export class RecordError extends Error {
  override readonly name = 'RecordError';
}

/** A move as a record spells it. Column and row count from 0 at the top left. */
export interface WrittenMove {
  /** Where it stands, as in "Move 3" or "Line 4". */
  readonly place: string;
  readonly text: string;
  readonly column: number;
  readonly row: number;
}

/** Rules that are played on the same board as ours, but end differently or forbid some moves. */
const OTHER_RULES = /\b(renju|rif|standard|caro|pente|connect ?6|exact(ly)? ?(five|5))(?![a-z])/i;

export function expectOurRules(text: string): void {
  const [name] = OTHER_RULES.exec(text) ?? [];
  if (name)
    throw new RecordError(
      `It is played by other rules (${name}). Here, five or more in a row win, and no move is forbidden.`,
    );
}

/** The variant of a grid. Without a `length`, it is that of our named board, or else five. */
export function findVariant(width: number, height = width, length?: number): string {
  const board = `Its board is ${width} × ${height}`;
  if (width !== height) throw new RecordError(`${board}, and ours are square.`);
  if (width > SIZES.most)
    throw new RecordError(`${board}, and our largest is ${SIZES.most} × ${SIZES.most}.`);
  const inRow = length ?? Math.min(width === 5 ? 4 : 5, width);
  const variant = width === 3 && inRow === 3 ? 'classic' : `${width}x${width}-${inRow}`;
  if (isVariant(variant)) return variant;
  throw new RecordError(
    `${board} with ${inRow} in a row. Ours are from 3 × 3, with ${LENGTHS.least} to ${LENGTHS.most} in a row.`,
  );
}

/** It stops at the first move that is not legal, however many follow. */
export function replay(variant: string, firstPlayer: Player, moves: Iterable<WrittenMove>): Game {
  let game = startGame(variant, firstPlayer);
  const { size } = game.rules;
  for (const { place, text, column, row } of moves) {
    const where = `${place}, ${quote(text)}`;
    if (Math.min(column, row) < 0 || Math.max(column, row) >= size)
      throw new RecordError(`${where}: A board of ${size} × ${size} has no such square.`);
    try {
      game = game.play(row * size + column);
    } catch (error) {
      throw error instanceof MoveError ? new RecordError(`${where}: ${error.message}`) : error;
    }
  }
  if (game.moves.length === 0) throw new RecordError('There are no moves in it.');
  return game;
}

export function quote(text: string): string {
  return `“${shorten(inert(text.slice(0, 100)), 20)}”`;
}
