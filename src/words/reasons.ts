/** What a move does, as a player could see it on the board. */

import { type Fact, isDrawback } from '../engine/facts/fact';
import { findFacts } from '../engine/facts/facts';
import { other, type Player } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import { MARKS, zoneName } from '../engine/rules/notation';
import type { Rules } from '../engine/rules/rules';
import { countToWin, nameLine, spellCount } from './boards';
import { nameObject, type Who } from './game';

/** How the players are called. */
export type Cast = (player: Player) => Who;

/** Where there are no names, as in the terminal. */
export const BY_MARKS: Cast = (player) => ({ name: MARKS[player], isYou: false });

/** A lesson is about the board, and has no room for long names. */
export function shortenCast(who: Cast): Cast {
  return (player) => ({ ...BY_MARKS(player), isYou: who(player).isYou });
}

export function nameOwner({ name, isYou }: Who): string {
  return isYou ? 'your' : `${name}’s`;
}

export function formatChance(chance: number): string {
  return `${Math.round(100 * chance)}%`;
}

interface Parts {
  /** The number of marks that a shape has, as a word: in five in a row, `short(1)` is "four". */
  readonly short: (missing: number) => string;
  /** As in " in row 7", or nothing. */
  readonly where: string;
  readonly zone: string;
  readonly opponent: string;
  readonly isThreeInARow: boolean;
}

const PHRASES: Record<Fact['kind'], (parts: Parts) => string> = {
  wins: () => 'wins the game',
  blocks: ({ short }) => `blocks ${short(0)} in a row`,
  forks: ({ short, where, isThreeInARow }) => {
    if (isThreeInARow) return 'makes a fork: two ways to win';
    return where ? `makes an open ${short(1)}${where}` : `makes two ${short(1)}s at once`;
  },
  'stops-fork': ({ short, where }) =>
    where ? `stops an open ${short(2)}${where}` : 'stops a fork',
  'double-threat': () => 'makes two threats at once',
  'stops-double-threat': () => 'stops a double threat',
  four: ({ short, where }) => `makes ${short(1)}${where}, forcing a block`,
  'open-three': ({ short, where }) => `makes an open ${short(2)}${where}`,
  three: ({ short, where }) => `makes ${short(2)}${where}`,
  'open-two': ({ short, where }) => `makes a line of ${short(3)}${where}`,
  'blocks-three': ({ short, where }) => `blocks ${short(2)}${where}`,
  'blocks-open-two': ({ short, where }) => `blocks a line of ${short(3)}${where}`,
  'wins-zone': ({ zone, where }) => `wins ${zone}${where && `, making two boards${where}`}`,
  'blocks-zone': ({ zone }) => `blocks a line in ${zone}`,
  'zone-threat': ({ zone }) => `threatens to win ${zone}`,
  'tight-send': ({ opponent }) => `sends ${opponent} where no move is safe`,
  'safe-send': ({ opponent, zone }) =>
    `sends ${opponent} to ${zone ? `${zone},` : 'a board'} with nothing to win`,
  'risky-send': ({ zone, opponent }) => `lets ${opponent} win ${zone}`,
  'free-choice': ({ opponent }) => `gives ${opponent} a free choice`,
};

/** A fact as the rest of a sentence that begins with its move: "stops an open three in row 7". */
export function describeFact(
  fact: Fact,
  rules: Rules,
  opponent: Who,
  zone = fact.zone === undefined ? '' : zoneName(fact.zone),
): string {
  const { kind, lines: [line, another] = [] } = fact;
  return PHRASES[kind]({
    short: (missing) => spellCount(countToWin(rules) - missing),
    where: line && !another ? ` ${nameLine(line, rules)}` : '',
    zone,
    opponent: nameObject(opponent),
    isThreeInARow: countToWin(rules) === 3,
  });
}

/** What a move does, as in "wins the center board, but gives Bo a free choice". It may be empty. */
export function describeFacts(game: Game, square: number, who: Cast, most = 2): string {
  const facts = findFacts(game, square).slice(0, most);
  const say = (fact: Fact): string => describeFact(fact, game.rules, who(other(game.turn)));
  const [first, second] = facts;
  if (!first || !second) return first ? say(first) : '';
  return `${say(first)}, ${isDrawback(second) ? 'but' : 'and'} ${say(second)}`;
}

/** Why a fact matters, for somebody who is new to the board. It may be empty. */
export function explainFact({ kind }: Fact): string {
  if (kind === 'forks') return 'Two squares would win, and only one can be blocked.';
  if (kind === 'double-threat') return 'Only one can be blocked.';
  if (kind === 'tight-send') return 'Every move there gives away a board or a free choice.';
  if (kind === 'open-three')
    return 'Open means that both ends are free, so it needs an answer now.';
  if (kind === 'open-two') return 'With both ends free, it can grow into a threat.';
  return kind === 'blocks-open-two' ? 'One more mark would have made that a threat.' : '';
}
