/** From a search to what the coach can say of a position. */

import type { Assessment, Limits, RatedMove, Search } from '../engine';
import { limitEstimate, SHARES } from '../engine';
import { seededRandom } from '../random';
import type { Game } from '../rules/game';
import { PROVEN, WIN } from './alpha-beta';
import { createBoard } from './boards';
import { Root } from './root';
import { LOGIT, sigmoid } from './search-board';
import { TranspositionTable } from './transposition-table';

/** An estimated line is less sure with each move, so it ends here. */
const LINE_LENGTH = 9;
/** What a move of a proven line may take. The winner's search ends with the proof, mostly from the table. */
const FOLLOW_UP = { winner: 200_000, loser: 20_000, afresh: 2_000_000 };
/** Scores come from shallow self-play, and deeper play holds more positions. The benchmark checks this. */
const CONFIDENCE = 0.75;

export function* assessPosition(game: Game, limits: Limits): Search<Assessment> {
  const table = new TranspositionTable(limits.positions);
  const first = createRoot(game, table, limits);
  yield* first.think();
  const roots = [first, ...(yield* searchOtherMoves(game, first, table, limits))];
  // A later search may prove what the first one did not.
  const best = roots.find(({ result }) => result === 'win') ?? first;
  const { square, ...value } = rateMove(best);
  const others = roots
    .filter((root) => root !== best)
    .map(rateMove)
    .map((move) => ({ ...move, chance: Math.min(move.chance, value.chance) }))
    .sort((a, b) => b.chance - a.chance);
  const rest =
    best.result === 'win' || best.result === 'loss'
      ? yield* playToTheWin(game.play(square), best, table, limits)
      : best.principalVariation.slice(1, square === best.square ? LINE_LENGTH : 1);
  return {
    ...value,
    moves: [{ square, ...value }, ...others],
    hasOthers: first.choices > roots.length && roots.at(-1)?.result !== 'loss',
    isExact: false,
    line: [square, ...rest],
    positions: first.positions,
  };
}

function createRoot(
  game: Game,
  table: TranspositionTable,
  limits: Limits,
  except?: number[],
): Root {
  return new Root(game, createBoard(game), table, limits, seededRandom(1), except);
}

/** Searches again without the moves that were found, until enough are, or the rest lose. */
function* searchOtherMoves(
  game: Game,
  first: Root,
  table: TranspositionTable,
  { moves = 1, positions = Infinity, slice }: Limits,
): Search<Root[]> {
  const roots = [first];
  while (roots.length < moves && roots.at(-1)?.result !== 'loss') {
    const found = roots.map(({ safestSquare }) => safestSquare);
    const root = createRoot(game, table, { positions: Math.ceil(positions / 4), slice }, found);
    if (root.choices === 0) break;
    yield* root.think();
    roots.push(root);
  }
  return roots.slice(1);
}

function rateMove({ safestSquare: square, score, result, plies }: Root): RatedMove {
  const chance = result ? SHARES[result] : limitEstimate(sigmoid((CONFIDENCE * score) / LOGIT));
  return { square, chance, result, ...(plies && { plies }) };
}

/** The rest of a decided game, in which the winner keeps to the win that was proven if it can. */
function* playToTheWin(
  start: Game,
  { score, result }: Root,
  table: TranspositionTable,
  { slice }: Limits,
): Search<number[]> {
  const enough = Math.abs(score) < WIN ? Math.max(Math.abs(score), PROVEN) : PROVEN;
  let game = start;
  for (let isWinner = result === 'loss'; game.status === 'playing'; isWinner = !isWinner) {
    const positions = isWinner ? FOLLOW_UP.winner : FOLLOW_UP.loser;
    let root = createRoot(game, table, { positions, slice });
    yield* root.think(enough);
    if (isWinner && root.score < PROVEN) {
      // A small table may have lost the proof, and be too full to find it again.
      table = new TranspositionTable(FOLLOW_UP.afresh);
      root = createRoot(game, table, { positions: FOLLOW_UP.afresh, slice });
      yield* root.think();
      if (root.score < PROVEN) break;
    }
    game = game.play(root.square);
    yield;
  }
  return game.moves.slice(start.moves.length);
}
