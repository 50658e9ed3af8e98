/** The lesson of a mistake on a board that is won by marks in a row. */

import type { Turn } from '../report';
import type { Game } from '../rules/game';
import { InARow } from '../rules/in-a-row';
import { type Fact, findKind, isBlock, overlaps } from './fact';
import { compareFacts, findFacts, followLine } from './facts';
import { type Cure, type Harm, type Lesson, namesReply } from './lesson';

/** What cannot be answered, what has to be, and what may come to that. */
const BLOWS = ['wins', 'forks', 'double-threat'] as const;
const THREATS = ['four', 'open-three'] as const;
const SHAPES = ['three', 'open-two'] as const;
/** The answers that cannot wait. */
const DEFENSES = ['blocks', 'stops-fork', 'stops-double-threat'] as const;

/** How far ahead a threat may be, for an estimate to speak of an attack. */
const ATTACK_PLIES = 9;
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
  const isAttack = after.result === 'win' || lastThreat >= 0;
  if (isAttack && findKind(own, ...THREATS) && findKind(reply, ...DEFENSES))
    return threat ? { kind: 'counter', ...attack } : { kind: 'blocked', plies: attack.plies };
  if (after.result === 'win') return { kind: 'attack', ...attack };

  const [better = square] = before.line;
  const plies = isAttack ? attack.plies : undefined;
  if (isAlone(from, square) && !isAlone(from, better)) return { kind: 'far', plies };
  const room = listWindows(from, square).length / listWindows(from, better).length;
  if (own.length === 0 && room < CRAMPED) return { kind: 'edge', plies };
  return isAttack ? { kind: 'attack', ...attack } : { kind: 'unclear' };
}

function findCure(turn: Turn, harm: Harm): Cure {
  const { from, square, before, after } = turn;
  const [better = square] = before.line;
  const { own, all, facts } = compareFacts(from, [square, better], isAlike);
  const urgent = findKind(facts, ...BLOWS, ...DEFENSES);
  if (urgent) return { kind: 'fact', fact: urgent };
  const threat = findKind(facts, ...THREATS);
  if (before.result === 'win')
    return { kind: findKind(all, ...THREATS) ? 'winning-attack' : 'quiet-win', fact: threat };
  if (threat && better !== after.line[0]) return { kind: 'attacks-first', fact: threat };

  const cut = namesReply(harm) ? findCut(turn, facts) : undefined;
  if (cut) {
    const isSameLine = own.some((fact) => isBlock(fact) && overlaps(fact, cut));
    return { kind: isSameLine ? 'other-side' : 'cuts-attack', line: cut };
  }
  if (facts[0]) return { kind: 'fact', fact: facts[0] };
  if (harm.kind === 'edge') return { kind: 'room' };
  return { kind: harm.kind === 'far' ? 'near' : 'unclear' };
}

/**
 * A line of the opponent's attack that the better move would have stood in: that square, and the
 * marks that the line has already.
 */
function findCut({ from, square, before, after }: Turn, facts: Fact[]): number[] | undefined {
  const [better = square] = before.line;
  const blocks = facts.filter(isBlock);
  const moves = after.line.slice(0, after.result ? undefined : ATTACK_PLIES);
  const lines = followLine(from.play(square), moves).flatMap((step, at) => {
    // The attack shows in the opponent's shapes, and in the blocks that it forces.
    if (at % 2 === 1) return moves[at] === better ? (findKind(step, ...DEFENSES)?.lines ?? []) : [];
    const shapes = step.flatMap((fact) => (isBlock(fact) ? [] : (fact.lines ?? [])));
    return shapes.filter(
      (it) => it.includes(better) || blocks.some((block) => overlaps(block, it)),
    );
  });
  const marks = lines[0]?.filter((at) => from.board[at] !== null);
  return marks && [...marks, better].sort((a, b) => a - b);
}

/** Blocks differ if they block different marks. One shape of a kind is as good as another. */
function isAlike(one: Fact, another: Fact): boolean {
  return one.kind === another.kind && (!isBlock(one) || overlaps(one, another.lines?.flat() ?? []));
}

/** Whether no line can hold both a square and any mark. */
function isAlone(game: Game, square: number): boolean {
  return listWindows(game, square).every((window) => window.every((at) => game.board[at] === null));
}

function listWindows({ rules }: Game, square: number): (readonly number[])[] {
  return rules instanceof InARow ? rules.findWindows(square).flat() : [];
}
