import { Game } from '../../src';
import { allPositions, boardOf, played, textOf } from '../support/games';
import { testWithReference } from '../support/reference';

describe('the published counts, X starting', () => {
  const positions = allPositions(0);

  test('5,478 positions, 4,520 of them unfinished', () => {
    expect(positions).toHaveLength(5478);
    expect(positions.filter((game) => game.status === 'playing')).toHaveLength(4520);
  });

  test('765 positions up to symmetry', () => {
    const permute = (text: string, order: string) => [...order].map((i) => text[+i]).join('');
    const canonical = (text: string) => {
      const turns = [text];
      while (turns.length < 4) turns.push(permute(turns.at(-1)!, '630741852'));
      return [...turns, ...turns.map((turn) => permute(turn, '210543876'))].sort()[0];
    };
    expect(new Set(positions.map((game) => canonical(textOf(game.board)))).size).toBe(765);
  });

  test('255,168 games', () => {
    const totals = [0, 0, 0];
    const walk = (game: Game) => {
      const moves = game.legalMoves;
      if (moves.length === 0) totals[game.winner ?? 2]++;
      for (const square of moves) walk(game.play(square));
    };
    walk(Game.start());
    expect(totals).toEqual([131_184, 77_904, 46_080]);
  }, 120_000);

  testWithReference('the 958 final boards of the UCI data set', 'uci-endgames.csv', (csv) => {
    const ours = positions
      .filter((game) => game.status !== 'playing')
      .map((game) => {
        const cells = game.board.map((cell) => 'xob'[cell ?? 2]);
        return [...cells, game.winner === 0 ? 'positive' : 'negative'].join();
      });
    expect(ours).toHaveLength(958);
    expect(ours.sort()).toEqual(csv.trim().split(/\r?\n/).sort());
  });
});

describe('play', () => {
  test('gives a new game and leaves the old one alone', () => {
    const before = Game.start(1);
    const after = before.play(4);
    expect([textOf(before.board), before.turn]).toEqual(['.........', 1]);
    expect([textOf(after.board), after.turn]).toEqual(['....O....', 0]);
    expect(after.history).toEqual([{ player: 1, square: 4 }]);
    expect(() => (after.board as unknown[]).fill(0)).toThrow('read only');
  });

  test('a ninth-move win is a win, with every line it completes', () => {
    const game = played([0, 1, 2, 3, 6, 5, 8, 7, 4]);
    expect([game.status, game.winner]).toEqual(['won', 0]);
    expect(game.winningLines.map((line) => line.join(''))).toEqual(['048', '246']);
  });

  test.each([
    ['out-of-range', () => Game.start().play(9)],
    ['out-of-range', () => Game.start().play(1.5)],
    ['square-taken', () => played([0]).play(0)],
    ['not-your-turn', () => played([0]).play(1, 0)],
    ['game-over', () => played([0, 3, 1, 4, 2]).play(8)],
  ])('refuses with %s', (code, move) => {
    expect(move).toThrow(expect.objectContaining({ name: 'MoveError', code }));
  });

  test('after() goes back no further than the starting board', () => {
    const game = Game.fromBoard(boardOf('X...O....')).play(8).play(2);
    expect(textOf(game.after(-1).board)).toBe('X...O...X');
    expect(textOf(game.after(0).board)).toBe('X...O....');
  });
});

test('fromBoard accepts exactly the boards that play reaches', () => {
  const reachable = [...allPositions(0), ...allPositions(1)];
  const accepted = new Set<string>();
  for (let code = 0; code < 3 ** 9; code++) {
    const text = code
      .toString(3)
      .padStart(9, '0')
      .replace(/./g, (digit) => 'XO.'[+digit]);
    try {
      accepted.add(textOf(Game.fromBoard(boardOf(text)).board));
    } catch (error) {
      if (error.name !== 'BoardError') throw error;
    }
  }
  expect(accepted).toEqual(new Set(reachable.map((game) => textOf(game.board))));
  expect(
    reachable.filter((game) => Game.fromBoard(game.board, game.firstPlayer).turn !== game.turn),
  ).toEqual([]);
});

test('a game works behind a proxy, as frameworks put one around state', () => {
  const game = new Proxy(Game.start().play(4), {});
  expect([game.turn, game.play(0).moves]).toEqual([1, [4, 0]]);
  expect(() => game.play(4)).toThrow('Center is taken.');
});
