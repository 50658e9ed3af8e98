/** What is said of each move of a line that the coach plays. */

import { type Fact, findKind, isBlock, isDrawback } from '../engine/facts/fact';
import { findFacts } from '../engine/facts/facts';
import { findLesson } from '../engine/facts/lessons';
import { countSafeMoves, listZoneWins } from '../engine/facts/zone-facts';
import type { Turn } from '../engine/report';
import { other } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import { squareName } from '../engine/rules/notation';
import { REVIEW } from './analysis';
import { describeLine } from './boards';
import { PLAY } from './game';
import { compareMoves, fitLesson } from './lessons';
import { type Cast, describeFact, explainFact, shortenCast } from './reasons';

export interface Step {
  readonly text: string;
  /** What it says that the move did. */
  readonly fact?: Fact;
  /** Whether it has to be read. The moves between those only lead there. */
  readonly isKey: boolean;
}

/** What there is to say beyond the move itself. */
interface Point {
  readonly fact?: Fact;
  readonly note?: string;
  readonly isKey?: boolean;
}

/** The last move of `game`, which is on the way along a lesson's `line`. */
export function tellStep(game: Game, line: Game, lesson: Turn, cast: Cast): Step {
  const { rules, turn, moves } = game;
  const { isExact } = lesson.before;
  const who = isExact ? cast : shortenCast(cast);
  const square = moves.at(-1) ?? 0;
  const move = PLAY.plays(who(other(turn)), squareName(square, rules));
  if (game.status !== 'playing')
    return { text: fitLesson([move, describeEnd(game, lesson)]), isKey: true };

  const isFirst = moves.length === lesson.from.moves.length + 2;
  const findPoint = isExact ? findExactPoint : rules.hasZones ? findZonePoint : findRowPoint;
  const found = findPoint(findFacts(game.after(-1), square), game, line, isFirst);
  const { fact, note = '', isKey } = { ...found, ...findMissedSquare(square, lesson) };
  const point = fact ? REVIEW.point(describeFact(fact, rules, who(turn))) : '';
  const isLast = moves.length === line.moves.length;
  const end = isLast && (isExact ? 'It is a draw from here.' : compareMoves(lesson, who));
  const text = fitLesson([move, point, note, end], [move, point, end], [move, end]);
  return { text, fact, isKey: isKey ?? isFirst };
}

/** The moment at which an attack comes to the square that the better move takes from it. */
function findMissedSquare(square: number, lesson: Turn): Point | undefined {
  const { before } = lesson;
  const isCut =
    !before.isExact && ['cuts-attack', 'other-side'].includes(findLesson(lesson).cure.kind);
  return isCut && square === before.line[0]
    ? { note: 'The better move takes this square in time.', isKey: true }
    : undefined;
}

function describeEnd({ winningLines: [line], winner, rules }: Game, lesson: Turn): string {
  if (!line) return PLAY.drawn;
  const { square, player, before } = lesson;
  if (before.isExact) return describeLine(line, rules);
  const cause = squareName(winner === player ? (before.line[0] ?? 0) : square, rules);
  return `${describeLine(line, rules)} After ${cause}, nothing could stop a win.`;
}

function findExactPoint([fact]: Fact[], game: Game, line: Game, isFirst: boolean): Point {
  const isForced = !fact && isFirst && line.winner === other(game.turn);
  return { fact, note: isForced ? 'The win is forced now.' : '', isKey: true };
}

/** The winner's threats, and the loser's blocks. An open three is explained once. */
function findRowPoint(facts: Fact[], game: Game, line: Game, isFirst: boolean): Point {
  const blow = findKind(facts, 'forks', 'double-threat');
  if (blow) return { fact: blow, note: explainFact(blow), isKey: true };
  const attack =
    findKind(facts, 'four', 'open-three') ??
    (isFirst ? facts.find((it) => !isBlock(it)) : undefined);
  const isLoser = line.winner === game.turn;
  const fact = (isLoser ? undefined : attack) ?? facts[0];
  if (!fact) return { note: isLoser ? 'No move stops the win now.' : '' };
  return { fact, note: isFirst ? explainFact(fact) : '' };
}

/** The small boards that are won, and the moves that had to give them. */
function findZonePoint(facts: Fact[], game: Game, line: Game): Point {
  const win = findKind(facts, 'wins-zone');
  if (win) return { fact: win, isKey: true };
  const next = line.moves[game.moves.length] ?? -1;
  const gift = listZoneWins(game).includes(next) ? facts.find(isDrawback) : undefined;
  const isForced = gift && countSafeMoves(game.after(-1)) === 0;
  if (isForced) return { fact: gift, note: 'Every move there gave something away.', isKey: true };
  return { fact: gift ?? findKind(facts, 'tight-send', 'blocks-zone', 'zone-threat') };
}
