import { advance, other } from '../rules/board';
import type { Board, Player, Position, Square } from '../rules/board';
import type { Game, Move } from '../rules/game';
import { winningSquares } from '../rules/lines';
import { SQUARE_NAMES, squareLabel } from '../rules/notation';
import { analyze, bestMoves, evaluate, type MoveOutcome, type Result } from '../search/solver';
import { findHint, type Hint, outcomeLabel } from './hint';

/** Only a blunder changes the result. "Slower" still wins; "weaker" loses a lost game sooner. */
export type Grade = 'best' | 'forced' | 'slower' | 'weaker' | 'blunder';

export interface GradedMove extends Move {
  readonly grade: Grade;
  /** For a blunder: what it cost, and what was better. */
  readonly comment: string | null;
}

/** All that the coach knows of a game. It is plain data, so it can come from another thread. */
export interface Report {
  readonly hint: Hint | null;
  readonly moves: readonly GradedMove[];
  /** The position at the start, and after each move. */
  readonly positions: readonly {
    readonly board: Board;
    readonly favorite: Player | null;
    readonly outcomes: readonly (MoveOutcome & { readonly label: string })[];
  }[];
}

export function reportOn(game: Game): Report {
  const steps = Array.from({ length: game.moves.length + 1 }, (_, count) => game.after(count));
  const positions = steps.map((step) => ({
    board: step.board,
    favorite: favorite(step),
    outcomes: analyze(step).map((move) => ({ ...move, label: outcomeLabel(move) })),
  }));
  return { hint: findHint(game), moves: gradeMoves(game), positions };
}

/** The part of a report that holds for a game that has changed since: up to where they differ. */
export function stillTrue({ moves, positions }: Report, game: Game): Report {
  const differs = positions.findIndex(
    (it, at) => String(it.board) !== String(game.after(at).board),
  );
  const same = differs < 0 ? positions : positions.slice(0, differs);
  return { hint: null, positions: same, moves: moves.slice(0, Math.max(same.length - 1, 0)) };
}

export function gradeMoves(game: Game): GradedMove[] {
  return game.history.map((move, index) => {
    const before = game.after(index);
    const grade = gradeMove(before, move.square);
    return { ...move, grade, comment: grade === 'blunder' ? commentOn(before, move.square) : null };
  });
}

/** Who wins from here under perfect play, or null for a draw. */
export function favorite(position: Position): Player | null {
  const { result } = evaluate(position);
  if (result === 'draw') return null;
  return result === 'win' ? position.turn : other(position.turn);
}

function gradeMove(position: Position, square: Square): Grade {
  if (favorite(advance(position, square)) !== favorite(position)) return 'blunder';

  const { result } = evaluate(position);
  if (!bestMoves(position).some((move) => move.square === square)) {
    return result === 'win' ? 'slower' : 'weaker';
  }
  const blocks = winningSquares(position.board, other(position.turn)).includes(square);
  const wins = winningSquares(position.board, position.turn).includes(square);
  return !wins && (blocks || analyze(position).length === 1) ? 'forced' : 'best';
}

function commentOn(position: Position, square: Square): string {
  const [best] = bestMoves(position) as [MoveOutcome];
  const had = best.result;
  const got: Result = favorite(advance(position, square)) === null ? 'draw' : 'loss';
  const keeps = had === 'win' ? 'wins' : 'holds';
  const only = analyze(position).filter((move) => move.result === had).length === 1;
  const better = only ? `Only the ${SQUARE_NAMES[best.square]}` : squareLabel(best.square);
  return `A ${had} became a ${got}. ${better} ${keeps}.`;
}
