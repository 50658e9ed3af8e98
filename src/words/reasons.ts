/** What a move does, as a player could see it on the board. */

import type { Fact } from '../engine/facts/fact';
import { zoneName } from '../engine/rules/notation';
import type { Rules } from '../engine/rules/rules';
import { countToWin, nameLine, spellCount } from './boards';
import { nameObject, type Who } from './game';

interface Parts {
  /** The number of marks that a shape has, as a word: in five in a row, `short(1)` is "four". */
  readonly short: (missing: number) => string;
  /** As in " in row 7", or nothing. */
  readonly where: string;
  readonly zone: string;
  readonly opponent: string;
  readonly isClassic: boolean;
}

const PHRASES: Record<Fact['kind'], (parts: Parts) => string> = {
  wins: () => 'wins the game',
  blocks: ({ short }) => `blocks ${short(0)} in a row`,
  forks: ({ short, where, isClassic }) => {
    if (isClassic) return 'makes a fork: two ways to win';
    return where ? `makes an open ${short(1)}${where}` : `makes two ${short(1)}s at once`;
  },
  'stops-fork': ({ short, where }) =>
    where ? `stops an open ${short(2)}${where}` : 'stops a fork',
  'double-threat': () => 'makes two threats at once',
  'stops-double-threat': () => 'stops a double threat',
  four: ({ short, where }) => `forces a block with ${short(1)}${where}`,
  'open-three': ({ short, where }) => `makes an open ${short(2)}${where}`,
  three: ({ short, where }) => `makes ${short(2)}${where}`,
  'open-two': ({ short, where }) => `makes an open ${short(3)}${where}`,
  'blocks-three': ({ short, where }) => `blocks ${short(2)}${where}`,
  'blocks-open-two': ({ short, where }) => `blocks an open ${short(3)}${where}`,
  'wins-zone': ({ zone }) => `wins ${zone}`,
  'blocks-zone': ({ zone }) => `blocks a line in ${zone}`,
  'zone-threat': ({ zone }) => `threatens to win ${zone}`,
  'tight-send': ({ opponent }) => `sends ${opponent} where every move gives something away`,
  'safe-send': ({ opponent }) => `sends ${opponent} to a board with nothing to win`,
  'risky-send': ({ zone, opponent }) => `lets ${opponent} win ${zone}`,
  'free-choice': ({ opponent }) => `gives ${opponent} a free choice`,
};

/** A fact as the rest of a sentence that begins with its move: "stops an open three in row 7". */
export function describeFact({ kind, line, zone = 0 }: Fact, rules: Rules, opponent: Who): string {
  return PHRASES[kind]({
    short: (missing) => spellCount(countToWin(rules) - missing),
    where: line ? ` ${nameLine(line, rules)}` : '',
    zone: zoneName(zone),
    opponent: nameObject(opponent),
    isClassic: rules.hasNamedSquares,
  });
}
