import type { Pair, Player } from '../engine/board';
import { MARKS } from '../engine/notation';

export const MAX_NAME = 60;

/** Text with a space for each control character and each half of a surrogate pair. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}]/gu, ' ');
}

/** The length that the server counts: an emoji is one, not two. */
export function codePoints(text: string): string[] {
  return Array.from(text);
}

/** A name that the server accepts. A blank one becomes "Player 1" or "Player 2". */
export function cleanName(name: string, index: Player): string {
  const text = codePoints(printable(name).trim()).slice(0, MAX_NAME).join('').trim();
  return text || `Player ${index + 1}`;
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
