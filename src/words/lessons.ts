/** Why a move was a mistake, and why another was better, in as many words as there is room for. */

import { isBlock, isDrawback } from '../engine/facts/fact';
import { findFacts } from '../engine/facts/facts';
import { type Cure, findSend, type Harm, type Lesson } from '../engine/facts/lesson';
import { findLesson } from '../engine/facts/lessons';
import { listShownMoves, type Turn } from '../engine/report';
import { other } from '../engine/rules/board';
import { squareName } from '../engine/rules/notation';
import { capitalize, joinSentences } from '../util/text';
import { describeCure } from './cures';
import { describeExactCure, describeExactHarm, describeForcedWin } from './exact-lessons';
import { describeHarm } from './harms';
import {
  BY_MARKS,
  type Cast,
  describeFact,
  explainFact,
  formatChance,
  nameOwner,
  shortenCast,
} from './reasons';

/** The characters that fit above a phone's board. */
export const LONGEST_LESSON = 150;
const MOST_NAMED = 3;
const EITHER = new Intl.ListFormat('en', { type: 'disjunction' });

/** The first of some wordings that fits, or else the last. Each is a list of sentences. */
export function fitLesson(...wordings: (string | false)[][]): string {
  const texts = wordings.map((sentences) => joinSentences(...sentences));
  return texts.find(({ length }) => length <= LONGEST_LESSON) ?? texts.at(-1) ?? '';
}

/** What a mistake did, and what would have been better, after a `verdict` that names it. */
export function explainMistake(turn: Turn, who = BY_MARKS, verdict = ''): string {
  return turn.before.isExact
    ? joinSentences(verdict, describeExactHarm(turn), describeExactCure(turn))
    : tellLesson(turn, shortenCast(who), joinSentences(verdict, 'It'));
}

/** The same for a board that shows both moves. */
export function explainLesson(turn: Turn, who: Cast): string {
  const { from, square, player, before, after } = turn;
  if (!before.isExact) return tellLesson(turn, shortenCast(who), squareName(square, from.rules));
  const isLost = after.result === 'win';
  const harm = isLost ? describeForcedWin(turn, who(other(player))) : describeExactHarm(turn);
  return joinSentences(harm, describeExactCure(turn));
}

/** For a board that has the better move in place of the mistake. */
export function explainCure(turn: Turn, cast: Cast): string {
  const { from, player, before } = turn;
  const who = shortenCast(cast);
  const { cure } = findLesson(turn);
  const [better = 0] = before.line;
  const name = nameBetter(turn);
  const reason = describeCure(turn, cure, who);
  const first = reason ? `${name} ${reason}.` : `The coach has no simple reason for ${name}.`;
  const last = compareMoves(turn, who);
  // A price that the player can see must not pass in silence.
  const price = findSend(cure) === undefined && findFacts(from, better).find(isDrawback);
  if (!price)
    return fitLesson([first, cure.fact ? explainFact(cure.fact) : '', last], [first, last]);
  const excuse = before.result ? 'is not enough to win' : 'seems to cost less';
  const note = `${name} ${describeFact(price, from.rules, who(other(player)))}, but that ${excuse}.`;
  return fitLesson([first, note, last], [first, note], [first, last]);
}

/** What the better move and the mistake each come to. */
export function compareMoves(turn: Turn, who: Cast): string {
  const { from, square, player, before, after } = turn;
  const [better, played] = [nameBetter(turn), squareName(square, from.rules)];
  const loss = after.result ? (after.result === 'win' ? 'loses' : 'only draws') : 'seems not to';
  if (before.result === 'win') return `${better} wins by force, while ${played} ${loss}.`;
  if (before.result === 'draw') return `${better} holds the draw, while ${played} ${loss}.`;
  const chances = `${capitalize(nameOwner(who(player)))} chances are about`;
  const worse = after.result
    ? `while ${played} ${loss}`
    : `and ${formatChance(1 - after.chance)} with ${played}`;
  return `${chances} ${formatChance(before.chance)} with ${better}, ${worse}.`;
}

export function nameBetter({ from, before }: Turn): string {
  return squareName(before.line[0] ?? 0, from.rules);
}

/** The first to go are other better moves, then details of small boards, and last the cure. */
function tellLesson(turn: Turn, who: Cast, subject: string): string {
  const tell = (lesson: Lesson): string[] => [
    `${subject} ${describeHarm(turn, lesson.harm, who)}.`,
    recommend(turn, lesson, who),
  ];
  const whole = findLesson(turn);
  const [harm, cure] = [dropDetail(whole.harm), dropDetail(whole.cure)];
  const [lead = ''] = tell({ harm, cure });
  return fitLesson(
    [...tell(whole), nameOthers(turn)],
    tell(whole),
    tell({ ...whole, cure }),
    tell({ harm, cure }),
    [lead, `${nameBetter(turn)} ${claim(turn, cure)}.`],
  );
}

function dropDetail<T extends Harm | Cure>(reason: T): T {
  const { fact } = reason;
  if (fact?.kind === 'safe-send') return { ...reason, fact: { kind: fact.kind } };
  return fact?.kind === 'wins-zone' ? { ...reason, fact: { ...fact, lines: [] } } : reason;
}

function recommend(turn: Turn, { harm, cure }: Lesson, who: Cast): string {
  const { before, after } = turn;
  const isReply = ['reply', 'attack'].includes(harm.kind) && before.line[0] === after.line[0];
  const start = `${isReply ? 'Playing there first' : nameBetter(turn)} ${claim(turn, cure)}`;
  const reason = before.plies !== 1 && describeCure(turn, cure, who);
  if (reason) return `${start}: it ${reason}.`;
  if (before.result || isReply) return `${start}.`;
  return `${start}${after.result === 'win' ? ': the coach finds no forced loss after it' : ', by estimate'}.`;
}

function claim({ before: { result } }: Turn, { fact }: Cure): string {
  if (result !== 'win') return result ? 'would draw' : 'looks better';
  // A block wins nothing by itself.
  return fact && isBlock(fact) ? 'keeps a forced win' : 'would win';
}

function nameOthers(turn: Turn): string {
  const others = listShownMoves(turn).filter((square) => square !== turn.before.line[0]);
  if (others.length > MOST_NAMED) return `So would ${others.length} other squares.`;
  const names = others.sort((a, b) => a - b).map((square) => squareName(square, turn.from.rules));
  return names.length > 0 ? `So would ${EITHER.format(names)}.` : '';
}
