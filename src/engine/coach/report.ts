import type { Player } from '../rules/board';
import type { Game } from '../rules/game';
import { analyze, type MoveOutcome } from '../search/solver';
import { findHint, type Hint, outcomeLabel } from './hint';
import { favorite, type GradedMove, gradeMoves } from './review';

/** All that the coach knows of a game. It is plain data, so it can come from another thread. */
export interface Report {
  readonly hint: Hint | null;
  readonly moves: readonly GradedMove[];
  /** The position at the start, and after each move. */
  readonly positions: readonly {
    readonly favorite: Player | null;
    readonly outcomes: readonly (MoveOutcome & { readonly label: string })[];
  }[];
}

export function reportOn(game: Game): Report {
  const positions = Array.from({ length: game.moves.length + 1 }, (_, count) => ({
    favorite: favorite(game.after(count)),
    outcomes: analyze(game.after(count)).map((move) => ({ ...move, label: outcomeLabel(move) })),
  }));
  return { hint: findHint(game), moves: gradeMoves(game), positions };
}
