import type { Player } from '../../src/engine/rules/board';
import { type Game, playAll, startGame } from '../../src/engine/rules/game';
import { drawMarks } from '../../src/engine/rules/notation';
import { parseMoves, readSquare } from '../../src/engine/rules/parsing';
import { getRules, knownResult, NAMED_VARIANTS } from '../../src/engine/rules/variants';
import { describeZones } from '../../src/words/boards';
import traces from '../fixtures/traces.json';

// The traces' figures are OpenSpiel 2.0.2's. test/server/test_variants.py replays them too.
test.each(traces)('$variant: $name', ({ variant, firstPlayer, moves, choices, ...end }) => {
  const game = playAll(startGame(variant, firstPlayer as Player), moves);
  const { status, winner, legalMoves } = game;
  expect({ name: end.name, status, winner, legalMoves }).toEqual(end);
  expect(moves.map((_, count) => game.after(count).legalMoves.length)).toEqual(choices);
  expect(game.history[0]).toEqual({ player: firstPlayer, square: moves[0] });
});

test('ultimate has the known numbers of openings', () => {
  const count = (game: Game, length: number): number =>
    length === 1
      ? game.legalMoves.length
      : game.legalMoves.reduce((sum, square) => sum + count(game.play(square), length - 1), 0);
  const counts = [1, 2, 3].map((length) => count(startGame('ultimate'), length));
  expect(counts).toEqual([81, 720, 6336]);
});

test.each(['3x3-3', '16x16-5', '4x4-5', '8x8-7', '5x5-2', '5x6-4', '05x05-4', 'constructor', ''])(
  '“%s” is no variant, and the error names those there are',
  (name) => expect(() => startGame(name)).toThrow(/classic, 5x5-4, 15x15-5, ultimate, and NxN-K/),
);

test.each([
  [81, 'out-of-range', 'There is no square 81: squares are 0 to 80.'],
  [40, 'square-taken', 'e5 is taken.'],
  [0, 'out-of-range', 'You cannot play in the top left board now. Play in the center board.'],
])('a move to %i is refused, and says why', (square, code, message) => {
  const game = startGame('ultimate').play(40);
  expect(() => game.play(square)).toThrow(expect.objectContaining({ code, message }));
});

test('a game never changes, and the turn is right on an even board', () => {
  const start = startGame('4x4-4', 1);
  const game = start.play(5);
  expect([start.turn, game.turn, game.board[5], start.board[5]]).toEqual([1, 0, 1, null]);
  expect(game.after(-1)).toEqual(start);
  expect(() => game.play(6, 1)).toThrow('It is X’s turn.');
});

test('a longer line is shown whole', () => {
  const game = parseMoves('a1 a3 b1 b3 d1 d3 e1 e4 c1', '5x5-4');
  expect(game.winningLines).toEqual([[0, 1, 2, 3, 4]]);
});

test('it is known when every line is blocked, before the board is full', () => {
  const game = parseMoves('a1 b1 c2 d2 d3 c3 b4 a4 d1 a2 b3 d4 c1 b2', '4x4-4');
  const rules = getRules('4x4-4');
  expect([game.status, rules.canBeWon(game.board)]).toEqual(['playing', false]);
  expect(rules.canBeWon(game.after(6).board)).toBe(true);
});

test.each(NAMED_VARIANTS)('the picture of $variant is a legal game', ({ variant, sample }) => {
  expect(playAll(startGame(variant), sample).moves).toEqual(sample);
});

test.each([
  [4, 3, 'win'],
  [4, 4, 'draw'],
  [5, 4, 'draw'],
  [5, 5, 'draw'],
  [6, 4, 'win'],
  [15, 5, 'win'],
  [9, 5, null],
])('size %i with %i in a row is known as: %s', (size, length, result) => {
  expect(knownResult(size, length)).toBe(result);
});

test('a square is read as a column and a row, in either order', () => {
  const rules = getRules('15x15-5');
  const squares = ['a1', ' O15 ', '8h', 'h-8', 'Ｈ８'].map((text) => readSquare(text, rules));
  expect(squares).toEqual([0, 224, 112, 112, 112]);
  for (const text of ['p1', 'a16', 'a0', '8', 'center', 'a1 b2']) {
    expect(() => readSquare(text, rules)).toThrow('from a1 to o15');
  }
  expect(() => parseMoves('e5, d4, d4', 'ultimate')).toThrow('Move 3: d4 is taken.');
});

test('a drawing has coordinates, and its notes say where to play', () => {
  const game = parseMoves('e5 d4', 'ultimate');
  expect(drawMarks(game.board, getRules('ultimate')).split('\n').slice(0, 7)).toEqual([
    '    a b c   d e f   g h i',
    '  1 . . . | . . . | . . .',
    '  2 . . . | . . . | . . .',
    '  3 . . . | . . . | . . .',
    '    - - - + - - - + - - -',
    '  4 . . . | O . . | . . .',
    '  5 . . . | . X . | . . .',
  ]);
  expect(describeZones(game)).toEqual(['Play in the top left board. That is a1 to c3.']);
});
