/** What speaks against a move, as the rest of a sentence that begins with it. */

import type { Harm } from '../engine/facts/lesson';
import type { Turn } from '../engine/report';
import { other } from '../engine/rules/board';
import { squareName, zoneName } from '../engine/rules/notation';
import { countToWin, spellCount } from './boards';
import { nameObject } from './game';
import { type Cast, describeFact, formatChance, nameOwner } from './reasons';

export function describeHarm(turn: Turn, harm: Harm, who: Cast): string {
  const { from, player, before, after } = turn;
  const { rules } = from;
  const opponent = nameObject(who(other(player)));
  const reply = squareName(after.line[0] ?? 0, rules);
  const zone = zoneName(harm.zone ?? 0);
  const isLost = after.result === 'win';
  const attack = isLost ? 'a winning attack' : 'an attack';
  switch (harm.kind) {
    case 'missed-win':
      if (before.plies === 1) return `misses a win at once${isLost ? ', and loses' : ''}`;
      return after.result ? 'misses a forced win' : 'seems to miss a forced win';
    case 'reply':
      return describeReply(turn, harm, who);
    case 'counter':
      return `makes a threat, but the block at ${reply} starts ${attack}`;
    case 'blocked':
      return `makes a threat in vain: the block at ${reply} leaves ${opponent} ${attack}`;
    case 'attack':
      return `lets ${opponent} start ${attack} at ${reply}`;
    case 'far':
      return 'is too far off to build a line or block one';
    case 'edge':
      return 'is so near the edge that few lines fit';
    case 'free-choice':
      return `${harm.fact ? 'wins a board, but ' : ''}gives ${opponent} a free choice${isLost ? ', and a forced win' : ''}`;
    case 'needed-zone':
      return `sends ${opponent} to ${zone}, the last one needed for a line`;
    case 'lost-zone':
      return `seems to give ${opponent} ${zone} soon`;
    case 'last-zone':
      return `lets ${opponent} force a win, with only ${zone} still needed`;
    case 'trap':
      return `lets ${opponent} force a win, by leaving ${nameObject(who(player))} only moves that give something away`;
    case 'unclear': {
      if (isLost) return `lets ${opponent} force a win`;
      const fall = `${formatChance(before.chance)} to ${formatChance(1 - after.chance)}`;
      return `cuts ${nameOwner(who(player))} chances from about ${fall}`;
    }
  }
}

function describeReply({ from, square, player, after }: Turn, harm: Harm, who: Cast): string {
  const { rules } = from;
  const { fact = { kind: 'wins' } } = harm;
  const [zone, another] = from.play(square).openZones;
  const opponent = nameObject(who(other(player)));
  const reply = squareName(after.line[0] ?? 0, rules);
  const deed = describeFact(fact, rules, who(player));
  const length = countToWin(rules);
  if (fact.kind === 'forks' && fact.lines?.length === 1 && length > 3) {
    const [three, four] = [length - 2, length - 1].map(spellCount);
    const attacker = who(other(player));
    const makes = attacker.isYou ? 'you make' : `${attacker.name} makes`;
    return `leaves ${nameOwner(attacker)} ${three} open: ${makes} ${four} at ${reply}, with two ways to win`;
  }
  if (another !== undefined)
    return `gives ${opponent} a free choice to play ${reply}, which ${deed}`;
  if (zone === undefined || fact.kind === 'tight-send')
    return `lets ${opponent} play ${reply}, which ${deed}`;
  return `sends ${opponent} to ${zoneName(zone)}, where ${reply} ${describeFact(fact, rules, who(player), 'it')}`;
}
