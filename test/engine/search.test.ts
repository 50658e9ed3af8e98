import { analyze, bestMove } from '../../src';
import { finish, type Level } from '../../src/engine/engine';
import { pick, seededRandom } from '../../src/engine/random';
import { listSteps } from '../../src/engine/report';
import { PLAYERS } from '../../src/engine/rules/board';
import { Game, playAll, startGame } from '../../src/engine/rules/game';
import { InARow } from '../../src/engine/rules/in-a-row';
import { createBoard } from '../../src/engine/search/boards';
import { SQUARE } from '../../src/engine/search/search-board';
import { searchEngine } from '../../src/engine/search/search-engine';

import threats from '../fixtures/threats.json';

const after = (variant: string, ...moves: number[]) => playAll(startGame(variant), moves);
const assess = (game: Game, positions = 2_000_000) =>
  finish(searchEngine.assess(game, { positions }));
const move = (...asked) => finish(searchEngine.move(...asked)).square;

/** A game that random moves have brought to within `left` moves of its end. */
function nearItsEnd(variant: string, seed: number, left: number): Game {
  const random = seededRandom(seed);
  let game = startGame(variant);
  while (game.status === 'playing') game = game.play(pick(game.legalMoves, random));
  return game.after(-left);
}

/** The mover's result as 1, 0 or -1, by the rules alone. */
function minimax(game: Game, alpha = -1, beta = 1): number {
  if (game.status !== 'playing') return game.status === 'won' ? -1 : 0;
  for (const square of game.legalMoves) {
    alpha = Math.max(alpha, -minimax(game.play(square), -beta, -alpha));
    if (alpha >= beta) break;
  }
  return alpha;
}

describe('what is proven', () => {
  test.each([
    ['4x4-3', 'win'],
    ['4x4-4', 'draw'],
    ['5x5-4', 'draw'],
    ['5x5-5', 'draw'],
  ])('%s is a %s for the first player', (variant, result) => {
    expect(assess(startGame(variant)).result).toBe(result);
  });

  test.each([
    [12, [6, 8, 16, 18]],
    [6, [12]],
  ])('on 5 × 5, after %i, only %j hold the draw', (opening, holding) => {
    const game = after('5x5-4', opening);
    const replies = game.legalMoves.filter((square) => assess(game.play(square)).result !== 'win');
    expect(replies).toEqual(holding);
    expect(holding).toContain(move(game, 'perfect', seededRandom(opening)));
  });

  test.each([
    ['4x4-3', 8],
    ['4x4-4', 8],
    ['5x5-4', 8],
    ['ultimate', 10],
  ])('on %s, endings and the moves chosen in them agree with plain minimax', (variant, most) => {
    const results = new Set();
    for (let seed = 0; seed < 120; seed++) {
      const game = nearItsEnd(variant, seed, 1 + (seed % 5));
      const { board, legalMoves } = game;
      const open = board.filter((cell) => cell === null).length;
      if (variant === 'ultimate' ? open > 2 * most : legalMoves.length > most) continue;
      const [{ result, line }, value] = [assess(game, 100_000), minimax(game)];
      expect(result).toBe(['loss', 'draw', 'win'][value + 1]);
      expect(minimax(game.play(line[0])) + value).toBe(0);
      results.add(result);
    }
    expect(results.size).toBeGreaterThan(1);
  });

  test('an open position is an estimate', () => {
    const { result, chance } = assess(after('ultimate', 40), 20_000);
    expect([result, chance > 0.2, chance < 0.8]).toEqual([null, true, true]);
  });
});

test('the search’s own board has ultimate’s known numbers of openings', () => {
  const board = createBoard(startGame('ultimate'));
  const moves = new Int32Array(81 * 6);
  const count = (length: number, start = 0): number => {
    const end = board.generateMoves(moves, start, 81, -1);
    if (length === 1) return end - start;
    let sum = 0;
    for (let at = start; at < end; at++) {
      const square = moves[at] & SQUARE;
      board.play(square);
      sum += count(length - 1, end);
      board.undo(square);
    }
    return sum;
  };
  const counts = [1, 2, 3, 4, 5, 6].map((length) => count(length));
  expect(counts).toEqual([81, 720, 6336, 55_080, 473_256, 4_020_960]);
});

test('the search’s board and the rules agree on ultimate’s moves, to the end of the game', () => {
  const moves = new Int32Array(81);
  for (let seed = 0; seed < 50; seed++) {
    const board = createBoard(startGame('ultimate'));
    for (const step of listSteps(nearItsEnd('ultimate', seed, 1))) {
      for (const square of step.moves.slice(-1)) board.play(square);
      const generated = moves.subarray(0, board.generateMoves(moves, 0, 81, -1));
      expect([...generated.map((it) => it & SQUARE).sort()]).toEqual(step.legalMoves);
    }
  }
});

