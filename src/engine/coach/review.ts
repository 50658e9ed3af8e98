import type { AnyGame, AnyMove } from '../rules/any-game';
import {
  advance,
  type Board,
  other,
  type Player,
  type Position,
  type Square,
} from '../rules/board';
import type { Game } from '../rules/game';
import { winningSquares } from '../rules/lines';
import { analyze, bestMoves, evaluate, type MoveOutcome } from '../search/solver';
import { findHint, type Hint } from './hint';
import { type Lesson, lessonOf } from './lesson';

/** Only a blunder changes the result. "Slower" still wins; "weaker" loses a lost game sooner. "Good" and "doubtful" are estimates. */
export type Grade = 'best' | 'forced' | 'slower' | 'weaker' | 'good' | 'doubtful' | 'blunder';

export interface GradedMove extends AnyMove {
  readonly grade: Grade;
  /** A blunder has one, and so may the worst move of a game that has none. */
  readonly lesson: Lesson | null;
}

/** All that the coach knows of a game. It is plain data, so it can come from another thread. */
export interface Report {
  readonly hint: Hint | null;
  readonly moves: readonly GradedMove[];
  /** The position at the start, and after each move, as far as the analysis has come. */
  readonly positions: readonly Prospect[];
  /** The last position, which may be known before the others. */
  readonly latest?: Prospect | undefined;
}

export interface Prospect {
  readonly board: Board;
  /** X's expected share of the point: 1, ½ or 0 where the result is proven. */
  readonly chance: number;
  readonly isProven: boolean;
  readonly outcomes: readonly MoveOutcome[];
}

export function reportOn(game: Game): Report {
  const steps = Array.from({ length: game.moves.length + 1 }, (_, count) => game.after(count));
  const positions = steps.map((step) => ({
    board: step.board,
    chance: 1 - (favorite(step) ?? 0.5),
    isProven: true,
    outcomes: analyze(step),
  }));
  return { hint: findHint(game), moves: gradeMoves(game), positions };
}

/** The part of a report that holds for a game that has changed since: up to where they differ. */
export function stillTrue({ moves, positions }: Report, game: AnyGame): Report {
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
    return { ...move, grade, lesson: grade === 'blunder' ? lessonOf(before, move.square) : null };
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
