import { type Level, LEVELS } from '../../src/engine/engine';
import { seededRandom } from '../../src/engine/random';
import { other, PLAYERS } from '../../src/engine/rules/board';
import { type Game, startGame } from '../../src/engine/rules/game';
import { chooseMove } from '../../src/engine/solver/levels';
import { immediateWins, played, unfinishedPositions } from '../support/games';

/** Every move a level might make, by sweeping its one random number. */
const choices = (level: Level, game: Game) => [
  ...new Set(Array.from({ length: 9 }, (_, i) => chooseMove(level, game, () => (i + 0.5) / 9))),
];

/** Wins and losses of `a` against `b`, taking turns to start. */
function match(a: Level, b: Level, games: number) {
  const random = seededRandom(1);
  const results = [0, 0, 0];
  for (let round = 0; round < games; round++) {
    let game = startGame('classic', PLAYERS[round % 2]);
    while (game.status === 'playing') game = game.play(chooseMove([a, b][game.turn], game, random));
    results[game.winner ?? 2]++;
  }
  return { wins: results[0], losses: results[1] };
}

describe('Perfect', () => {
  test.each([
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ] as const)('as player %i, with %i starting, loses no line of play', (side, firstPlayer) => {
    const winners = new Set();
    const walk = (game: Game) => {
      if (game.status !== 'playing') return void winners.add(game.winner);
      const moves = game.turn === side ? choices('perfect', game) : game.legalMoves;
      for (const square of moves) walk(game.play(square));
    };
    walk(startGame('classic', firstPlayer));
    expect(winners).toEqual(new Set([side, null]));
  });

  test('takes the quickest win and the slowest loss', () => {
    expect(choices('perfect', played([0, 1, 4, 2]))).toEqual([8]);
    expect(choices('perfect', played([0, 1, 4]))).toEqual([8]);
  });

  test('varies among equal moves', () => {
    expect(choices('perfect', played([4]))).toEqual([0, 2, 6, 8]);
  });
});

describe('Medium', () => {
  test('wins, or else blocks, in every position and on every square', () => {
    const seen = { wins: new Set(), blocks: new Set() };
    for (const game of unfinishedPositions()) {
      const [wins, blocks] = [immediateWins(game), immediateWins(game, other(game.turn))];
      if (wins.length + blocks.length === 0) continue;
      const chosen = choices('medium', game);
      expect(chosen).toEqual(wins.length ? wins : blocks);
      chosen.forEach((square) => seen[wins.length ? 'wins' : 'blocks'].add(square));
    }
    expect([seen.wins.size, seen.blocks.size]).toEqual([9, 9]);
  });

  test('otherwise takes the center, then a corner, then an edge', () => {
    expect(choices('medium', played([0]))).toEqual([4]);
    expect(choices('medium', played([4]))).toEqual([0, 2, 6, 8]);
    expect(choices('medium', played([4, 0, 8, 2, 1, 7, 6]))).toEqual([3, 5]);
  });
});

test('Easy may play any free square', () => {
  expect(choices('easy', played([0, 3, 1]))).toEqual([2, 4, 5, 6, 7, 8]);
});

describe('in a seeded tournament', () => {
  const pairings = LEVELS.flatMap((weaker, i) =>
    LEVELS.slice(i + 1).map((level) => [level, weaker]),
  );

  test.each(pairings)('%s beats %s', (stronger, weaker) => {
    const { wins, losses } = match(stronger, weaker, 80);
    expect(wins).toBeGreaterThan(losses);
  });
});
