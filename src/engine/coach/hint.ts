import {
  advance,
  type Board,
  freeSquares,
  other,
  type Player,
  type Position,
  type Square,
} from '../rules/board';
import { lineCount, winningSquares } from '../rules/lines';
import { squareLabel } from '../rules/notation';
import type { Rules } from '../rules/rules';
import { CLASSIC } from '../rules/variants';
import { analyze, bestMoves, type MoveOutcome, type Outcome } from '../search/solver';

/** Why a move is good, most telling first. */
const REASONS = {
  wins: 'wins the game',
  blocks: 'blocks three in a row',
  forks: 'makes a fork: two ways to win',
  'forces-win': 'leads to a forced win',
  'stops-fork': 'stops a fork',
  'only-draw': 'is the only move that holds the draw',
  'holds-draw': 'keeps the game even',
  'delays-loss': 'holds out longest, but every move loses',
  loses: 'is worth a try, but every move loses',
  estimate: 'looks best, by estimate',
} as const;
export type Reason = keyof typeof REASONS;

export interface Hint {
  readonly square: number;
  readonly reason: Reason;
  readonly text: string;
}

export function hintOf<S extends number>(
  square: S,
  reason: Reason,
  rules: Rules,
): Hint & { readonly square: S } {
  return { square, reason, text: `${squareLabel(square, rules)} ${REASONS[reason]}.` };
}

/** The best move that is easiest to explain, or null once the game is over. */
export function findHint(position: Position): (Hint & { readonly square: Square }) | null {
  const order = Object.keys(REASONS);
  const hints = bestMoves(position).map((move) => {
    return hintOf(move.square, reasonFor(position, move), CLASSIC);
  });
  const rank = ({ reason }: Hint): number => order.indexOf(reason);
  hints.sort((a, b) => rank(a) - rank(b) || lineCount(b.square) - lineCount(a.square));
  return hints[0] ?? null;
}

/** "Wins in 2", "Draw" or "Loses in 3", counted in the winner's own moves. */
export function outcomeLabel({ result, plies }: Outcome): string {
  if (result === 'draw') return 'Draw';
  return `${result === 'win' ? 'Wins' : 'Loses'} in ${Math.ceil(plies / 2)}`;
}

function reasonFor(position: Position, { square, result, plies }: MoveOutcome): Reason {
  const { board, turn } = position;
  const opponent = other(turn);
  if (result === 'win' && plies === 1) return 'wins';
  if (winningSquares(board, opponent).includes(square)) return 'blocks';
  if (result === 'loss') return 'delays-loss';
  if (result === 'win') return forks(board, turn).includes(square) ? 'forks' : 'forces-win';

  const after = advance(position, square).board;
  if (forks(board, opponent).length > 0 && forks(after, opponent).length === 0) return 'stops-fork';
  const draws = analyze(position).filter((move) => move.result === 'draw');
  return draws.length === 1 ? 'only-draw' : 'holds-draw';
}

/** The squares where `player` makes two threats, and the opponent cannot win first. */
function forks(board: Board, player: Player): Square[] {
  return freeSquares(board).filter((square) => {
    const after = board.with(square, player);
    const threats = (side: Player): number => winningSquares(after, side).length;
    return threats(player) >= 2 && threats(other(player)) === 0;
  });
}
