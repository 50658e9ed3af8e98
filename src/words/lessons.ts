/** Why a move was a mistake, and why another was better. */

import { findKind } from '../engine/facts/fact';
import { findFacts } from '../engine/facts/facts';
import { type Cure, type Harm, namesReply } from '../engine/facts/lesson';
import { findLesson } from '../engine/facts/lessons';
import { listShownMoves, type Turn } from '../engine/report';
import { other } from '../engine/rules/board';
import { squareLabel, squareName, zoneName } from '../engine/rules/notation';
import { capitalize, joinSentences } from '../util/text';
import { nameLine } from './boards';
import { describeExactCure, describeExactHarm, describeForcedWin } from './exact-lessons';
import { nameObject, type Who } from './game';
import { BY_MARKS, type Cast, describeFact, explainFact } from './reasons';

/** The characters that fit above a phone's board. */
export const LONGEST_LESSON = 150;
const MOST_NAMED = 3;
const EITHER = new Intl.ListFormat('en', { type: 'disjunction' });

export function formatChance(chance: number): string {
  return `${Math.round(100 * chance)}%`;
}

/** A lesson is about the board, and has no room for long names. */
export function shortenCast(who: Cast): Cast {
  return (player) => ({ ...BY_MARKS(player), isYou: who(player).isYou });
}

/** The first of some wordings that fits, or else the last. Each is a list of sentences. */
export function fitLesson(...wordings: (string | false)[][]): string {
  const texts = wordings.map((sentences) => joinSentences(...sentences));
  return texts.find(({ length }) => length <= LONGEST_LESSON) ?? texts.at(-1) ?? '';
}

/** What a mistake did, and what would have been better, after a `verdict` that names it. */
export function explainMistake(turn: Turn, who = BY_MARKS, verdict = ''): string {
  if (turn.before.isExact)
    return joinSentences(verdict, describeExactHarm(turn), describeExactCure(turn));
  const harm = `It ${describeHarm(turn, who)}.`;
  return fitLesson(...recommend(turn, who).map((cure) => [verdict, harm, cure]));
}

/** The same for a board that shows both moves. */
export function explainLesson(turn: Turn, who: Cast): string {
  const { from, square, player, before, after } = turn;
  if (before.isExact) {
    const isLost = after.result === 'win';
    const harm = isLost ? describeForcedWin(turn, who(other(player))) : describeExactHarm(turn);
    return joinSentences(harm, describeExactCure(turn));
  }
  const harm = `${squareLabel(square, from.rules)} ${describeHarm(turn, who)}.`;
  return fitLesson(...recommend(turn, who).map((cure) => [harm, cure]));
}

/** For a board that has the better move in place of the mistake. */
export function explainCure(turn: Turn, who: Cast): string {
  const { cure } = findLesson(turn);
  const reason = describeCure(turn, cure, shortenCast(who)) || 'is the best move that was found';
  const first = `${nameBetter(turn)} ${reason}.`;
  const last = compareMoves(turn, who);
  return fitLesson([first, cure.fact ? explainFact(cure.fact) : '', last], [first, last]);
}

/** What the better move and the mistake each come to. */
export function compareMoves(turn: Turn, who: Cast): string {
  const { from, square, player, before, after } = turn;
  const [better, played] = [nameBetter(turn), squareName(square, from.rules)];
  const loss = after.result ? (after.result === 'win' ? 'loses' : 'only draws') : 'seems not to';
  if (before.result === 'win') return `${better} wins by force, while ${played} ${loss}.`;
  if (before.result === 'draw') return `${better} holds the draw, while ${played} ${loss}.`;
  const chances = `${capitalize(nameOwner(shortenCast(who)(player)))} chances are about`;
  const worse = after.result
    ? `while ${played} ${loss}`
    : `and ${formatChance(1 - after.chance)} with ${played}`;
  return `${chances} ${formatChance(before.chance)} with ${better}, ${worse}.`;
}

export function nameBetter({ from, before }: Turn): string {
  return squareName(before.line[0] ?? 0, from.rules);
}

