import { analyze, bestMove, computerPlayer } from '../../src';
import { type AnyGame, playAll, startGame } from '../../src/engine/rules/any-game';
import { PLAYERS } from '../../src/engine/rules/board';
import type { Level } from '../../src/engine/search/levels';
import { pick, seededRandom } from '../../src/engine/search/random';
import { moveAt } from '../../src/engine/search/strengths';
import { finish, think } from '../../src/engine/search/thinking';
import threats from '../fixtures/threats.json';

const after = (variant: string, ...moves: number[]) => playAll(startGame(variant), moves);
const assess = (game: AnyGame, positions = 2_000_000) =>
  finish(think(game, { positions }, seededRandom(1)));

/** A game that random moves have brought to within `left` moves of its end. */
function nearItsEnd(variant: string, seed: number, left: number): AnyGame {
  const random = seededRandom(seed);
  let game = startGame(variant);
  while (game.status === 'playing') game = game.play(pick(game.legalMoves, random));
  return game.after(-left);
}

/** The mover's result as 1, 0 or -1, by the rules alone. */
function minimax(game: AnyGame, alpha = -1, beta = 1): number {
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
    expect(holding).toContain(finish(moveAt('perfect', game, seededRandom(opening))));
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
      const [{ result, square }, value] = [assess(game, 100_000), minimax(game)];
      expect(result).toBe(['loss', 'draw', 'win'][value + 1]);
      expect(minimax(game.play(square)) + value).toBe(0);
      results.add(result);
    }
    expect(results.size).toBeGreaterThan(1);
  });

  test('an open position is an estimate', () => {
    const { result, chance } = assess(after('ultimate', 40), 20_000);
    expect([result, chance > 0.2, chance < 0.8]).toEqual([null, true, true]);
  });
});

// In each, `losing` allows a win by fours and open threes that takes five moves, and only `holding`
// prevent one. A separate search of all threats and answers found these.
describe.each(threats)('five in a row, threat %#', ({ moves, holding, losing }) => {
  test('is won', () => {
    let game = after('15x15-5', ...moves, losing);
    const attacker = game.turn;
    expect(assess(game, 200_000).result).toBe('win');
    while (game.status === 'playing') game = game.play(assess(game, 200_000).square);
    expect(game.winner).toBe(attacker);
  });

  test('is prevented', () => {
    expect(holding).toContain(assess(after('15x15-5', ...moves), 100_000).square);
  });
});

describe.each([
  ['5x5-4', 60],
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
    const effortOf = (level: Level) =>
      level === 'perfect' && variant !== '5x5-4' ? { positions: 20_000 } : {};
    const tally = [0, 0, 0];
    for (let round = 0; round < games; round++) {
      let game = startGame(variant, PLAYERS[round % 2]);
      while (game.status === 'playing') {
        const level = levels[game.turn];
        game = game.play(finish(moveAt(level, game, random, effortOf(level))));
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
    finish(
      moveAt('perfect', after(name, (startGame(name).board.length - 1) / 2), seededRandom(seed), {
        positions: 5000,
      }),
    ),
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

  test('refuses a game that is over', () => {
    const over = after('4x4-3', 0, 4, 1, 5, 2);
    expect(() => bestMove(over, { positions: 10 })).toThrow('The game is over.');
  });
});

test('what is made for the classic board refuses the others', () => {
  for (const use of [analyze, computerPlayer('easy'), computerPlayer('perfect')]) {
    expect(() => use(startGame('4x4-4'))).toThrow('use bestMove');
  }
});
