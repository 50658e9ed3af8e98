import { finish } from '../../src/engine/engine';
import { engineFor } from '../../src/engine/engines';
import { findFacts } from '../../src/engine/facts/facts';
import { findLesson } from '../../src/engine/facts/lessons';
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
import { squareName } from '../../src/engine/rules/notation';
import { parseMoves, readSquare } from '../../src/engine/rules/parsing';
import { NAMED_VARIANTS } from '../../src/engine/rules/variants';
import { explainHint } from '../../src/words/hints';
import { explainCure, explainLesson, LONGEST_LESSON } from '../../src/words/lessons';
import { describeFacts } from '../../src/words/reasons';

const who = (player) => ({ name: 'XO'[player], isYou: false });
const assess = (game: Game, moves = 1) =>
  finish(engineFor(game.rules).assess(game, { positions: 1500, moves }));

test.each([
  ['e8 f8 m2 g8 m13 h8 b13 i8', 'j8', 'blocks five in a row'],
  ['f8 a1 g8 a3 h8 a5', 'i8', 'makes an open four in row 8'],
  ['f8 a1 g8 a3 h8', 'i8', 'stops an open three in row 8'],
  ['f8 a1 g8 a3 h6 a5 h7 o1', 'h8', 'makes two threats at once'],
  ['f8 a1 g8 a3 h6 o5 h7', 'h8', 'stops a double threat'],
  ['f8 e8 g8 a3 h8 a5', 'i8', 'makes four in row 8, forcing a block'],
  ['h7 a1 h8 o1', 'h9', 'makes an open three in column h'],
  ['h7 a1 h8', 'h9', 'blocks a line of two in column h'],
  ['f8 a1 g8 a2 h8', 'a3', ''],
])('in five in a row, after %s, %s: %s', (moves, name, expected) => {
  const game = parseMoves(moves, '15x15-5');
  expect(describeFacts(game, readSquare(name, game.rules), who)).toBe(expected);
});

test.each([
  ['d4 b2 e4 e2', 'f4', 'wins the center board'],
  ['d4 b2 e4 e2 f4 g2', 'a4', 'sends O to the top left board, with nothing to win'],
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

test('a fact has the marks that it is about', () => {
  const game = parseMoves('f8 a1 g8 a3 h6 a5 h7 o1', '15x15-5');
  const [{ lines }] = findFacts(game, readSquare('h8', game.rules));
  const names = lines.map((line) => line.map((at) => squareName(at, game.rules)).join(' '));
  expect(names).toEqual(['f8 g8 h8', 'h6 h7 h8']);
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

  test('a lesson fits a phone, and praises no move for what the mistake does too', () => {
    for (const move of listMoves().filter(isMistake)) {
      for (const explain of [explainLesson, explainCure])
        expect(explain(move, who).length).toBeLessThanOrEqual(LONGEST_LESSON);
      expect(findFacts(move.from, move.square)).not.toContainEqual(findLesson(move).cure.fact);
    }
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
