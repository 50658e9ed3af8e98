/** A game's moves, graded from an engine's assessment of each of its positions. */

import { maxBy, range } from '../util/lists';
import type { Assessment, Value } from './engine';
import { assessSteps, type FindAssessment } from './hindsight';
import { other, type Player } from './rules/board';
import type { Game, Move } from './rules/game';

/** How much of the point a move has to give away to be doubtful, and to be a blunder. */
export const DOUBTFUL = 0.12;
const BLUNDER = 0.25;

/**
 * Only a blunder changes the result. "Slower" still wins, and "weaker" loses a lost game sooner.
 * "Good" and "doubtful" are estimates.
 */
export type Grade = 'best' | 'forced' | 'slower' | 'weaker' | 'good' | 'doubtful' | 'blunder';

/** A move between two assessments: `before` is the mover's, and `after` the opponent's. */
export interface Turn extends Move {
  /** The game before the move. */
  readonly from: Game;
  readonly before: Assessment;
  readonly after: Assessment;
  /** The share of the point that was lost between the two. */
  readonly loss: number;
}

export interface GradedMove extends Turn {
  readonly grade: Grade;
}

/** Both lists have a gap wherever a position has yet to be assessed. */
export interface Report {
  readonly moves: readonly (GradedMove | undefined)[];
  /** The position at the start, and after each move. */
  readonly positions: readonly (Assessment | undefined)[];
}

/** The game at its start, and after each move. */
export function listSteps(game: Game): Game[] {
  return range(game.moves.length + 1).map((count) => game.after(count));
}

export function buildReport(game: Game, find: FindAssessment): Report {
  const steps = listSteps(game);
  const positions = assessSteps(steps, find);
  const moves = game.history.map((move, at) => {
    const [before, after] = positions.slice(at);
    const from = steps[at];
    if (!from || !before || !after) return undefined;
    const turn = { ...move, from, before, after, loss: before.chance - (1 - after.chance) };
    return { ...turn, grade: gradeMove(turn) };
  });
  return { moves: blameCostliest(moves, game.winner), positions };
}

/** Whether there is something to learn from a move. */
export function isMistake(move: GradedMove | undefined): move is GradedMove {
  return move?.grade === 'blunder' || move?.grade === 'doubtful';
}

/** Of some moves, the loser's last that threw the game away, or else the one that cost most. */
export function findDecidingMove<T extends Turn>(
  moves: readonly T[],
  winner: Player | null,
): T | undefined {
  const own = moves.filter(({ player, loss }) => player !== winner && loss > 0);
  return own.findLast(isGrave) ?? (own.length > 0 ? maxBy(own, ({ loss }) => loss) : undefined);
}

/** The moves that would have done in place of a mistake. Of estimates, only the best is named. */
export function listBetterMoves({ before, square }: Turn): number[] {
  const isAsGood = ({ result }: Value, rank: number): boolean =>
    before.result ? result === before.result : rank === 0;
  const squares = before.moves.filter(isAsGood).map((move) => move.square);
  return squares.filter((each) => each !== square);
}

/** Those of them that a lesson shows: all where all are known, and else the one that it explains. */
export function listShownMoves(turn: Turn): number[] {
  return turn.from.rules.isSolved ? listBetterMoves(turn) : turn.before.line.slice(0, 1);
}

/** Whether a move of some value would have mended a mistake. */
export function mends({ before, loss }: Turn, { chance, result }: Value): boolean {
  if (result === 'loss') return false;
  return before.chance - chance < Math.min(DOUBTFUL, loss / 2);
}

/** To allow a forced win is grave unless the game was all but lost. */
function isGrave({ loss, after }: Turn): boolean {
  return loss >= (after.result === 'win' ? DOUBTFUL : BLUNDER);
}

function gradeMove(turn: Turn): Grade {
  const { from, square, player, before, loss } = turn;
  if (from.play(square).winner === player) return 'best';
  if (from.legalMoves.length === 1) return 'forced';
  if (square !== before.line[0] && hasHope(turn)) {
    if (isGrave(turn)) return 'blunder';
    if (loss >= DOUBTFUL) return 'doubtful';
  }
  const [best] = before.moves;
  const played = before.moves.find((move) => move.square === square);
  if (before.isExact && played?.plies !== best?.plies)
    return before.result === 'win' ? 'slower' : 'weaker';
  if (before.plies === 1) return turn.after.result === 'loss' ? 'slower' : 'doubtful';
  if (isBlock(turn)) return 'forced';
  return before.isExact || square === before.line[0] ? 'best' : 'good';
}

/** Whether the best move is not known to lose as well. */
function hasHope({ before }: Turn): boolean {
  return before.moves[0]?.result !== 'loss';
}

/** Whether the opponent would have won on the move's square. */
function isBlock({ from: { rules, board }, square, player }: Turn): boolean {
  const ending = rules.findEnding(board.with(square, other(player)), square);
  return !rules.hasZones && ending?.winner === other(player);
}

/** A game that was lost by degrees still has a move that cost the most. */
function blameCostliest(moves: Report['moves'], winner: Player | null): Report['moves'] {
  const own = moves.filter((move) => move?.player !== winner);
  if (winner === null || own.includes(undefined) || own.some(isMistake)) return moves;
  const good = own.filter((move): move is GradedMove => move?.grade === 'good' && hasHope(move));
  const costliest = findDecidingMove(good, winner);
  return moves.map((move) => (move && move === costliest ? { ...move, grade: 'doubtful' } : move));
}
