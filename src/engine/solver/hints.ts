import { type Hint, type MoveOutcome, type Reason, REASONS } from '../engine';
import { advance, freeSquares, other } from '../rules/board';
import type { Board, Player, Position, Square } from '../rules/board';
import { countLines, winningSquares } from '../rules/lines';
import { analyze, bestMoves } from './solver';

/** Perfect play to the end. Of the best moves, it takes the one that is easiest to explain. */
export function findBestLine(position: Position): Hint[] {
  const rank = ({ reason }: Hint): number => REASONS.indexOf(reason);
  const [hint] = bestMoves(position)
    .map((move) => ({ square: move.square, reason: explainMove(position, move) }))
    .sort((a, b) => rank(a) - rank(b) || countLines(b.square) - countLines(a.square));
  return hint ? [hint, ...findBestLine(advance(position, hint.square))] : [];
}

export function explainMove(position: Position, move: MoveOutcome<Square>): Reason {
  const { board, turn } = position;
  const { square, result, plies } = move;
  const opponent = other(turn);
  if (result === 'win' && plies === 1) return 'wins';
  if (winningSquares(board, opponent).includes(square)) return 'blocks';
  if (result === 'loss') return 'delays-loss';
  if (result === 'win') return findForks(board, turn).includes(square) ? 'forks' : 'forces-win';

  const canFork = (cells: Board): boolean => findForks(cells, opponent).length > 0;
  if (canFork(board) && !canFork(advance(position, square).board)) return 'stops-fork';
  const draws = analyze(position).filter((each) => each.result === 'draw');
  return draws.length === 1 ? 'only-draw' : 'holds-draw';
}

/** The squares where `player` makes two threats, and the opponent cannot win first. */
function findForks(board: Board, player: Player): Square[] {
  return freeSquares(board).filter((square) => {
    const after = board.with(square, player);
    const threats = (side: Player): number => winningSquares(after, side).length;
    return threats(player) >= 2 && threats(other(player)) === 0;
  });
}
