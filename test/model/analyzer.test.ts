import { finish, type Limits } from '../../src/engine/engine';
import { engineFor } from '../../src/engine/engines';
import { playAll, startGame } from '../../src/engine/rules/game';
import { parseMoves } from '../../src/engine/rules/parsing';
import { HINT_BUDGET, SlicedEngine } from '../../src/model/async-engine';
import { Analyzer } from '../../src/model/coach/analyzer';
import { sleep } from '../../src/util/sleep';
import { explainMistake } from '../../src/words/lessons';

const { signal } = new AbortController();

test('on 5 × 5, a review fills in from the end, proves all, and knows every move that holds', async () => {
  const game = parseMoves('c3 a1 b3 a2 d3 b1 e3', '5x5-4');
  const analyzer = new Analyzer(new SlicedEngine(engineFor));
  const gaps: number[] = [];
  analyzer.changed.connect(() => gaps.push(analyzer.recall(game).positions.lastIndexOf(undefined)));
  await analyzer.survey(game, signal);
  const { moves, positions } = analyzer.recall(game);
  expect(gaps.slice(0, 7)).toEqual([5, 4, 3, 2, 1, 0, -1]);
  expect(positions.map((each) => each?.result).join(' ')).toBe(
    'draw draw win loss win loss win loss',
  );
  expect(moves[1]?.grade).toBe('blunder');
  expect(explainMistake(moves[1]!)).toContain('d4 would draw. So would b2, d2, or b4.');
  expect(playAll(game.after(2), moves[1]!.after.line).winner).toBe(0);
});

test('an assessment that was cut short is made again, and a whole one is not', async () => {
  const game = parseMoves('e5', 'ultimate');
  const found = finish(engineFor(game.rules).assess(game, { positions: 100 }));
  const assess = jest.fn(async (_, { positions }) => ({ ...found, positions }));
  assess.mockResolvedValueOnce(found);
  const analyzer = new Analyzer({ assess, move: jest.fn() });
  for (const searches of [1, 2, 2]) {
    await analyzer.assess(game, HINT_BUDGET, signal);
    expect(assess).toHaveBeenCalledTimes(searches);
  }
});

test('a proof is kept, though a later search misses it', async () => {
  const game = parseMoves('h8 a1 i8 a3 j8 a5', '15x15-5');
  const found = finish(engineFor(game.rules).assess(game, { positions: 100 }));
  const assess = jest.fn(async () => ({ ...found, result: null, chance: 0.9 }));
  assess.mockResolvedValueOnce({ ...found, hasOthers: true });
  const analyzer = new Analyzer({ assess, move: jest.fn() });
  await analyzer.assess(game, { positions: 100 }, signal);
  expect((await analyzer.assess(game, { positions: 100, moves: 3 }, signal)).result).toBe('win');
  expect(assess).toHaveBeenCalledTimes(2);
});

test('a move has the thread to itself, and an assessment’s clock stands still meanwhile', async () => {
  let now = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => now);
  const slices: string[] = [];
  function* search(name: string, { isOver }: Limits) {
    for (; !isOver!(); now += 200) yield void slices.push(name);
    return { square: 0 };
  }
  const engine = new SlicedEngine(() => ({
    move: (_game, _level, _random, limits) => search('m', limits),
    assess: (_game, limits) => search('a', limits),
  }));
  const game = startGame('ultimate');
  const assessment = engine.assess(game, HINT_BUDGET);
  await sleep(0);
  await Promise.all([engine.move(game, 'perfect'), assessment]);
  jest.restoreAllMocks();
  expect(slices.join('')).toMatch(/^a+m{7}a*$/);
  expect(slices.filter((name) => name === 'a').length).toBeGreaterThanOrEqual(6);
});
