/**
 * Each position of a game is searched alone, so one may miss what the next has found. These passes
 * along the game make their assessments agree.
 */

import type { Assessment, RatedMove, Value } from './engine';
import { limitEstimate, REVERSED, SHARES } from './engine';
import type { Game } from './rules/game';

/** What is known of a position that is not the end. */
export type FindAssessment = (position: Game) => Assessment | undefined;

/** An assessment for each of a game's positions that has one, from the start to the last. */
export function assessSteps(steps: Game[], find: FindAssessment): (Assessment | undefined)[] {
  const findAny: FindAssessment = (position) => assessEnd(position) ?? find(position);
  const known = steps.map(findAny);
  const played = steps.at(-1)?.moves ?? [];
  for (const [at, square] of played.entries()) {
    const [before, after] = known.slice(at);
    if (before && !after?.result) known[at + 1] = followProof(before, square) ?? after;
  }
  for (const [at, from] of [...steps.entries()].reverse()) {
    const [before, after] = known.slice(at);
    if (!before || before.result) continue;
    const findNext = (square: number): Assessment | undefined =>
      square === played[at] ? after : findAny(from.play(square));
    known[at] = lookAhead(before, played[at], findNext);
  }
  return known;
}

export function assessEnd({ status, winner, turn }: Game): Assessment | undefined {
  if (status === 'playing') return undefined;
  const result = winner === null ? 'draw' : winner === turn ? 'win' : 'loss';
  const value = { chance: SHARES[result], result } as const;
  return { ...value, moves: [], hasOthers: false, isExact: false, line: [], positions: 0 };
}

/** A move's value, from that of the position which it leads to. */
export function reverse({ chance, result }: Value): Value {
  return { chance: 1 - chance, result: result && REVERSED[result] };
}

/** A move along a proven line leaves the rest of that line proven. */
function followProof(before: Assessment, square: number): Assessment | undefined {
  const [first, ...line] = before.line;
  const isDecided = before.result === 'win' || before.result === 'loss';
  if (!isDecided || first !== square || line[0] === undefined) return undefined;
  const value = reverse(before);
  const moves = [{ square: line[0], ...value }];
  return { ...value, moves, hasOthers: true, isExact: false, line, positions: 0 };
}

/** Rates an estimate's moves, and the one that was played, by the positions that they lead to. */
function lookAhead(
  before: Assessment,
  played: number | undefined,
  findNext: (square: number) => Assessment | undefined,
): Assessment {
  const rate = (square: number): RatedMove | undefined => {
    const own = before.moves.find((move) => move.square === square);
    const next = own?.result ? undefined : findNext(square);
    return next ? { square, ...reverse(next) } : own;
  };
  const squares = new Set([...before.moves.map(({ square }) => square), played ?? []].flat());
  const moves = [...squares].flatMap((square) => rate(square) ?? []);
  moves.sort((a, b) => b.chance - a.chance);
  const [best] = moves;
  if (!best) return before;
  const rest = findNext(best.square)?.line;
  const isOwnLine = !rest && best.square === before.line[0];
  const line = isOwnLine ? before.line : [best.square, ...(rest ?? [])];
  const isSolved = !before.hasOthers && moves.every(({ result }) => result);
  if (best.result === 'win' || isSolved)
    return { ...before, chance: best.chance, result: best.result, moves, line };
  // With no second move rated, nothing says that the others are as bad as the first has proved to be.
  const isAlone = moves.length === 1 && before.hasOthers;
  const chance = isAlone ? Math.max(best.chance, before.chance) : best.chance;
  return { ...before, chance: limitEstimate(chance), moves, line };
}
