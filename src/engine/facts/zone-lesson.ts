/** The lesson of a mistake in ultimate, where two moves differ most in where they send. */

import type { Turn } from '../report';
import { other } from '../rules/board';
import { type Game, playAll } from '../rules/game';
import { winningSquares } from '../rules/lines';
import { type Fact, findKind, isDrawback } from './fact';
import { findFacts, followLine } from './facts';
import type { Cure, Harm, Lesson } from './lesson';
import { countSafeMoves, findPairs, isBait, listZoneWins } from './zone-facts';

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
  const gift = compareGifts(turn, harm);
  if (gift) return gift;
  const kept = findKeptZone(turn, harm);
  if (kept !== undefined) return { kind: 'kept-zone', zone: kept };

  // A threat is too little to explain a proof, or to set against a small board that was won.
  const isQuiet = !after.result && !isGift && !findKind(own, 'wins-zone', 'zone-threat');
  const fact = block ?? (isQuiet ? findKind(facts, 'zone-threat') : undefined);
  if (fact) return { kind: 'fact', fact };
  const zone = findTarget(from.play(better));
  const isTighter = countSafeMoves(from.play(better)) < countSafeMoves(from.play(square));
  return zone !== undefined && isTighter ? { kind: 'tighter-send', zone } : { kind: 'unclear' };
}

/** Why the small board that the better move lets the opponent win is the right one to give. */
function compareGifts({ from, square, before }: Turn, { fact }: Harm): Cure | undefined {
  const game = from.play(before.line[0] ?? square);
  const zone = findTarget(game);
  if (zone === undefined || listZoneWins(game).length === 0) return undefined;
  if (fact?.kind === 'wins-zone' && fact.lines?.length && findPairs(game, zone).length === 0)
    return { kind: 'smaller-gift', zone };
  const isOnlyBait = fact?.kind === 'wins-zone' && isBait(game) && !isBait(from.play(square));
  return isOnlyBait ? { kind: 'bait', zone } : undefined;
}

/** A small board that the harm is about, which the opponent does not win after the better move. */
function findKeptZone(turn: Turn, { kind, fact, zone }: Harm): number | undefined {
  const { from, square, player, before, after } = turn;
  const { rules } = from;
  const named =
    kind === 'lost-line' ? rules.findZones(fact?.lines?.flat() ?? []) : [fact?.zone ?? zone];
  const namesNone = ['unclear', 'free-choice'].includes(kind) || fact?.kind === 'tight-send';
  const zones = rules.zones(playAll(from, before.line).board);
  // Beyond the end of the better line, nothing is known.
  return followLine(from, [square, ...after.line].slice(0, before.line.length))
    .flatMap((facts, at) => (at % 2 === 1 ? (findKind(facts, 'wins-zone')?.zone ?? []) : []))
    .find((lost) => (namesNone || named.includes(lost)) && zones[lost]?.winner !== other(player));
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

/** The small board to play in, if there is no choice. */
function findTarget({ openZones }: Game): number | undefined {
  return openZones.length === 1 ? openZones[0] : undefined;
}
