/** What players and games are called in tabs, lists and sentences. */

import type { Level } from '../engine/engine';
import { other, type Pair, type Player } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import { MARKS } from '../engine/rules/notation';
import { findOutcome, type Seating } from '../engine/rules/outcome';
import { isClassic } from '../engine/rules/variants';
import { isolate, shorten } from '../util/text';
import { describeBoard, levelName } from './boards';

const NAME_IN_SENTENCE = 20;
const NAME_IN_TAB = 14;
const NAME_IN_SUMMARY = 11;

interface Players {
  readonly players: Pair<string>;
  readonly computer?: Pair<Level | null>;
  readonly online?: Seating | null;
}

interface Match<G = Game> extends Players {
  readonly computer: Pair<Level | null>;
  readonly game: G;
  readonly givenMoves?: number;
}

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

export const YOU = 'You';
export const VERSUS = ' vs ';

/** The names on screen. Against the computer, whoever gave none is stored as Player 1 or 2, and shown as "You". */
export function showNames(match: Players): Pair<string> {
  const { computer } = match;
  const names = listNames(match);
  const show = (player: Player): string => {
    const playsComputer = computer?.[other(player)] && !computer[player];
    return playsComputer && /^Player [12]$/.test(names[player]) ? YOU : names[player];
  };
  return [show(0), show(1)];
}

export function formatTitle(match: Players): string {
  return showNames(match).map(isolate).join(VERSUS);
}

/** For the terminal and MCP, which say what is stored. */
export function formatStoredTitle({ players, online }: Players): string {
  return formatTitle({ players, online });
}

export function formatTabLabel(match: Players): string {
  const names = showNames(match).map((name) => isolate(shorten(name, NAME_IN_TAB)));
  return names.join(VERSUS);
}

/** What tells two games of the same players apart: "Five in a row · Hard", or "Classic · Online". */
export function describeMatch(match: Match): string {
  return joinTags(describeBoard(match.game.rules).name, tagOpponent(match));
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

/** A saved game's result or turn, for the terminal and MCP. */
export function summarize({ game, ...match }: Match<Game | null>): string {
  if (!game) return 'Unplayable';
  const { status, winner } = findOutcome(game, match.online);
  const tags = [tagBoard(game), tagOpponent({ ...match, game })];
  if (status === 'waiting') return joinTags('Waiting for a player', tagBoard(game));
  if (status === 'drawn') return joinTags('Draw', ...tags);
  const name = displayName(match.players, winner ?? game.turn);
  return joinTags(status === 'won' ? `${name} won` : `${name} to move`, ...tags);
}

/**
 * A row of the sidebar: how the game stands, and what kind it is. Either may be empty, as it goes
 * without saying that it is your move against the computer, or in a game that waits for you.
 */
export function summarizeBriefly(
  { game, ...rest }: Match<Game | null>,
  isWaiting: boolean,
): [standing: string, kind: string] {
  if (!game) return ['Unplayable', ''];
  const match = { ...rest, game };
  const { status, winner } = findOutcome(game, match.online);
  const isAgainstComputer = match.computer.filter(Boolean).length === 1;
  const kind = joinTags(tagBoard(game), tagOpponent(match));
  if (status === 'waiting') return ['Invitation open', tagBoard(game)];
  if (status === 'playing' && (isWaiting || isAgainstComputer)) return ['', describeMatch(match)];
  if (status === 'drawn') return ['Draw', kind];
  if (winner !== null && isAgainstComputer) return [match.computer[winner] ? 'Lost' : 'Won', kind];
  const name = isolate(shorten(displayName(match.players, winner ?? game.turn), NAME_IN_SUMMARY));
  return [winner === null ? `${name} to move` : `${name} won`, kind];
}

/** Classic goes without saying. */
export function tagBoard(game: Game): string {
  return isClassic(game) ? '' : describeBoard(game.rules).name;
}

function tagOpponent({ computer, game, online, givenMoves }: Match): string {
  if (online) return 'Online';
  if (givenMoves) return 'From a position';
  const level = computer.find((each) => each !== null);
  return level ? levelName(level, game.rules) : '';
}

export function joinTags(...tags: (string | undefined)[]): string {
  return tags.filter(Boolean).join(' · ');
}
