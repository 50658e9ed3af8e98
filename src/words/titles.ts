/** What players and games are called in tabs, lists and sentences. */

import type { Level } from '../engine/engine';
import type { Pair, Player } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import { MARKS } from '../engine/rules/notation';
import { findOutcome, type Seating } from '../engine/rules/outcome';
import { isClassic } from '../engine/rules/variants';
import { isolate, shorten } from '../util/text';
import { describeBoard, levelName } from './boards';

const NAME_IN_SENTENCE = 20;
const NAME_IN_TAB = 14;

interface Players {
  readonly players: Pair<string>;
  readonly online?: Seating | null;
}

interface Match<G = Game> extends Players {
  readonly computer: Pair<Level | null>;
  readonly game: G;
}

/** A name, if the summary begins with one, and the words after it. */
type Summary = [name: string, rest: string];

/** A player's name, with their mark where the name alone would not tell who is meant. */
export function displayName(players: Pair<string>, player: Player): string {
  const [x, o] = players.map((name) => name.normalize().replace(/[\s\p{Cf}]/gu, ''));
  return x === o ? `${players[player]} (${MARKS[player]})` : players[player];
}

/** The players' names, with a question mark for a free seat. */
export function listNames({ players, online }: Players): Pair<string> {
  const name = (player: Player): string => (online?.freeSeat === player ? '?' : players[player]);
  return [name(0), name(1)];
}

export const VERSUS = ' vs ';

export function formatTitle(match: Players): string {
  return listNames(match).map(isolate).join(VERSUS);
}

/** A title that tells one game against the computer from another. */
export function formatTabLabel(match: Match): string {
  const names = listNames(match).map((name) => isolate(shorten(name, NAME_IN_TAB)));
  return joinTags(names.join(VERSUS), tagBoard(match.game), tagLevel(match));
}

/** Makes each name in a sentence short enough to leave room for the rest, and keeps its direction. */
export function fitNames(text: string, { players }: Players): string {
  const fit = (name: string): string => isolate(shorten(name, NAME_IN_SENTENCE));
  const [longer = '', shorter] = [...new Set(players)].sort((a, b) => b.length - a.length);
  const parts = text.split(longer);
  return parts
    .map((part) => (shorter ? part.split(shorter).join(fit(shorter)) : part))
    .join(fit(longer));
}

/** A saved game's result or turn. */
export function summarize({ game, ...match }: Match<Game | null>): Summary {
  if (!game) return ['', 'Unplayable'];
  const { status, winner } = findOutcome(game, match.online);
  const tags = [tagBoard(game), match.online ? 'Online' : tagLevel({ ...match, game })];
  if (status === 'waiting') return ['', joinTags('Waiting for a player', tagBoard(game))];
  if (status === 'drawn') return ['', joinTags('Draw', ...tags)];
  const name = displayName(match.players, winner ?? game.turn);
  return [name, joinTags(status === 'won' ? ' won' : ' to move', ...tags)];
}

/** A row of the sidebar has no room for "Computer won · Ultimate · Medium". */
export function summarizeBriefly(match: Match<Game | null>, isMyTurn: boolean): Summary {
  const { game, computer, online } = match;
  if (isMyTurn) return ['', 'Your turn · Online'];
  if (!game) return summarize(match);
  const { status, winner } = findOutcome(game, online);
  const board = tagBoard(game);
  if (winner !== null && computer.filter(Boolean).length === 1) {
    const level = tagLevel({ ...match, game });
    return ['', joinTags(computer[winner] ? `Lost to ${level}` : `Beat ${level}`, board)];
  }
  if (board && status === 'playing') return ['', `Move ${game.moves.length + 1} · ${board}`];
  return summarize(match);
}

/** Classic goes without saying. */
export function tagBoard(game: Game): string {
  return isClassic(game) ? '' : describeBoard(game.rules).name;
}

function tagLevel({ computer, game }: Match): string {
  const level = computer.find((each) => each !== null);
  return level ? levelName(level, game.rules) : '';
}

export function joinTags(...tags: (string | undefined)[]): string {
  return tags.filter(Boolean).join(' · ');
}
