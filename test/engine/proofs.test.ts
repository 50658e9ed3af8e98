import { finish } from '../../src/engine/engine';
import { seededRandom } from '../../src/engine/random';
import { listSteps } from '../../src/engine/report';
import { findWinningMoves, Game, playAll, startGame } from '../../src/engine/rules/game';
import { parseMoves } from '../../src/engine/rules/parsing';
import { PROVEN } from '../../src/engine/search/alpha-beta';
import { createBoard } from '../../src/engine/search/boards';
import { Root } from '../../src/engine/search/root';
import { searchEngine } from '../../src/engine/search/search-engine';
import { TranspositionTable } from '../../src/engine/search/transposition-table';
import { HINT_BUDGET } from '../../src/model/async-engine';
import { squareName } from '../../src';

const assess = (game: Game, positions) => finish(searchEngine.assess(game, { positions }));

function playCarelessly(variant: string, seed: number): Game {
  const random = seededRandom(seed);
  const levels = [seed % 3 ? 'medium' : 'hard', seed % 2 ? 'easy' : 'medium'];
  let game = startGame(variant);
  while (game.status === 'playing')
    game = game.play(finish(searchEngine.move(game, levels[game.turn], random)).square);
  return game;
}

/** Whether the mover wins within so many moves by both sides. It knows only the winning runs. */
function winsInARow({ board, rules, turn }, plies: number): boolean {
  const cells = board.map((cell) => (cell === null ? 0 : cell === turn ? 1 : -1));
  const runsThrough = cells.map((_, at) => rules.windows.filter((run) => run.includes(at)));
  const completes = (square, side) =>
    runsThrough[square].some((run) => run.every((at) => at === square || cells[at] === side));
  const after = (square, side, test) => {
    cells[square] = side;
    const result = test();
    cells[square] = 0;
    return result;
  };
  const listEmpty = () => [...cells.keys()].filter((square) => cells[square] === 0);
  const wins = (left) =>
    listEmpty().some((square) => completes(square, 1)) ||
    (left > 1 && listEmpty().some((square) => after(square, 1, () => loses(left - 1))));
  const loses = (left) => {
    const replies = listEmpty();
    if (replies.length === 0 || replies.some((square) => completes(square, -1))) return false;
    const block = replies.find((square) => completes(square, 1));
    if (block === undefined && left === 2) return false;
    return (block === undefined ? replies : [block]).every((square) =>
      after(square, -1, () => wins(left - 1)),
    );
  };
  return wins(plies);
}

/** Likewise, by the rules alone. */
function winsByTheRules(game: Game, plies: number): boolean {
  if (findWinningMoves(game).length > 0) return true;
  const isLost = (next) =>
    next.status === 'playing' &&
    next.legalMoves.every((reply) => {
      const then = next.play(reply);
      return then.status === 'playing' && winsByTheRules(then, plies - 2);
    });
  return plies > 1 && game.legalMoves.some((square) => isLost(game.play(square)));
}

test.each([
  ['6x6-4', winsInARow, 12],
  ['8x8-5', winsInARow, 12],
  ['12x12-6', winsInARow, 12],
  ['ultimate', winsByTheRules, 12],
])(
  'on %s, a plain search confirms each short win that is called proven',
  (variant, wins, games) => {
    const lengths = new Set();
    for (let seed = 0; seed < games; seed++) {
      for (const game of listSteps(playCarelessly(variant, seed)).slice(-8, -1)) {
        const { result, plies } = assess(game, 5000);
        if (result === 'win' && plies <= 5) {
          expect([game.moves, wins(game, plies)]).toEqual([game.moves, true]);
          lengths.add(plies);
        } else expect([game.moves, wins(game, 3)]).toEqual([game.moves, false]);
      }
    }
    expect([...lengths].sort()).toEqual([1, 3, 5]);
  },
);

test.each([
  'h11 f6 e6 e7 g5 d8 f7 g8 h5 d7 e8',
  'f14 d10 e10 e9 f8 d9 f9 g8 e8 f7 d7 c6 e6 g10 g9 h9 c8 b9 e7 c9 a9 d6 f11 f12 e11 h10 i10 g11 e13 h8 h11',
])('a win that needs open threes is proven within 400,000 positions: %s', (record) => {
  const start = startGame('15x15-5');
  const read = (name) => start.legalMoves.find((at) => squareName(at, start.variant) === name);
  const game = playAll(start, record.split(' ').map(read));
  const { result, line, positions } = assess(game, HINT_BUDGET.positions);
  expect(positions).toBeLessThan(400_000);
  const end = playAll(game, line);
  expect([result, end.winner]).toEqual(['win', game.turn]);
});

test('a proven line reaches the win though the table has lost its proof', () => {
  const game = parseMoves('m13 m11 k13 k11 o13 i9 j10 l13 i11', '15x15-5');
  expect(playAll(game, assess(game, 80_000).line).winner).toBe(game.turn);
});

test('a side that cannot stop two threats still blocks one', () => {
  const game = parseMoves('f8 a1 g8 e1 h6 o5 h7 o1 h8', '15x15-5');
  expect(squareName(assess(game, 1000).line[0], game.variant)).toMatch(/^([ei]8|h[59])$/);
});

test.each(['7x7-4', '15x15-5', 'ultimate'])(
  'on %s, a proven line reaches the win, and no later than was said',
  (variant) => {
    const steps = [0, 2, 4].flatMap((seed) =>
      listSteps(playCarelessly(variant, seed)).slice(-12, -1),
    );
    const proven = steps
      .map((game) => ({ game, ...assess(game, 5000) }))
      .filter(({ result }) => result === 'win' || result === 'loss');
    expect(proven.length).toBeGreaterThan(10);
    for (const { game, result, line, plies = Infinity } of proven) {
      const { winner } = playAll(game, line);
      expect(winner).toBe(result === 'win' ? game.turn : 1 - game.turn);
      expect(line.length).toBeLessThanOrEqual(plies);
    }
  },
);

test('a search that is cut short gives up a move that it has just refuted', () => {
  const endings = [0, 2, 4, 6, 8, 10, 12, 14].flatMap((seed) =>
    listSteps(playCarelessly('ultimate', seed)).slice(-14, -4),
  );
  const refuted = endings
    .flatMap((game) =>
      [20, 30, 45, 60, 90, 120, 180, 240, 360, 480].map((positions) => {
        const root = new Root(
          game,
          createBoard(game),
          new TranspositionTable(1000),
          { positions },
          seededRandom(1),
        );
        finish(root.think());
        return root;
      }),
    )
    .filter(({ score, result }) => score < -PROVEN && !result);
  expect(refuted.length).toBeGreaterThan(0);
  for (const root of refuted) expect(root.safestSquare).not.toBe(root.square);
});

test.each(['medium', 'hard', 'perfect'])(
  '%s makes an open four of an open three, however many other moves there are',
  (level) => {
    for (let seed = 0; seed < 10; seed++) {
      const steps = listSteps(playCarelessly('15x15-5', seed)).slice(-8, -1);
      for (const game of steps.filter((step) => assess(step, 1).plies === 3)) {
        const { square } = finish(
          searchEngine.move(game, level, seededRandom(seed), { positions: 100 }),
        );
        expect(
          findWinningMoves(game.play(square).play(assess(game.play(square), 1).line[0])),
        ).not.toEqual([]);
      }
    }
    expect.hasAssertions();
  },
);
