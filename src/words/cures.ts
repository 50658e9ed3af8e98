/** What speaks for the better move, as the rest of a sentence that begins with it. */

import type { Cure } from '../engine/facts/lesson';
import type { Turn } from '../engine/report';
import { other } from '../engine/rules/board';
import { zoneName } from '../engine/rules/notation';
import { nameLine } from './boards';
import { nameObject } from './game';
import { type Cast, describeFact } from './reasons';

/** It is empty if there is no reason that a player could see. */
export function describeCure({ from, player }: Turn, cure: Cure, who: Cast): string {
  const { rules } = from;
  const opponent = nameObject(who(other(player)));
  const deed = cure.fact ? describeFact(cure.fact, rules, who(other(player))) : '';
  const zone = zoneName(cure.zone ?? 0);
  const needs = who(other(player)).isYou ? 'you need' : `${opponent} needs`;
  const { line = [] } = cure;
  switch (cure.kind) {
    case 'fact':
      return deed;
    case 'cuts-attack':
      return line.length > 1
        ? `blocks a line that the attack needs, ${nameLine(line, rules)}`
        : 'takes a square that the attack needs';
    case 'other-side':
      return `blocks the line ${nameLine(line, rules)} on the side the attack needs`;
    case 'attacks-first':
      return `attacks first, and ${deed}`;
    case 'winning-attack':
      return deed
        ? `${deed}, and more threats follow`
        : `starts a chain of threats that ${opponent} cannot stop`;
    case 'quiet-win':
      return `prepares threats that ${opponent} cannot stop`;
    case 'room':
      return 'has room for lines all around';
    case 'near':
      return 'stays near the other marks';
    case 'averts':
      return `keeps ${opponent} away from the winning square`;
    case 'same-zone':
      return `wins the same board, but ${deed}`;
    case 'denies-zone':
      return `${deed}, which ${needs} too`;
    case 'won-zone':
      return `should lead to winning ${zone}`;
    case 'kept-zone':
      return `should keep ${opponent} from winning ${zone}`;
    case 'smaller-gift':
      return 'gives up only a board that does not make two in a row';
    case 'bait':
      return `sends ${opponent} where winning the board gives ${nameObject(who(player))} something back`;
    case 'tighter-send':
      return `leaves ${opponent} fewer ways to avoid giving something away`;
    case 'unclear':
      return '';
  }
}