test('rules that have no board of their own are searched by asking them', () => {
  class Unknown extends InARow {}
  const rules = new Unknown(4, 3);
  for (let seed = 0; seed < 20; seed++) {
    const known = nearItsEnd('4x4-3', seed, 2);
    const game = new Game(rules, known.board, 0, known.moves);
    expect(assess(game).result).toBe(assess(known).result);
  }
});

// In each, `losing` allows a win by fours and open threes that takes five moves, and only `holding`
// prevent one. A separate search of all threats and answers found these.
describe.each(threats)('five in a row, threat %#', ({ moves, holding, losing }) => {
  test('is won', () => {
    let game = after('15x15-5', ...moves, losing);
    const attacker = game.turn;
    expect(assess(game, 200_000).result).toBe('win');
    while (game.status === 'playing') game = game.play(assess(game, 200_000).line[0]);
    expect(game.winner).toBe(attacker);
  });

  test('is prevented', () => {
    expect(holding).toContain(assess(after('15x15-5', ...moves), 100_000).line[0]);
  });
});

describe.each([
  ['5x5-4', 40],
  ['ultimate', 12],
  ['15x15-5', 16],
])('in a seeded tournament on %s', (variant, games) => {
  test.each<[Level, Level]>([
    ['medium', 'easy'],
    ['hard', 'medium'],
    ['perfect', 'hard'],
  ])('%s scores clearly above %s', (...levels) => {
    const random = seededRandom(1);
    // The strongest level gets a small part of its effort, unless it can solve the board.
    const limit = (level: Level) =>
      level === 'perfect' && variant !== '5x5-4' ? { positions: 20_000 } : {};
    const tally = [0, 0, 0];
    for (let round = 0; round < games; round++) {
      let game = startGame(variant, PLAYERS[round % 2]);
      while (game.status === 'playing') {
        const level = levels[game.turn];
        game = game.play(move(game, level, random, limit(level)));
      }
      tally[game.winner ?? 2]++;
    }
    const [wins, losses] = tally;
    expect(wins).toBeGreaterThanOrEqual(5 + 2 * losses);
    if (variant === '5x5-4' && levels[0] === 'perfect') expect(losses).toBe(0);
  });
});

test.each(['5x5-4', 'ultimate', '15x15-5'])('the strongest level varies its play on %s', (name) => {
  const replies = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) =>
    move(after(name, (startGame(name).board.length - 1) / 2), 'perfect', seededRandom(seed), {
      positions: 5000,
    }),
  );
  expect(new Set(replies).size).toBeGreaterThan(1);
});

describe('bestMove', () => {
  const game = after('ultimate', 40, 30);

  test('keeps to a number of positions, and with a seed repeats itself', () => {
    const ask = () => bestMove(game, { positions: 5000, random: seededRandom(3) });
    expect(ask()).toEqual({ square: ask().square, positions: 5000 });
    expect(game.legalMoves).toContain(ask().square);
  });

  test('repeats itself whatever was searched against the clock before', () => {
    const ask = () =>
      bestMove(game, { positions: 5000, milliseconds: 60_000, random: seededRandom(3) });
    const first = ask();
    for (const square of game.legalMoves) bestMove(game.play(square), { milliseconds: 1 });
    expect(ask()).toEqual(first);
  });

  test('against the clock, builds on the search before', () => {
    // These are proven long before the time is up.
    const endings = [1, 2, 3, 4].map((seed) => nearItsEnd('ultimate', seed, 10));
    const ask = (ending) => bestMove(ending, { milliseconds: 60_000, random: seededRandom(1) });
    const count = () => endings.reduce((sum, ending) => sum + ask(ending).positions, 0);
    expect(count()).toBeGreaterThan(2 * count());
  });

  test.each([{ positions: 1 }, { milliseconds: 0.001 }])('has a legal move within %j', (budget) => {
    for (const each of [game, after('15x15-5', 112), after('4x4-4'), after('classic', 4)]) {
      expect(each.legalMoves).toContain(bestMove(each, budget).square);
    }
  });

  test.each([
    {},
    { positions: 0 },
    { milliseconds: NaN },
    { positions: Infinity },
    { milliseconds: '20' },
    undefined,
  ])('refuses the budget %j', (budget) => expect(() => bestMove(game, budget)).toThrow(RangeError));

  test('takes a game of another copy of the package', () => {
    const foreign = { ...game, status: game.status };
    expect(game.legalMoves).toContain(bestMove(foreign, { positions: 100 }).square);
  });

  test('refuses a game that is over', () => {
    const over = after('4x4-3', 0, 4, 1, 5, 2);
    expect(() => bestMove(over, { positions: 10 })).toThrow('The game is over.');
  });
});

test('what is made for the classic board refuses the others', () => {
  expect(() => analyze(startGame('4x4-4'))).toThrow('use bestMove');
});
