/** The lesson of a mistake in ultimate, where two moves differ most in where they send. */

import type { Turn } from '../report';
import { other, type Player } from '../rules/board';
import { type Game, playAll } from '../rules/game';
import { winningSquares } from '../rules/lines';
import { type Fact, findKind, isDrawback } from './fact';
import { compareFacts, findFacts, followLine } from './facts';
import type { Cure, Harm, Lesson } from './lesson';
import { countSafeMoves, findPairs, findTrap, isBait, listZoneWins } from './zone-facts';

/** How far ahead the best play is trusted to win a small board. */
const GAIN_PLIES = 7;

export function findZoneLesson(turn: Turn): Lesson {
  const harm = findHarm(turn);
  return { harm, cure: findCure(turn, harm) };
}

function findHarm({ from, square, before, after }: Turn): Harm {
  const game = from.play(square);
  const [reply = []] = followLine(game, after.line.slice(0, 1));
  const win = findKind(reply, 'wins', 'wins-zone');
  if (win) return { kind: 'reply', fact: win, zone: win.zone, plies: 1 };

  const target = findTarget(game);
  const winners = game.rules.zones(game.board).map(({ winner }) => winner);
  const needed: number[] = winningSquares(winners, game.turn);
  if (target !== undefined && needed.includes(target)) return { kind: 'needed-zone', zone: target };
  const tight = findKind(reply, 'tight-send');
  // It costs something only with the move that follows it, and the reply to that.
  if (tight) return { kind: 'reply', fact: tight, plies: 3 };
  if (target === undefined && findTarget(from.play(before.line[0] ?? square)) !== undefined)
    return { kind: 'free-choice', fact: findKind(findFacts(from, square), 'wins-zone') };

  if (after.result !== 'win') {
    const gain = findGain(game, after.line);
    return gain ? { kind: 'lost-zone', ...gain } : { kind: 'unclear' };
  }
  const last = game.rules.findZone(after.line.at(-1) ?? 0);
  if (needed.includes(last)) return { kind: 'last-zone', zone: last };
  return { kind: findTrap(game, after.line) === undefined ? 'unclear' : 'trap' };
}

function findCure(turn: Turn, harm: Harm): Cure {
  const { from, square, before, after } = turn;
  const [better = square] = before.line;
  const { own, all, facts } = compareFacts(from, [square, better], isAlike);
  const block = findKind(facts, 'blocks-zone');
  const rescue = block?.zone === harm.zone ? block : undefined;
  const win = findKind(facts, 'wins', 'wins-zone') ?? rescue;
  if (win?.kind === 'wins-zone' && findKind(own, 'wins-zone')) return compareWins(turn, win);
  if (win) return { kind: 'fact', fact: win };

  const isAverted = !from.play(better).legalMoves.includes(after.line[0] ?? -1);
  if (harm.fact?.kind === 'wins' && isAverted) return { kind: 'averts' };

  const hasDrawback = own.some(isDrawback);
  const safe = hasDrawback ? findKind(facts, 'safe-send') : undefined;
  const send = findKind(facts, 'tight-send') ?? safe;
  if (send) return { kind: findKind(all, 'wins-zone') ? 'same-zone' : 'fact', fact: send };
  const ahead = findWonZone(turn) ?? compareGifts(turn, harm) ?? findKeptZone(turn, harm);
  if (ahead) return ahead;
  if (block) return { kind: 'fact', fact: block };
  const place = after.line.slice(0, GAIN_PLIES).indexOf(better);
  if (place % 2 === 0) return { kind: 'cuts-attack' };

  // A threat is too little to explain a proof, or to set against a small board that was won.
  const isQuiet = !after.result && !hasDrawback && !findKind(own, 'wins-zone', 'zone-threat');
  const threat = isQuiet ? findKind(facts, 'zone-threat') : undefined;
  if (threat) return { kind: 'fact', fact: threat };
  const isTighter = countSafeMoves(from.play(better)) < countSafeMoves(from.play(square));
  return { kind: isTighter ? 'tighter-send' : 'unclear' };
}

/** Where the mistake wins a small board too, it matters which one the opponent can use. */
function compareWins({ from, square, after }: Turn, fact: Fact): Cure {
  const { rules } = from;
  const lines = after.result === 'win' ? playAll(from, [square, ...after.line]).winningLines : [];
  const isNeeded = rules.findZones(lines.flat()).some((zone) => zone === fact.zone);
  return { kind: isNeeded ? 'denies-zone' : 'fact', fact: { ...fact, lines: [] } };
}

/** A small board that the mover wins soon after the better move, and not after the mistake. */
function findWonZone({ from, square, player, before, after }: Turn): Cure | undefined {
  const gain = findGain(from, before.line);
  const isWonAnyway = gain && findOwner(from, [square, ...after.line], gain.zone) === player;
  return gain && !isWonAnyway ? { kind: 'won-zone', ...gain } : undefined;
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

/** The small board that the mistake costs, if the better move keeps the opponent from it. */
function findKeptZone(
  { from, square, player, before }: Turn,
  { kind, zone, plies = 1 }: Harm,
): Cure | undefined {
  // Beyond the end of the better line, nothing is known.
  if (zone === undefined || kind === 'last-zone' || before.line.length <= plies) return undefined;
  const wins = listZoneWins(from.play(before.line[0] ?? square));
  const isOffered = from.rules.findZones(wins).includes(zone);
  const isLost = isOffered || findOwner(from, before.line, zone) === other(player);
  return isLost ? undefined : { kind: 'kept-zone', zone, plies: plies + 1 };
}

function findOwner(game: Game, line: readonly number[], zone = 0): Player | null {
  return game.rules.zones(playAll(game, line).board)[zone]?.winner ?? null;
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
