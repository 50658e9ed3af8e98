/** The lesson of a mistake in ultimate, where two moves differ most in where they send. */

import type { Turn } from '../report';
import { type Game, playAll } from '../rules/game';
import { LINES, winningSquares } from '../rules/lines';
import { type Fact, findKind, isDrawback } from './fact';
import { findFacts, followLine } from './facts';
import type { Cure, Harm, Lesson } from './lesson';
import { countSafeMoves, isBait, listZoneWins } from './zone-facts';

/** How far ahead the best play is trusted to win a small board. */
const GAIN_PLIES = 7;

export function findZoneLesson(turn: Turn): Lesson {
  const harm = findHarm(turn);
  return { harm, cure: findCure(turn, harm) };
}

function findHarm({ from, square, after }: Turn): Harm {
  const game = from.play(square);
  const zone = findTarget(game);
  const [reply = []] = followLine(game, after.line.slice(0, 1));
  const fact = findKind(reply, 'wins', 'wins-zone', 'tight-send');
  // A tight send costs something only with the move that follows it, and the reply to that.
  if (fact) return { kind: 'reply', fact, zone, plies: fact.kind === 'tight-send' ? 3 : 1 };
  if (game.openZones.length > 1) return { kind: 'free-choice' };

  const winners = game.rules.zones(game.board).map(({ winner }) => winner);
  if (winningSquares(winners, game.turn).some((each) => each === zone))
    return { kind: 'needed-zone', zone };
  const lines = after.result === 'win' ? playAll(game, after.line).winningLines : [];
  if (lines.length > 0) return { kind: 'lost-line', fact: { kind: 'wins', lines }, zone };

  const gain = findGain(game, after.line);
  return gain ? { kind: 'lost-zone', ...gain } : { kind: 'unclear' };
}

function findCure(turn: Turn, harm: Harm): Cure {
  const { from, square, before, after } = turn;
  const [better = square] = before.line;
  const own = findFacts(from, square);
  const all = findFacts(from, better);
  const facts = all.filter((fact) => !own.some((it) => isAlike(it, fact)));
  const block = findKind(facts, 'blocks-zone');
  const isSaved = block?.zone === (harm.fact ?? harm).zone;
  const win = findKind(facts, 'wins', 'wins-zone') ?? (isSaved ? block : undefined);
  if (win) return { kind: 'fact', fact: win };

  const isGift = own.some(isDrawback);
  const send = findKind(facts, 'tight-send') ?? (isGift ? findKind(facts, 'safe-send') : undefined);
  if (send) return { kind: findKind(all, 'wins-zone') ? 'same-zone' : 'fact', fact: send };
  const gain = findGain(from, before.line);
  if (gain && !findKind(own, 'wins-zone')) return { kind: 'won-zone', ...gain };
  // A threat is too little to explain a proof, or to set against a small board that was won.
  const isQuiet = !after.result && !findKind(own, 'wins-zone', 'zone-threat');
  const fact = block ?? (isQuiet && !isGift ? findKind(facts, 'zone-threat') : undefined);
  return fact ? { kind: 'fact', fact } : compareSends(turn, harm);
}

function compareSends({ from, square, before }: Turn, harm: Harm): Cure {
  const [played, better] = [from.play(square), from.play(before.line[0] ?? square)];
  const zone = findTarget(better);
  if (zone === undefined || zone === findTarget(played)) return { kind: 'unclear' };
  const lost = harm.fact?.kind === 'wins-zone' ? harm.fact.zone : undefined;
  const isOffered = listZoneWins(better).length > 0;
  if (isOffered && lost !== undefined && rateZone(better, zone) < rateZone(played, lost))
    return { kind: 'smaller-gift', zone };
  if (isBait(better) && !isBait(played)) return { kind: 'bait', zone };
  const isTighter = countSafeMoves(better) < countSafeMoves(played);
  return { kind: isTighter ? 'tighter-send' : 'other-send', zone };
}

/** Sends are alike wherever they lead. */
function isAlike(one: Fact, another: Fact): boolean {
  return one.kind === another.kind && (one.zone === another.zone || one.kind === 'tight-send');
}

/** The first small board that is won in a line, if the player to move wins it. */
function findGain(game: Game, line: readonly number[]): Pick<Harm, 'zone' | 'plies'> | undefined {
  const wins = followLine(game, line.slice(0, GAIN_PLIES)).map((it) => findKind(it, 'wins-zone'));
  const first = wins.findIndex(Boolean);
  return first % 2 === 0 ? { zone: wins[first]?.zone, plies: first + 1 } : undefined;
}

/** What a small board is worth to the mover: a point for each line that is open, and each board in it. */
function rateZone({ rules, board, turn }: Game, zone: number): number {
  const zones = rules.zones(board);
  const isOwn = (at: number): boolean => zones[at]?.winner === turn;
  return LINES.filter((line) => line.every((at) => isOwn(at) || !zones[at]?.isClosed))
    .filter((line) => line.some((at) => at === zone))
    .reduce((sum, line) => sum + 1 + line.filter(isOwn).length, 0);
}

/** The small board to play in, if there is no choice. */
function findTarget({ openZones }: Game): number | undefined {
  return openZones.length === 1 ? openZones[0] : undefined;
}
