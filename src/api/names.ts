import type { Pair, Player } from '../engine/rules/board';
import { MARKS } from '../engine/rules/notation';
import { clip } from '../util/text';

export const MAX_NAME = 60;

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
