/** The lesson of a mistake on classic, where every move's result is known. */

import type { Fact } from '../engine/facts/fact';
import { findFacts } from '../engine/facts/facts';
import { listBetterMoves, type Turn } from '../engine/report';
import type { Square } from '../engine/rules/board';
import { countLines } from '../engine/rules/lines';
import { squareLabel, squareName } from '../engine/rules/notation';
import type { Who } from './game';

/** The solver's line is the quickest win. */
export function describeForcedWin(turn: Turn, { name, isYou }: Who): string {
  const { length } = turn.after.line;
  if (length === 1) return `${isYou ? 'You' : name} can win at once.`;
  const means = findReply(turn)?.kind === 'forks' ? ', with a fork' : '';
  const wins = isYou ? 'You win' : `${name} wins`;
  return `${wins} by force in ${Math.ceil(length / 2)} moves${means}.`;
}

export function describeExactHarm(turn: Turn): string {
  if (turn.after.result !== 'win' || turn.before.plies === 1) return '';
  const kind = findReply(turn)?.kind;
  if (kind === 'wins') return 'It does not block.';
  return kind === 'forks' ? 'It allows a fork.' : 'It allows a forced win.';
}

export function describeExactCure(turn: Turn): string {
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

/** The most telling thing that the best reply to a move does. */
function findReply({ from, square, after }: Turn): Fact | undefined {
  const [reply] = after.line;
  return reply === undefined ? undefined : findFacts(from.play(square), reply)[0];
}