/** What speaks against a move, as the rest of a sentence that begins with it. */
export function describeHarm(turn: Turn, cast: Cast): string {
  const { from, player, before, after } = turn;
  const { rules } = from;
  const who = shortenCast(cast);
  const { harm } = findLesson(turn);
  const opponent = nameObject(who(other(player)));
  const reply = squareName(after.line[0] ?? 0, rules);
  const zone = zoneName(harm.zone ?? 0);
  const isLost = after.result === 'win';
  switch (harm.kind) {
    case 'missed-win':
      if (before.plies === 1) return 'misses a win at once';
      return after.result ? 'misses a forced win' : 'seems to miss a forced win';
    case 'reply':
      return describeReply(turn, harm, who);
    case 'counter':
      return `makes a threat, but the block at ${reply} ${isLost ? 'starts a winning attack' : 'threatens back'}`;
    case 'attack':
      return `lets ${opponent} start ${isLost ? 'a winning' : 'an'} attack at ${reply}`;
    case 'far':
      return 'is too far off to build a line or block one';
    case 'edge':
      return 'is so near the edge that few lines fit';
    case 'free-choice':
      return `gives ${opponent} a free choice of board${isLost ? ', and a forced win' : ''}`;
    case 'needed-zone':
      return `sends ${opponent} to ${zone}, the last one needed for a line`;
    case 'lost-zone':
      return `seems to give ${opponent} ${zone} within ${Math.ceil((harm.plies ?? 1) / 2)} moves`;
    case 'lost-line':
      return `sends ${opponent} to ${zone}, and ${opponent} can force a win ${nameLine(harm.fact?.lines?.[0] ?? [], rules)}`;
    case 'unclear': {
      if (isLost) return `lets ${opponent} force a win`;
      const fall = `${formatChance(before.chance)} to ${formatChance(1 - after.chance)}`;
      return `cuts ${nameOwner(who(player))} chances from about ${fall}`;
    }
  }
}

function describeReply({ from, square, player, after }: Turn, harm: Harm, who: Cast): string {
  const { rules } = from;
  const { fact = { kind: 'wins' }, zone } = harm;
  const opponent = nameObject(who(other(player)));
  const reply = squareName(after.line[0] ?? 0, rules);
  const deed = describeFact(fact, rules, who(player));
  if (findKind(findFacts(from, square), 'free-choice'))
    return `gives ${opponent} a free choice, and ${reply} ${deed}`;
  if (zone === undefined || fact.kind === 'tight-send')
    return `lets ${opponent} play ${reply}, which ${deed}`;
  const prize = fact.kind === 'wins' ? 'the game' : 'that board';
  return `sends ${opponent} to ${zoneName(zone)}, where ${reply} wins ${prize}`;
}

/** The better move, in ever fewer words. */
function recommend(turn: Turn, who: Cast): string[] {
  const { before, after } = turn;
  const { harm, cure } = findLesson(turn);
  const isReply = namesReply(harm) && before.line[0] === after.line[0];
  const told: Cure = isReply && cure.kind === 'takes-square' ? { ...cure, kind: 'fact' } : cure;
  const reason = before.plies !== 1 && describeCure(turn, told, shortenCast(who));
  const start = `${isReply ? 'Playing there first' : nameBetter(turn)} ${claim(turn, cure)}`;
  const why = reason ? `: it ${reason}` : before.result || isReply ? '' : ', by estimate';
  return [joinSentences(`${start}${why}.`, nameOthers(turn)), `${start}${why}.`, `${start}.`];
}

function claim({ before: { result } }: Turn, { fact }: Cure): string {
  if (result !== 'win') return result ? 'would draw' : 'looks better';
  // A block wins nothing by itself.
  return /^(blocks|stops)/.test(fact?.kind ?? '') ? 'would keep a forced win' : 'would win';
}

function nameOthers(turn: Turn): string {
  const others = listShownMoves(turn).filter((square) => square !== turn.before.line[0]);
  if (others.length > MOST_NAMED) return `So would ${others.length} other squares.`;
  const names = others.sort((a, b) => a - b).map((square) => squareName(square, turn.from.rules));
  return names.length > 0 ? `So would ${EITHER.format(names)}.` : '';
}

/** What speaks for the better move, as the rest of a sentence that begins with it. It may be empty. */
function describeCure({ from, player }: Turn, { kind, fact, zone = 0 }: Cure, who: Cast): string {
  const opponent = who(other(player));
  const deed = fact ? describeFact(fact, from.rules, opponent) : '';
  switch (kind) {
    case 'fact':
      return deed;
    case 'takes-square':
      return `takes a square that ${opponent.isYou ? 'you need' : `${opponent.name} needs`}${deed && `, and ${deed}`}`;
    case 'attacks-first':
      return `attacks first, and ${deed}`;
    case 'winning-attack':
      return deed
        ? `${deed}, and more threats follow`
        : `starts a chain of threats that ${nameObject(opponent)} cannot stop`;
    case 'room':
      return 'has room for lines all around';
    case 'near':
      return 'stays near the other marks';
    case 'same-zone':
      return `wins the same board, but ${deed}`;
    case 'smaller-gift':
      return `offers ${zoneName(zone)}, of less use for three in a row`;
    case 'bait':
      return 'offers a board, but winning it gives something back';
    case 'won-zone':
      return `leads to winning ${zoneName(zone)}`;
    case 'tighter-send':
      return `sends ${nameObject(opponent)} to a board with fewer safe moves`;
    case 'other-send':
      return `sends ${nameObject(opponent)} to ${zoneName(zone)} instead`;
    case 'unclear':
      return '';
  }
}

function nameOwner({ name, isYou }: Who): string {
  return isYou ? 'your' : `${name}’s`;
}
