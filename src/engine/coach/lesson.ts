import { advance, freeSquares, other, type Position, type Square } from '../rules/board';
import { lineCount, winningSquares } from '../rules/lines';
import { SQUARE_NAMES, squareLabel } from '../rules/notation';
import { CLASSIC } from '../rules/variants';
import { analyze, evaluate, type Result } from '../search/solver';
import { findHint, type Hint } from './hint';

/** What there is to learn from a blunder. */
export interface Lesson {
  /** The result that the mover had, and the one after the move. */
  readonly had: Result;
  readonly got: Result;
  /** Every move that would have kept it. */
  readonly better: readonly number[];
  /** `complete` if all of this is proven, `proven` if other moves may be as good, or `estimate`. */
  readonly certainty: 'complete' | 'proven' | 'estimate';
  readonly why: string;
  /** The best play by both sides from the blunder to the end. */
  readonly refutation: readonly Hint[];
}

export function lessonOf(position: Position, blunder: Square): Lesson {
  const moves = analyze(position);
  const had = evaluate(position).result;
  const got = moves.find(({ square }) => square === blunder)?.result ?? had;
  const better = moves.filter(({ result }) => result === had).map(({ square }) => square);
  const refutation = bestLine(advance(position, blunder));
  const [win] = winningSquares(position.board, position.turn);
  const cure = `${subjectOf(better, position)} ${had === 'win' ? 'wins' : 'holds the draw'}.`;
  const harm = got === 'loss' ? `${harmOf(position, refutation[0])} ` : '';
  const why =
    win === undefined ? harm + cure : `${squareLabel(win, CLASSIC)} would have won at once.`;
  return { had, got, better, certainty: 'complete', why, refutation };
}

function bestLine(position: Position): Hint[] {
  const hint = findHint(position);
  return hint ? [hint, ...bestLine(advance(position, hint.square))] : [];
}

function harmOf({ board, turn }: Position, reply: Hint | undefined): string {
  if (winningSquares(board, other(turn)).length > 0) return 'It does not block.';
  return reply?.reason === 'forks' ? 'It allows a fork.' : 'It allows a forced win.';
}

/** "Only the center", "Only a corner" if any will do, or else a list, if that is short. */
function subjectOf(squares: readonly Square[], { board }: Position): string {
  const free = freeSquares(board);
  for (const [lines, kind] of [
    [3, 'a corner'],
    [2, 'an edge'],
  ] as const) {
    const ofKind = free.filter((square) => lineCount(square) === lines);
    if (squares.length > 1 && String(ofKind) === String(squares)) return `Only ${kind}`;
  }
  if (squares.length > 1 && squares.length === free.length - 1) return 'Any other square';
  if (squares.length > 3) return `Each of ${squares.length} other squares`;
  const names = squares.map((square) => (square === 4 ? 'the center' : SQUARE_NAMES[square]));
  return `Only ${names.join(', ').replace(/, (?!.*,)/, ' or ')}`;
}
