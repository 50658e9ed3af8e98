/* eslint-disable require-yield -- The solver answers in one slice. */

import { type Engine, SHARES } from '../engine';
import { FACT_KINDS } from '../facts/fact';
import { findFacts } from '../facts/facts';
import type { Game } from '../rules/game';
import { countLines } from '../rules/lines';
import { chooseMove } from './levels';
import { analyze, bestMoves, evaluate, worth } from './solver';

/** The engine of the classic board, where all is known exactly. */
export const solverEngine: Engine = {
  *move(game, level, random) {
    return { square: chooseMove(level, game, random), positions: game.legalMoves.length };
  },

  *assess(game) {
    const { result, plies } = evaluate(game);
    const line = findBestLine(game);
    const moves = analyze(game)
      .toSorted(
        (a, b) =>
          worth(b) - worth(a) || Number(b.square === line[0]) - Number(a.square === line[0]),
      )
      .map((move) => ({ ...move, chance: SHARES[move.result] }));
    const value = { chance: SHARES[result], result, ...(result === 'win' && { plies }) };
    return { ...value, moves, hasOthers: false, isExact: true, line, positions: moves.length };
  },
};

/** Perfect play to the end. Of the best moves, it takes the one that is easiest to explain. */
function findBestLine(game: Game): number[] {
  const [best] = bestMoves(game)
    .map(({ square }) => {
      const [fact] = findFacts(game, square);
      return { square, rank: fact ? FACT_KINDS.indexOf(fact.kind) : FACT_KINDS.length };
    })
    .sort((a, b) => a.rank - b.rank || countLines(b.square) - countLines(a.square));
  return best ? [best.square, ...findBestLine(game.play(best.square))] : [];
}
