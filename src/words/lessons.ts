/** Why a move is good, and why another was not. */

import type { Assessment } from '../engine/engine';
import { type Fact, isDrawback } from '../engine/facts/fact';
import { findFacts } from '../engine/facts/facts';
import { ESTIMATED_MOVES, listBetterMoves, type Turn } from '../engine/report';
import { other, type Player, type Square } from '../engine/rules/board';
import type { Game } from '../engine/rules/game';
import { countLines, winningSquares } from '../engine/rules/lines';
import { MARKS, squareLabel, squareName, zoneName } from '../engine/rules/notation';
import { joinSentences } from '../util/text';
import { nameObject, type Who } from './game';
import { describeFact } from './reasons';

const MOST_NAMED = 4;
/** The characters that fit above a phone's board. */
const LONGEST_LESSON = 158;
const EITHER = new Intl.ListFormat('en', { type: 'disjunction' });

/** The replies that explain by themselves why a move was bad, and the facts that explain little. */
const ATTACKS: Fact['kind'][] = [
  'wins',
  'forks',
  'wins-zone',
  'double-threat',
  'four',
  'open-three',
  'tight-send',
];
const QUIET: Fact['kind'][] = ['three', 'open-two'];

/** How the players are called. */
export type Cast = (player: Player) => Who;

/** Where there are no names, as in the terminal. */
const BY_MARKS: Cast = (player) => ({ name: MARKS[player], isYou: false });

export function formatChance(chance: number): string {
  return `${Math.round(100 * chance)}%`;
}

/** What a move does, as in "wins the center board, but gives Bo a free choice". It may be empty. */
export function describeFacts(game: Game, square: number, who: Cast, most = 2): string {
  const facts = findFacts(game, square).slice(0, most);
  const say = (fact: Fact): string => describeFact(fact, game.rules, who(other(game.turn)));
  const [first, second] = facts;
  if (!first || !second) return first ? say(first) : '';
  return `${say(first)}, ${isDrawback(second) ? 'but' : 'and'} ${say(second)}`;
}

/** The most telling thing in a move's favor, if there is any. */
export function describeMerit(game: Game, square: number, who: Cast): string {
  const [fact] = findFacts(game, square);
  return fact && !isDrawback(fact) ? describeFact(fact, game.rules, who(other(game.turn))) : '';
}

/** The best move of a game that is not over, and its reason. */
export function explainHint(game: Game, found: Assessment, who = BY_MARKS): string {
  const [square = 0] = found.line;
  const name = squareLabel(square, game.rules);
  const [fact] = findFacts(game, square);
  const facts = describeFacts(game, square, who);
  if (!fact || isDrawback(fact))
    return joinSentences(`${name} ${judge(found)}.`, fact && `It ${facts}.`);
  // On classic, one fact tells all.
  if (found.isExact) return `${name} ${describeFacts(game, square, who, 1)}.`;
  if (found.result === 'loss') return `${name} ${facts}. Every move loses, though.`;
  const isPlain = ['wins', 'forks'].includes(fact.kind);
  return `${name} ${facts}.${found.result === 'win' && !isPlain ? ' That wins by force.' : ''}`;
}

function judge({ result, moves, isExact }: Assessment): string {
  if (!result) return 'looks best, by estimate';
  if (result === 'win') return 'leads to a forced win';
  if (result === 'loss')
    return `${isExact ? 'holds out longest' : 'is worth a try'}, but every move loses`;
  const isOnly = isExact && moves[1]?.result !== 'draw';
  return isOnly ? 'is the only move that holds the draw' : 'keeps the game even';
}

/** What a mistake did, and what would have been better. The board shows neither. */
export function explainMistake(turn: Turn, who = BY_MARKS): string {
  if (turn.before.isExact) return joinSentences(describeExactHarm(turn), describeExactCure(turn));
  return joinSentences(`It ${describeHarm(turn, who)}.`, describeCure(turn, who));
}

