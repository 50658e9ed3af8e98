/** What a browser keeps of a saved game. There is one record for a game, whichever tabs have it. */

import * as v from 'valibot';
import { readGame, writeGame } from '../../api/reading';
import type { GameContent, SavedGame } from '../../api/saved-game';
import { gameKey } from '../../engine/rules/game';
import { integer, tryParse } from '../base/schemas';
import type { RecordFormat } from '../base/shared-records';

export interface SaveRecord {
  /** The latest that this browser knows of the game. Earlier states need no saving. */
  readonly content: GameContent;
  /** Whether the server has yet to confirm the content, has it, or no longer has the game. */
  readonly stage: 'pending' | 'saved' | 'gone';
  /** Null until the server is known to have the game. */
  readonly serverVersion: number | null;
  /** Fingerprints of what we last saw stored, and of all that we may have sent since. */
  readonly ours: readonly string[];
  /** Grows with each new content, so a tab can tell whether it has seen the last one. */
  readonly revision: number;
  readonly savedAt: number | null;
  /** Whether the game is somebody else's, so that a change to it goes to a copy. */
  readonly isForeign?: boolean;
}

export const storedContent = v.pipe(
  v.record(v.string(), v.unknown()),
  v.transform((stored): unknown => readGame(stored, stored.variant)),
  v.custom<GameContent>((content) => Boolean((content as Partial<GameContent>).game)),
);

const storedRecord = v.object({
  content: storedContent,
  stage: v.picklist(['pending', 'saved', 'gone']),
  serverVersion: v.nullable(integer),
  ours: v.array(v.string()),
  revision: integer,
  savedAt: v.nullable(v.number()),
  isForeign: v.optional(v.boolean()),
});

export const SAVE_FORMAT: RecordFormat<SaveRecord> = {
  prefix: 'tictactoe:save:',
  version: 1,
  read: (stored) => tryParse(storedRecord, stored),
  write: (record) => ({ ...record, content: writeGame(record.content) }),
};

/** Stored records hold these, so its text cannot change. */
export function fingerprint({ players, computer, game }: GameContent): string {
  return JSON.stringify([players, computer, game.board, game.firstPlayer, game.moves]);
}

/** Whether `later` is `earlier`, with or without further moves. */
export function continues(later: GameContent, earlier: GameContent): boolean {
  const count = earlier.game.moves.length;
  const game = later.game.moves.length > count ? later.game.after(count) : later.game;
  const isSameGame = gameKey(game) === gameKey(earlier.game);
  return isSameGame && fingerprint({ ...later, game }) === fingerprint(earlier);
}

/** Players are sent only if they changed, which keeps whatever another client stored about them. */
export function hasNewPlayers({ content, ours }: SaveRecord): boolean {
  const setup = JSON.stringify([content.players, content.computer]).slice(0, -1);
  return ours.some((each) => !each.startsWith(setup));
}

/** Whether the server's game is one of these. The original server keeps only a board, with no moves. */
export function isOurs(theirs: SavedGame, { ours }: Pick<SaveRecord, 'ours'>): boolean {
  if (!theirs.game) return false;
  const own = fingerprint(theirs);
  const isBare = theirs.updatedAt === null;
  return ours.some((each) => (isBare ? dropMoves(each) === dropMoves(own) : each === own));
}

function dropMoves(fingerprint: string): string {
  return fingerprint.slice(0, fingerprint.lastIndexOf('['));
}
