/** The best move, and why. */

import type { Assessment } from '../engine/engine';
import { isDrawback } from '../engine/facts/fact';
import { findFacts } from '../engine/facts/facts';
import type { Game } from '../engine/rules/game';
import { squareLabel } from '../engine/rules/notation';
import { joinSentences } from '../util/text';
import { BY_MARKS, describeFacts } from './reasons';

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
