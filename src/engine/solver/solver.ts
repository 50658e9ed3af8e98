/** The classic board, searched to the end by minimax. */

import { type MoveOutcome, type Outcome, REVERSED } from '../engine';
import { advance, type Position, type Square } from '../rules/board';
import { findWinner, legalMoves } from '../rules/lines';

// The game bounds this table: with either player starting, there are under 11,000 positions.
const solved = new Map<number, readonly MoveOutcome<Square>[]>();

/** Every legal move with its exact outcome, in square order. `plies` includes the move itself. */
export function analyze(position: Position): readonly MoveOutcome<Square>[] {
  const key = position.board.reduce<number>((sum, cell) => sum * 3 + (cell ?? 2), position.turn);
  let moves = solved.get(key);
  if (!moves) {
    moves = Object.freeze(
      legalMoves(position.board).map((square) => {
        const { result, plies } = evaluate(advance(position, square));
        return Object.freeze({ square, result: REVERSED[result], plies: plies + 1 });
      }),
    );
    solved.set(key, moves);
  }
  return moves;
}

/** The moves that win quickest, or else draw, or else lose slowest. */
export function bestMoves(position: Position): MoveOutcome<Square>[] {
  const moves = analyze(position);
  const best = Math.max(...moves.map(worth));
  return moves.filter((move) => worth(move) === best);
}

export function evaluate(position: Position): Outcome {
  const [best] = bestMoves(position);
  if (best) return best;
  const result = findWinner(position.board) === null ? 'draw' : 'loss';
  return { result, plies: 0 };
}

export function worth({ result, plies }: Outcome): number {
  if (result === 'draw') return 0;
  return result === 'win' ? 10 - plies : plies - 10;
}
