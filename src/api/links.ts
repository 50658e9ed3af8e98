import type { Player } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import { nameCoordinates } from '../engine/rules/notation';

const MAX_LINK = 4000;

/** What a link to a game says. It is all in the fragment, which no server sees. */
export interface GameLink {
  readonly id: string;
  readonly invitation?: string | null;
  /** A seat's token, for a player who goes on with another device. */
  readonly seat?: string;
  /** How many moves to show, if not all. */
  readonly move?: number;
}

/** What a link with moves says. */
export interface MovesLink extends Pick<GameLink, 'move'> {
  readonly board: string;
  readonly first: Player;
  readonly moves: string;
}

type SecretName = 'key' | 'device';

export function writeLink(app: string | URL, { id, invitation, seat, move }: GameLink): string {
  return join(app, { game: id, invitation, seat, move });
}

/** A link that holds a game's moves, and so needs no saved game. */
export function writeMovesLink(app: string | URL, game: Game, move?: number): string {
  const moves = game.moves.map((square) => nameCoordinates(square, game.rules)).join('');
  return join(app, { board: game.variant, first: game.firstPlayer ? 'o' : null, moves, move });
}

/** Finds a link to a saved game in text. `page` is the address before the `#`, if there is one. */
export function readLink(pasted: string): (GameLink & { readonly page: string }) | null {
  const { parts, before } = findFragment(pasted, 'game');
  const id = readId(parts.get('game') ?? '');
  if (!id) return null;
  const word = before.split(/\s/).at(-1) ?? '';
  const page = /https?:\/\/(?!.*\(http).*/i.exec(word)?.[0] ?? word.replace(/^\W*(?=.)/, 'http://');
  const secret = (name: string): string | undefined => /^[\w-]+/.exec(parts.get(name) ?? '')?.[0];
  return { id, invitation: secret('invitation'), seat: secret('seat'), page, ...readMove(parts) };
}

/** Finds a link with moves in text. Nothing in it is checked. */
export function readMovesLink(pasted: string): MovesLink | null {
  const { parts } = findFragment(pasted, 'moves');
  const moves = parts.get('moves');
  if (moves === null) return null;
  const first = /^[o1]/i.test(parts.get('first') ?? '') ? 1 : 0;
  return { board: readId(parts.get('board') ?? ''), first, moves, ...readMove(parts) };
}

/** A link with an API key, or with the code that makes a device a visitor's own. */
export function writeSecretLink(app: string | URL, name: SecretName, secret: string): string {
  return join(app, { [name]: secret });
}

export function readSecretLink(pasted: string, name: SecretName): string | undefined {
  if (name === 'device')
    return readId(findFragment(pasted, name).parts.get(name) ?? '') || undefined;
  // A key may have any sign in it, and in a link that was typed, a plus is no space.
  const fragment = pasted.slice(pasted.indexOf('#') + 1).replaceAll('+', '%2B');
  return new URLSearchParams(pasted.includes('#') ? fragment : '').get(name) ?? undefined;
}

/** Whether an address leads to something else than the app's start. */
export function isLink(address: string): boolean {
  return Boolean(readLink(address) ?? readMovesLink(address) ?? readSecretLink(address, 'device'));
}

/** An id without the blanks and the punctuation that were copied with it. */
export function readId(pasted: string): string {
  return /[\p{L}\p{N}_-](.*[\p{L}\p{N}_-])?/u.exec(pasted)?.[0] ?? '';
}

function join(app: string | URL, all: Record<string, string | number | null | undefined>): string {
  const parts = new URLSearchParams();
  for (const [name, value] of Object.entries(all))
    if (value || value === 0) parts.set(name, String(value));
  return new URL(`#${parts.toString()}`, app).href;
}

/**
 * The fragment that has a part of some name, in text as it was pasted: in a sentence, quotes or
 * brackets, or escaped by a shell or a mail program.
 */
function findFragment(pasted: string, name: string): { parts: URLSearchParams; before: string } {
  const text = pasted
    .slice(0, MAX_LINK)
    .replace(/[\\\p{Cf}]/gu, '')
    .replace(/&amp;|%26(?=invitation|seat|first|move)/gi, '&')
    .replace(/(game|invitation|seat|board|first|moves?|device)%3D/gi, '$1=')
    .replace(/%23(?=(game|invitation|seat|board|moves|device)=)/g, '#');
  const rest = name === 'moves' ? '[^\\s#]*' : '(?:(?!%20)[\\p{L}\\p{N}_%*+.&=-])*';
  const found = new RegExp(`#((?:\\w+=[^\\s&#]*&)*${name}=${rest})`, 'u').exec(text);
  return { parts: new URLSearchParams(found?.[1]), before: text.slice(0, found?.index) };
}

function readMove(parts: URLSearchParams): Pick<GameLink, 'move'> {
  const [digits] = /^\d+/.exec(parts.get('move') ?? '') ?? [];
  return digits ? { move: Number(digits) } : {};
}
