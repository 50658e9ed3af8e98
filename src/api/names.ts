import type { Pair, Player } from '../engine/board';
import { MARKS } from '../engine/notation';

export const MAX_NAME = 60;

/** Text with a space for each control character and each half of a surrogate pair. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}]/gu, ' ');
}

/** Counts as the server does: after trimming, and an emoji as one, not two. */
export function isLongerThan(text: string, most: number): boolean {
  return Array.from(text.trim()).length > most;
}

/** Printable text of at most `most` characters. */
export function clip(text: string, most: number): string {
  return Array.from(printable(text).trim()).slice(0, most).join('');
}

/** A name that the server accepts. A blank one becomes "Player 1" or "Player 2". */
export function cleanName(name: string, index: Player): string {
  return clip(name, MAX_NAME).trim() || `Player ${index + 1}`;
}

/** A player's name, with their mark where the name alone would not tell who is meant. */
export function nameOf(players: Pair<string>, player: Player): string {
  return players[0] === players[1] ? `${players[player]} (${MARKS[player]})` : players[player];
}

/** Whether `name` contains `part`, ignoring case and accents as the server's search does. */
export function nameMatches(name: string, part: string): boolean {
  return fold(name).includes(fold(part.trim()));
}

function fold(text: string): string {
  const bare = text.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase().toLowerCase();
  return bare.replace(/[øłđħς]/g, (letter) => 'oldhσ'.charAt('øłđħς'.indexOf(letter)));
}
