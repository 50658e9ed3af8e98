/** The lesson of a mistake on a board that is won by marks in a row. */

import type { Turn } from '../report';
import type { Game } from '../rules/game';
import { InARow } from '../rules/in-a-row';
import { type Fact, findKind } from './fact';
import { findFacts, followLine } from './facts';
import { type Cure, type Harm, type Lesson, namesReply } from './lesson';

/** What cannot be answered, what has to be, and what may come to that. */
const BLOWS = ['wins', 'forks', 'double-threat'] as const;
const THREATS = ['four', 'open-three'] as const;
const SHAPES = ['three', 'open-two'] as const;
/** The answers that cannot wait. */
const DEFENSES = ['blocks', 'stops-fork', 'stops-double-threat'] as const;

/** How far ahead a threat may be, for an estimate to speak of an attack. */
const ATTACK_PLIES = 7;
/** A square is near the edge if it is in less than this share of the lines that another is in. */
const CRAMPED = 2 / 3;

export function findRowLesson(turn: Turn): Lesson {
  const harm = findHarm(turn);
  return { harm, cure: findCure(turn, harm) };
}

function findHarm({ from, square, before, after }: Turn): Harm {
  const own = findFacts(from, square);
  const line = followLine(from.play(square), after.line.slice(0, ATTACK_PLIES));
  const [reply = []] = line;
  const blow = findKind(reply, ...BLOWS);
  if (blow) return { kind: 'reply', fact: blow };

  const lastThreat = line.findLastIndex(
    (facts, at) => at % 2 === 0 && findKind(facts, ...BLOWS, ...THREATS),
  );
  const threat = findKind(reply, ...THREATS);
  const attack = { fact: threat ?? findKind(reply, ...SHAPES), plies: lastThreat + 1 };
  if (threat && findKind(own, ...THREATS) && findKind(reply, 'blocks', 'stops-fork'))
    return { kind: 'counter', ...attack };
  if (after.result === 'win') return { kind: 'attack', ...attack };

  if (isAlone(from, square) && from.moves.length > 0) return { kind: 'far' };
  const room = listWindows(from, square).length / listWindows(from, before.line[0] ?? 0).length;
  if (own.length === 0 && room < CRAMPED) return { kind: 'edge' };
  return lastThreat < 0 ? { kind: 'unclear' } : { kind: 'attack', ...attack };
}

function findCure({ from, square, before, after }: Turn, harm: Harm): Cure {
  const [better = square] = before.line;
  const own = findFacts(from, square);
  const facts = findFacts(from, better).filter((fact) => !own.some((it) => isAlike(it, fact)));
  const urgent = findKind(facts, ...BLOWS, ...DEFENSES);
  if (urgent) return { kind: 'fact', fact: urgent };
  const threat = findKind(facts, ...THREATS);
  if (before.result === 'win') return { kind: 'winning-attack', fact: threat };
  if (threat && better !== after.line[0]) return { kind: 'attacks-first', fact: threat };

  // In the best play after the mistake, the opponent takes the square, or has to be blocked on it.
  const line = after.line.slice(0, after.result ? undefined : ATTACK_PLIES + 2);
  const place = line.indexOf(better);
  const later = followLine(from.play(square), line.slice(0, place + 1)).at(-1);
  const isNeeded = later && (place % 2 === 0 || findKind(later, ...DEFENSES));
  if (isNeeded && namesReply(harm)) return { kind: 'takes-square', fact: facts[0] };
  if (facts[0]) return { kind: 'fact', fact: facts[0] };
  if (harm.kind === 'edge') return { kind: 'room' };
  return { kind: harm.kind === 'far' && !isAlone(from, better) ? 'near' : 'unclear' };
}

/** Blocks differ if they block different marks. One shape of a kind is as good as another. */
function isAlike(one: Fact, another: Fact): boolean {
  if (one.kind !== another.kind) return false;
  const marks = one.lines?.flat().filter((at) => another.lines?.flat().includes(at));
  return !one.kind.startsWith('blocks-') || (marks?.length ?? 0) > 1;
}

/** Whether no line can hold both a square and any mark. */
function isAlone(game: Game, square: number): boolean {
  return listWindows(game, square).every((window) => window.every((at) => game.board[at] === null));
}

function listWindows({ rules }: Game, square: number): (readonly number[])[] {
  return rules instanceof InARow ? rules.findWindows(square).flat() : [];
}
