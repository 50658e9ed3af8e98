import { finish, REVERSED } from '../../src/engine/engine';
import { buildReport, listBetterMoves } from '../../src/engine/report';
import { startFromBoard } from '../../src/engine/rules/bare-board';
import { other } from '../../src/engine/rules/board';
import { type Game, playAll } from '../../src/engine/rules/game';
import { analyze } from '../../src/engine/solver/solver';
import { solverEngine } from '../../src/engine/solver/solver-engine';
import { explainHint } from '../../src/words/hints';
import { explainMistake } from '../../src/words/lessons';
import { immediateWins, played, textOf, unfinishedPositions } from '../support/games';

const positions = unfinishedPositions();
/** The coach's words and grades are the same whoever started. */
const startedByX = positions.filter(({ firstPlayer }) => firstPlayer === 0);
const assessed = new Map();
function assess(game: Game) {
  const key = textOf(game.board) + game.turn;
  if (!assessed.has(key)) assessed.set(key, finish(solverEngine.assess(game, {})));
  return assessed.get(key);
}
const gradeMoves = (game: Game) => buildReport(game, assess).moves;
const outcomeLabel = ({ result, plies }) =>
  ({ win: `Wins in ${(plies + 1) / 2}`, draw: 'Draw', loss: `Loses in ${plies / 2}` })[result];

// An oracle that shares nothing with the solver: can the mover force a win within `moves` moves?
const memo = new Map<string, boolean>();
function winsWithin(game: Game, moves: number): boolean {
  const key = textOf(game.board) + game.turn + moves;
  if (!memo.has(key)) {
    memo.set(key, moves > 0 && game.legalMoves.some((square) => winsBy(game, square, moves)));
  }
  return memo.get(key)!;
}
const successors = new Map<string, Game>();
function follow(game: Game, square: number): Game {
  const key = textOf(game.board) + game.turn + square;
  if (!successors.has(key)) successors.set(key, game.play(square));
  return successors.get(key)!;
}
function winsBy(game: Game, square: number, moves: number) {
  const next = follow(game, square);
  if (next.status !== 'playing') return next.status === 'won';
  return next.legalMoves.every((reply) => winsWithin(follow(next, reply), moves - 1));
}
function trueLabel(game: Game, square: number) {
  const wins = [1, 2, 3, 4, 5].find((moves) => winsBy(game, square, moves));
  const loses = [1, 2, 3, 4].find((moves) => winsWithin(follow(game, square), moves));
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

  const truths: Record<string, (game: Game, square: number) => boolean> = {
    'wins the game': (game, square) => game.play(square).winner === game.turn,
    blocks: (game, square) => immediateWins(game, other(game.turn)).some((s) => s === square),
    'makes a fork': forks,
    'forced win': (game, square) => trueWorth(game, square) > 0,
    'stops a fork': (game, square) => opponentCouldFork(game) && !canFork(game.play(square)),
    'only move': (game, square) => draws(game).join() === String(square),
    'keeps the game even': (game, square) => trueWorth(game, square) === 0,
    'move loses': (game) => bestWorth(game) < 0,
  };
  const given = new Set();
  const wrong = startedByX.filter((game) => {
    const [square] = assess(game).line;
    const hint = explainHint(game, assess(game));
    const claims = Object.keys(truths).filter((claim) => new RegExp(claim).test(hint));
    claims.forEach((claim) => given.add(claim));
    const isTrue = claims.length > 0 && claims.every((claim) => truths[claim](game, square));
    return trueWorth(game, square) !== bestWorth(game) || !isTrue;
  });
  expect(wrong).toEqual([]);
  expect(given).toEqual(new Set(Object.keys(truths)));
}, 120_000);

test.each([
  [[0], 'Center is the only move that holds the draw.'],
  [[0, 4, 8], 'Top center stops a fork.'],
])('the hint after %j is a plain sentence', (moves, text) => {
  expect(explainHint(played(moves), assess(played(moves)))).toBe(text);
});

test('in every position, a move is a blunder exactly when it changes the result', () => {
  const wrong = startedByX.flatMap((position) => {
    const game = startFromBoard(position.board, position.firstPlayer);
    const best = bestWorth(game);
    return game.legalMoves.filter((square) => {
      const worth = trueWorth(game, square);
      const move = gradeMoves(game.play(square))[0]!;
      const { grade, before, after } = move;
      if (worth === best) return grade !== 'best' && grade !== 'forced';
      if (Math.sign(worth) === Math.sign(best)) return grade !== (best > 0 ? 'slower' : 'weaker');

      const words = ['loss', 'draw', 'win'];
      const [had, got] = [best, worth].map((each) => words[Math.sign(each) + 1]);
      const keeping = game.legalMoves.filter(
        (s) => Math.sign(trueWorth(game, s)) === Math.sign(best),
      );
      const end = playAll(game.play(square), after.line);
      const better = listBetterMoves(move).sort();
      const told = [grade, before.result, REVERSED[after.result!], better, end.status, end.winner];
      const truth = got === 'draw' ? ['drawn', null] : ['won', 1 - game.turn];
      return String(told) !== String(['blunder', had, got, keeping, ...truth]);
    });
  });
  expect(wrong).toEqual([]);
}, 120_000);

test('a review grades a whole game, and says who was winning', () => {
  const game = played([0, 1, 4, 8, 6, 3, 2]);
  const moves = gradeMoves(game);
  expect(moves.map((move) => move?.grade).join(' ')).toBe(
    'best blunder best forced best forced best',
  );
  const chances = buildReport(game, assess).positions.map((each) => each?.chance);
  expect(chances).toEqual([0.5, 0.5, 1, 0, 1, 0, 1, 0]);
});

test.each([
  [[0, 1], 'It allows a forced win. Only the center holds the draw.'],
  [[4, 1], 'It allows a forced win. Only a corner holds the draw.'],
  [[0, 4, 8, 2], 'It allows a forced win. Only an edge holds the draw.'],
  [[0, 4, 1, 8], 'It does not block. Only top right holds the draw.'],
  [[0, 3, 1, 4, 8], 'Top right would have won at once.'],
  [[0, 1, 2], 'Only middle left, the center or bottom left wins.'],
  [[4, 1, 7], 'Any other square wins.'],
])('the blunder that ends %j is explained', (moves, why) => {
  expect(explainMistake(gradeMoves(played(moves)).at(-1)!)).toBe(why);
});
