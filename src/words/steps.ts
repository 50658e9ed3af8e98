/** What is said of each move of a line that the coach plays. */

import { type Fact, findKind, isBlock, isDrawback } from '../engine/facts/fact';
import { findFacts } from '../engine/facts/facts';
import { findLesson } from '../engine/facts/lessons';
import { findTrap, listZoneWins } from '../engine/facts/zone-facts';
import type { Turn } from '../engine/report';
import { other } from '../engine/rules/board';
import { findWinningMoves, type Game } from '../engine/rules/game';
import { squareName, targetName } from '../engine/rules/notation';
import { joinSentences } from '../util/text';
import { REVIEW } from './analysis';
import { describeLine } from './boards';
import { nameObject, PLAY } from './game';
import { compareMoves, fitLesson, nameBetter } from './lessons';
import { type Cast, describeFact, explainFact, shortenCast } from './reasons';

/** A position on the way along one of a lesson's two lines. */
export interface Moment {
  readonly lesson: Turn;
  readonly game: Game;
  readonly line: Game;
  /** The position before the first move of the side whose idea the line shows. */
  readonly start: Game;
}

/** What there is to say beyond the move itself. */
interface Point {
  readonly fact?: Fact;
  readonly note?: string;
  /** Whether it has to be read. The moves between those only lead there. */
  readonly isKey?: boolean;
  /** Whether the player to move is now without a safe move. */
  readonly isTrap?: boolean;
}

export interface Step extends Omit<Point, 'note'> {
  readonly text: string;
  /** All that can be read of it as it goes by. */
  readonly glimpse?: string;
}

export function tellStep(moment: Moment, cast: Cast): Step {
  const { lesson, game, line } = moment;
  const { rules, turn, moves } = game;
  const { isExact } = lesson.before;
  const who = isExact ? cast : shortenCast(cast);
  const square = moves.at(-1) ?? 0;
  const move = PLAY.plays(who(other(turn)), squareName(square, rules));
  if (game.status !== 'playing') return { text: joinSentences(move, describeEnd(moment)) };

  const findPoint = isExact ? findExactPoint : rules.hasZones ? findZonePoint : findRowPoint;
  const found = findPoint(findFacts(game.after(-1), square), moment, who);
  const { note = '', ...step } = { ...found, ...findMissedSquare(moment) };
  const point = step.fact ? REVIEW.point(describeFact(step.fact, rules, who(turn))) : '';
  const isLast = moves.length === line.moves.length;
  const end = isLast && (isExact ? 'It is a draw from here.' : sumUp(moment, who));
  const text = fitLesson([move, point, note, end], [move, point, end], [move, end]);
  return { ...step, text, glimpse: isExact || isLast || step.isKey ? undefined : move };
}

function countPlayed({ game, start }: Moment): number {
  return game.moves.length - start.moves.length;
}

function findExactPoint([fact]: Fact[], moment: Moment): Point {
  const isForced = !fact && countPlayed(moment) === 1 && moment.line.winner !== null;
  return { fact, note: isForced ? 'The win is forced now.' : '' };
}

/** One side's threats, and the other's blocks. */
function findRowPoint(facts: Fact[], moment: Moment): Point {
  const played = countPlayed(moment);
  if (played % 2 === 0) {
    const fact = facts.find(isBlock) ?? facts[0];
    if (!fact) return { note: moment.line.winner === null ? '' : 'No move stops the win now.' };
    return { fact, note: findWinningMoves(moment.game).length > 0 ? 'But one way is left.' : '' };
  }
  const fact =
    findKind(facts, 'forks', 'double-threat', 'four', 'open-three') ??
    findKind(facts, 'blocks', 'stops-fork') ??
    facts.find((it) => !isBlock(it)) ??
    facts[0];
  const isKey = played === 1 || fact?.kind === 'double-threat' || fact?.kind === 'forks';
  return { fact, isKey, note: fact && isKey ? explainFact(fact) : '' };
}

/** The small boards that are won, and the trap that leads there. */
function findZonePoint(facts: Fact[], moment: Moment, who: Cast): Point {
  const { game, line, start } = moment;
  const played = countPlayed(moment);
  const win = findKind(facts, 'wins-zone');
  if (played === findTrap(start, line.moves.slice(start.moves.length))) {
    const note = `Each move that is left to ${nameObject(who(game.turn))} gives away a board or a free choice.`;
    return { fact: win, note, isKey: true, isTrap: true };
  }
  const isTaken = listZoneWins(game).includes(line.moves[game.moves.length] ?? -1);
  const gift = isTaken ? facts.find(isDrawback) : undefined;
  const fact = win ?? gift ?? findKind(facts, 'blocks-zone', 'zone-threat');
  const note = fact
    ? ''
    : `That sends ${nameObject(who(game.turn))} to ${targetName(game.openZones)}.`;
  return { fact, note, isKey: played === 1 || (win && played % 2 === 1) };
}

/** The moment at which an attack comes to the square that the better move takes from it. */
function findMissedSquare({ lesson, game, start }: Moment): Point | undefined {
  const { before, player } = lesson;
  if (before.isExact || start.turn === player || game.moves.at(-1) !== before.line[0])
    return undefined;
  if (!['cuts-attack', 'other-side'].includes(findLesson(lesson).cure.kind)) return undefined;
  const isLate = game.turn !== player;
  const note = isLate
    ? 'That is the better move, but too late.'
    : 'The better move takes this square first.';
  return { note, isKey: true };
}

function describeEnd(moment: Moment): string {
  const { lesson, game } = moment;
  const [line] = game.winningLines;
  if (!line) return PLAY.drawn;
  const cause = squareName(game.moves[lesson.from.moves.length] ?? 0, game.rules);
  const isLong = !lesson.before.isExact && countPlayed(moment) > 1;
  return joinSentences(
    describeLine(line, game.rules),
    isLong && `After ${cause}, nothing could stop a win.`,
  );
}

/** By the end of an estimate, the coach may know more of that position than the lesson did. */
function sumUp({ lesson, start }: Moment, who: Cast): string {
  const { player, before, after } = lesson;
  if (start.turn === player || before.result || after.chance < 0.5)
    return compareMoves(lesson, who);
  const { name, isYou } = who(start.turn);
  return `${isYou ? 'You are' : `${name} is`} ${before.chance < 0.5 ? 'further ' : ''}ahead now, and ${nameBetter(lesson)} looks better.`;
}