/** The same for a board that has the better squares in green, and a forced win in numbers. */
export function explainLesson(turn: Turn, who: Cast): string {
  const { from, square, player, before, after } = turn;
  const opponent = who(other(player));
  const isLost = after.result === 'win';
  if (before.isExact) {
    const harm = isLost ? describeForcedWin(turn, opponent) : describeExactHarm(turn);
    return joinSentences(harm, describeExactCure(turn));
  }
  const harm = `${squareLabel(square, from.rules)} ${describeHarm(turn, who)}.`;
  const blow = isLost ? describeBlow(turn, who) : '';
  const how = harm.endsWith('force a win.') ? `how${blow && `: ${blow}`}` : 'the win';
  const numbers = isLost && after.line.length > 1 && `The numbers show ${how}.`;
  const cure = describeCure(turn, who, ' (green)');
  const whole = joinSentences(harm, numbers, cure);
  return whole.length > LONGEST_LESSON ? joinSentences(harm, cure) : whole;
}

/** What speaks against a move, as the rest of a sentence that begins with it. */
export function describeHarm(turn: Turn, who: Cast): string {
  const { from, square, player, before, after } = turn;
  const { rules } = from;
  const [mover, opponent] = [who(player), who(other(player))];
  if (before.plies === 1) return 'misses a win at once';
  if (before.result === 'win' && after.result !== 'win')
    return after.result ? 'misses a forced win' : 'seems to miss a forced win';

  const send = findFacts(from, square).find(isDrawback);
  const reply = findReply(turn);
  // A single threat can be answered, and so does not explain a forced win.
  const isPrelude =
    after.result === 'win' && (reply?.kind === 'four' || reply?.kind === 'open-three');
  if (reply && ATTACKS.includes(reply.kind) && !isPrelude) {
    const name = squareName(after.line[0] ?? 0, rules);
    // The board has the line, and a fork is named by whether it is in one.
    const fact = reply.kind === 'forks' ? reply : { ...reply, line: undefined };
    const deed = describeFact(fact, rules, mover);
    return send?.kind === 'free-choice'
      ? `${describeFact(send, rules, opponent)}, and ${name} ${deed}`
      : `lets ${nameObject(opponent)} play ${name}, which ${deed}`;
  }
  if (send) return describeFact(send, rules, opponent);
  if (after.result === 'win') return `lets ${nameObject(opponent)} force a win`;
  const needed = findNeededZone(turn);
  if (needed !== undefined)
    return `sends ${nameObject(opponent)} to ${zoneName(needed)}, the last one needed for a line`;
  const zone = findLostZone(turn);
  if (zone !== undefined) return `seems to give ${nameObject(opponent)} ${zoneName(zone)} soon`;
  const fall = `${formatChance(before.chance)} to ${formatChance(1 - after.chance)}`;
  return `cuts ${mover.isYou ? 'your' : `${mover.name}’s`} chances from about ${fall}`;
}

function describeCure(turn: Turn, who: Cast, pointer = ''): string {
  const { from, before, after } = turn;
  const better = listBetterMoves(turn).sort((a, b) => a - b);
  const names = better.map((square) => squareName(square, from.rules));
  const any = (better.length > MOST_NAMED ? 'Many squares' : EITHER.format(names)) + pointer;
  const reason = better.length === 1 && before.plies !== 1 && findMerit(turn, better[0] ?? 0, who);
  if (before.result) {
    // A block wins nothing by itself.
    if (before.result === 'win' && reason && isDefense(from, better[0] ?? 0))
      return `${any} ${reason}, and keeps a forced win.`;
    const proof = before.result === 'win' ? 'won' : 'held the draw';
    return `${any} would have ${proof}${reason ? `: it ${reason}` : ''}.`;
  }
  if (reason) return `${any} looks better: it ${reason}.`;
  return after.result === 'win'
    ? `After ${any}, the coach finds no such win.`
    : `${any} looks better, by estimate.`;
}

function isDefense(game: Game, square: number): boolean {
  return /^(blocks|stops)/.test(findFacts(game, square)[0]?.kind ?? '');
}

