import { finish } from '../../src/engine/engine';
import { engineFor } from '../../src/engine/engines';
import { findFacts } from '../../src/engine/facts/facts';
import { reverse } from '../../src/engine/hindsight';
import { pick, seededRandom } from '../../src/engine/random';
import { buildReport, isMistake, listBetterMoves, mends } from '../../src/engine/report';
import { other } from '../../src/engine/rules/board';
import {
  findWinningMoves,
  type Game,
  gameKey,
  playAll,
  startGame,
} from '../../src/engine/rules/game';
import { parseMoves, readSquare } from '../../src/engine/rules/parsing';
import { NAMED_VARIANTS } from '../../src/engine/rules/variants';
import { describeFacts, explainHint, explainLesson } from '../../src/words/lessons';

const who = (player) => ({ name: 'XO'[player], isYou: false });
const assess = (game: Game, moves = 1) =>
  finish(engineFor(game.rules).assess(game, { positions: 1500, moves }));

test.each([
  ['e8 f8 m2 g8 m13 h8 b13 i8', 'j8', 'blocks five in a row'],
  ['f8 a1 g8 a3 h8 a5', 'i8', 'makes an open four in row 8'],
  ['f8 a1 g8 a3 h8', 'i8', 'stops an open three in row 8'],
  ['f8 a1 g8 a3 h6 a5 h7 o1', 'h8', 'makes two threats at once'],
  ['f8 a1 g8 a3 h6 o5 h7', 'h8', 'stops a double threat'],
  ['f8 e8 g8 a3 h8 a5', 'i8', 'forces a block with four in row 8'],
  ['h7 a1 h8 o1', 'h9', 'makes an open three in column h'],
  ['h7 a1 h8', 'h9', 'blocks an open two in column h'],
  ['f8 a1 g8 a2 h8', 'a3', ''],
])('in five in a row, after %s, %s: %s', (moves, name, expected) => {
  const game = parseMoves(moves, '15x15-5');
  expect(describeFacts(game, readSquare(name, game.rules), who)).toBe(expected);
});

test.each([
  ['d4 b2 e4 e2', 'f4', 'wins the center board'],
  ['d4 b2 e4 e2 f4 g2', 'a4', 'sends O to a board with nothing to win'],
  ['d4 b2 e4 e2 f4 g2', 'b5', 'gives O a free choice'],
  ['d4 b2 e4', 'e2', 'lets X win the center board'],
])('in ultimate, after %s, %s %s', (moves, name, expected) => {
  const game = parseMoves(moves, 'ultimate');
  expect(describeFacts(game, readSquare(name, game.rules), who, 1)).toBe(expected);
});

test('with four in a row, one mark is no shape to block', () => {
  const game = parseMoves('a1 d2', '5x5-4');
  expect(describeFacts(game, readSquare('c3', game.rules), who)).toBe('makes two on the diagonal');
});

const ULTIMATE =
  'f4 i3 h9 d9 b9 e8 e6 f9 i8 i5 i4 i1 h1 f2 g6 b7 e1 e3 f7 g3 c7 i2 h4 f3 h7 d3 c8 h6 f8 i6 g7';

test.each([
  ['ultimate', ULTIMATE, 'g7 sends O to the top left board, the last one needed for a line.'],
  ['ultimate', `${ULTIMATE} c2 g5 c5 g4 b2 f6 i9 h8`, 'how: 9 wins the top left board.'],
  [
    '15x15-5',
    'h8 j6 i8 j10 h7 k7 h9 h10 i9 l8 g7',
    'i5 (green) stops an open three on the diagonal, and keeps a forced win.',
  ],
])('a lesson in %s after %s says: %s', (variant, moves, reason) => {
  const game = parseMoves(moves, variant);
  const budget = game.rules.hasZones ? { positions: 1500, moves: 3 } : { positions: 100_000 };
  const find = (step: Game) =>
    step.moves.length < game.moves.length - 1 || step.moves.length > game.moves.length
      ? undefined
      : finish(engineFor(game.rules).assess(step, budget));
  const lesson = explainLesson(buildReport(game, find).moves.at(-1)!, who);
  expect([lesson, lesson.length < 160]).toEqual([expect.stringContaining(reason), true]);
});

test('a hint says "by estimate" only where there is no fact', () => {
  const hint = (moves, variant) => {
    const game = parseMoves(moves, variant);
    return explainHint(game, assess(game));
  };
  expect(hint('e8 f8 m2 g8 m13 h8 b13 i8', '15x15-5')).toMatch(/^j8 blocks five in a row\./);
  expect(hint('e5 d4', 'ultimate')).toMatch(/^[a-c][1-3] looks best, by estimate\.$/);
});

describe.each(NAMED_VARIANTS.map(({ variant }) => variant))('seeded games of %s', (variant) => {
  const random = seededRandom(23);
  const games = [1, 2, 3, 4].map(() => {
    let game = startGame(variant, pick([0, 1], random));
    while (game.status === 'playing') {
      const level = pick(['easy', 'medium', 'hard'] as const, random);
      game = game.play(finish(engineFor(game.rules).move(game, level, random)).square);
    }
    return game;
  });
  const known = new Map();
  const find = (game: Game) =>
    known.get(gameKey(game)) ?? known.set(gameKey(game), assess(game, 3)).get(gameKey(game));
  const listMoves = () => games.flatMap((game) => buildReport(game, find).moves.map((it) => it!));

  /** The moves that win at once, or else the only one after which the opponent does not. */
  function findCertainMoves(game: Game): number[] {
    const wins = findWinningMoves(game);
    const { rules, board, legalMoves, turn } = game;
    const safe = rules.hasZones
      ? legalMoves.filter((square) => findWinningMoves(game.play(square)).length === 0)
      : legalMoves.filter(
          (at) => rules.findEnding(board.with(at, other(turn)), at)?.winner === other(turn),
        );
    return wins.length > 0 ? wins : safe.length === 1 ? safe : [];
  }

  test('a win at once, or the only block, is never graded down or refused', () => {
    let count = 0;
    for (const move of listMoves()) {
      for (const square of findCertainMoves(move.from)) {
        const { moves, positions } = buildReport(move.from.play(square), find);
        expect(moves.at(-1)?.grade).toMatch(/best|forced/);
        const isTaken = () =>
          listBetterMoves(move).includes(square) || mends(move, reverse(positions.at(-1)!));
        expect(!isMistake(move) || isTaken()).toBe(true);
        count++;
      }
    }
    expect(count).toBeGreaterThan(2);
  });

  test('each proven line replays to its result, and each mistake has a better move', () => {
    const moves = listMoves();
    const decided = moves.filter(({ before }) => before.result && before.result !== 'draw');
    for (const { from, before, player } of decided)
      expect(playAll(from, before.line).winner).toBe(
        before.result === 'win' ? player : other(player),
      );
    expect(decided.length).toBeGreaterThan(3);
    expect(moves.filter(isMistake).filter((move) => listBetterMoves(move).length === 0)).toEqual(
      [],
    );
  });

  test('what a fact says of a win is what the rules say', () => {
    for (const { from, square, player } of listMoves()) {
      const kinds = findFacts(from, square).map(({ kind }) => kind);
      const next = from.play(square);
      expect(kinds.includes('wins')).toBe(next.winner === player);
      if (!kinds.includes('forks')) continue;
      const isOpen = (at: number) =>
        next.rules.findEnding(next.board.with(at, player), at)?.winner === player;
      expect(next.legalMoves.filter(isOpen).length).toBeGreaterThan(1);
    }
  });
});
