import { findHint, outcomeLabel, type Reason } from '../../src/engine/coach/hint';
import { favorite, gradeMoves } from '../../src/engine/coach/review';
import { other } from '../../src/engine/rules/board';
import { Game } from '../../src/engine/rules/game';
import { analyze } from '../../src/engine/search/solver';
import { immediateWins, played, textOf, unfinishedPositions } from '../support/games';

const positions = unfinishedPositions();

// An oracle that shares nothing with the solver: can the mover force a win within `moves` moves?
const memo = new Map<string, boolean>();
function winsWithin(game: Game, moves: number): boolean {
  const key = textOf(game.board) + game.turn + moves;
  if (!memo.has(key)) {
    memo.set(key, moves > 0 && game.legalMoves.some((square) => winsBy(game, square, moves)));
  }
  return memo.get(key)!;
}
function winsBy(game: Game, square: number, moves: number) {
  const next = game.play(square);
  if (next.status !== 'playing') return next.status === 'won';
  return next.legalMoves.every((reply) => winsWithin(next.play(reply), moves - 1));
}
function trueLabel(game: Game, square: number) {
  const wins = [1, 2, 3, 4, 5].find((moves) => winsBy(game, square, moves));
  const loses = [1, 2, 3, 4].find((moves) => winsWithin(game.play(square), moves));
  return wins ? `Wins in ${wins}` : loses ? `Loses in ${loses}` : 'Draw';
}
function trueWorth(game: Game, square: number) {
  const [word, , moves] = trueLabel(game, square).split(' ');
  return { Wins: 10 - +moves, Draw: 0, Loses: +moves - 10 }[word]!;
}
const bestWorth = (game: Game) => Math.max(...game.legalMoves.map((s) => trueWorth(game, s)));

test('every label in every position is exact', () => {
  for (const game of positions) {
    expect(analyze(game).map(outcomeLabel)).toEqual(game.legalMoves.map((s) => trueLabel(game, s)));
  }
}, 120_000);

test('every hint is a best move, and its reason is true of the board', () => {
  const forks = (game: Game, square: number) => {
    const next = game.play(square);
    return immediateWins(next, game.turn).length >= 2 && immediateWins(next).length === 0;
  };
  const canFork = (game: Game) => game.legalMoves.some((square) => forks(game, square));
  const opponentCouldFork = (game: Game) =>
    game.legalMoves.some((square) => {
      const board = game.board.with(square, other(game.turn));
      const legalMoves = game.legalMoves.filter((free) => free !== square);
      return immediateWins({ board, legalMoves } as Game, other(game.turn)).length >= 2;
    });
  const draws = (game: Game) => game.legalMoves.filter((square) => trueWorth(game, square) === 0);

  const truths: Record<Reason, (game: Game, square: number) => boolean> = {
    wins: (game, square) => game.play(square).winner === game.turn,
    blocks: (game, square) => immediateWins(game, other(game.turn)).some((s) => s === square),
    forks,
    'forces-win': (game, square) => trueWorth(game, square) > 0,
    'stops-fork': (game, square) => opponentCouldFork(game) && !canFork(game.play(square)),
    'only-draw': (game, square) => draws(game).join() === String(square),
    'holds-draw': (game, square) => trueWorth(game, square) === 0,
    'delays-loss': (game) => bestWorth(game) < 0,
  };
  const given = new Set();
  const wrong = positions.filter((game) => {
    const { square, reason } = findHint(game)!;
    given.add(reason);
    return trueWorth(game, square) !== bestWorth(game) || !truths[reason](game, square);
  });
  expect(wrong).toEqual([]);
  for (const reason of ['wins', 'blocks', 'forks', 'stops-fork', 'only-draw']) {
    expect(given).toContain(reason);
  }
}, 120_000);

test('a hint is a plain sentence, and there is none after the end', () => {
  expect(findHint(played([0]))?.text).toBe('Center is the only move that holds the draw.');
  expect(findHint(played([0, 4, 8]))?.text).toBe('Top center stops a fork.');
  expect(findHint(played([0, 3, 1, 4, 2]))).toBeNull();
});

test('in every position, a move is a blunder exactly when it changes the result', () => {
  const wrong = positions.flatMap((position) => {
    const game = Game.fromBoard(position.board, position.firstPlayer);
    const best = bestWorth(game);
    return game.legalMoves.filter((square) => {
      const worth = trueWorth(game, square);
      const [{ grade, lesson }] = gradeMoves(game.play(square));
      if (worth === best) return grade !== 'best' && grade !== 'forced';
      if (Math.sign(worth) === Math.sign(best)) return grade !== (best > 0 ? 'slower' : 'weaker');

      const words = ['loss', 'draw', 'win'];
      const [had, got] = [best, worth].map((each) => words[Math.sign(each) + 1]);
      const keeping = game.legalMoves.filter(
        (s) => Math.sign(trueWorth(game, s)) === Math.sign(best),
      );
      const end = lesson?.refutation.reduce((it, move) => it.play(move.square), game.play(square));
      const told = [grade, lesson?.had, lesson?.got, lesson?.better, end?.status, end?.winner];
      const truth = got === 'draw' ? ['drawn', null] : ['won', 1 - game.turn];
      return String(told) !== String(['blunder', had, got, keeping, ...truth]);
    });
  });
  expect(wrong).toEqual([]);
}, 120_000);

test('a review grades a whole game, and says who was winning', () => {
  const game = played([0, 1, 4, 8, 6, 3, 2]);
  const moves = gradeMoves(game);
  expect(moves.map((move) => move.grade).join(' ')).toBe(
    'best blunder best forced best forced best',
  );
  expect(moves[1].lesson?.why).toBe('It allows a forced win. Only the center holds the draw.');
  expect([0, 1, 2, 7].map((count) => favorite(game.after(count)))).toEqual([null, null, 0, 0]);
});