/** What speaks for a move in place of a mistake. */
function findMerit({ from, player, after }: Turn, square: number, who: Cast): string {
  const opponent = who(other(player));
  const [fact] = findFacts(from, square);
  const place = after.line.indexOf(square);
  const isNeeded =
    !from.rules.hasZones && place % 2 === 0 && (place === 0 || after.result === 'win');
  if (isNeeded && (!fact || QUIET.includes(fact.kind)))
    return `takes a square that ${opponent.isYou ? 'you need' : `${opponent.name} needs`}`;
  return describeMerit(from, square, who);
}

/** Which of the numbers of a forced line cannot be answered, as in "5 makes two threats at once". */
function describeBlow({ from, square, player, after }: Turn, who: Cast): string {
  let game = from.play(square);
  for (const [at, next] of after.line.entries()) {
    const [fact] = game.turn === player ? [] : findFacts(game, next);
    if (fact?.kind === 'double-threat' || fact?.kind === 'forks')
      return `${at + 1} ${describeFact(fact, from.rules, who(player))}`;
    game = game.play(next);
    if (game.rules.hasZones && game.winner !== null)
      return `${at + 1} wins ${zoneName(game.rules.findZone(next))}`;
  }
  return '';
}

/** The small board to which a move sends the opponent, if winning it would win them the game. */
function findNeededZone({ from, square }: Turn): number | undefined {
  const { rules, board, turn, openZones } = from.play(square);
  if (!rules.hasZones || openZones.length !== 1) return undefined;
  const winners = rules.zones(board).map(({ winner }) => winner);
  return winningSquares(winners, turn).find((zone) => zone === openZones[0]);
}

/** The first small board that is won in the best play after a move, if the opponent wins it. */
function findLostZone({ from, square, player, after }: Turn): number | undefined {
  let game = from.play(square);
  for (const next of game.rules.hasZones ? after.line.slice(0, ESTIMATED_MOVES) : []) {
    const [fact] = findFacts(game, next);
    if (fact?.kind === 'wins-zone') return game.turn === player ? undefined : fact.zone;
    game = game.play(next);
  }
  return undefined;
}

/** The most telling thing that the best reply to a move does. */
function findReply({ from, square, after }: Turn): Fact | undefined {
  const [reply] = after.line;
  return reply === undefined ? undefined : findFacts(from.play(square), reply)[0];
}

/** The solver's line is the quickest win. */
function describeForcedWin(turn: Turn, { name, isYou }: Who): string {
  const { length } = turn.after.line;
  if (length === 1) return `${isYou ? 'You' : name} can win at once.`;
  const means = findReply(turn)?.kind === 'forks' ? ', with a fork' : '';
  const wins = isYou ? 'You win' : `${name} wins`;
  return `${wins} by force in ${Math.ceil(length / 2)} moves${means}.`;
}

function describeExactHarm(turn: Turn): string {
  if (turn.after.result !== 'win' || turn.before.plies === 1) return '';
  const kind = findReply(turn)?.kind;
  if (kind === 'wins') return 'It does not block.';
  return kind === 'forks' ? 'It allows a fork.' : 'It allows a forced win.';
}

function describeExactCure(turn: Turn): string {
  const { from, before } = turn;
  const [best = 0] = before.line;
  if (before.plies === 1) return `${squareLabel(best, from.rules)} would have won at once.`;
  return `${nameBetterSquares(turn)} ${before.result === 'win' ? 'wins' : 'holds the draw'}.`;
}

/** "Only the center", "Only a corner" if any will do, or else a list, if that is short. */
function nameBetterSquares(turn: Turn): string {
  const { legalMoves, rules } = turn.from;
  const better = listBetterMoves(turn).sort((a, b) => a - b);
  const areAllOn = (lines: number): boolean =>
    String(better) === String(legalMoves.filter((at) => countLines(at as Square) === lines));
  if (better.length > 1) {
    if (areAllOn(3)) return 'Only a corner';
    if (areAllOn(2)) return 'Only an edge';
    if (better.length === legalMoves.length - 1) return 'Any other square';
    if (better.length > 3) return `Each of ${better.length} other squares`;
  }
  const names = better.map((square) => squareName(square, rules).replace(/^center/, 'the $&'));
  return `Only ${names.join(', ').replace(/, (?!.*,)/, ' or ')}`;
}
