import { finish, type Limits } from '../../src/engine/engine';
import { engineFor } from '../../src/engine/engines';
import type { Report } from '../../src/engine/report';
import { type Game, playAll, startGame } from '../../src/engine/rules/game';
import { parseMoves } from '../../src/engine/rules/parsing';
import { HINT_BUDGET, SlicedEngine } from '../../src/model/async-engine';
import { Analyzer, type Scope } from '../../src/model/coach/analyzer';
import { sleep } from '../../src/util/sleep';
import { explainHint, explainLesson } from '../../src/words/lessons';
const { signal } = new AbortController();

async function analyze(
  game: Game,
  scope: Scope,
  analyzer = new Analyzer(new SlicedEngine(engineFor)),
) {
  const seen: Report[] = [];
  const report = await analyzer.analyze(game, scope, signal, () =>
    seen.push(analyzer.recall(game)),
  );
  return { report, seen };
}

test('on a solved board, a review fills in as it goes, and knows every move that holds', async () => {
  const { report, seen } = await analyze(parseMoves('c3 a1 b3 a2 d3 b1 e3', '5x5-4'), 'game');
  expect(seen.slice(0, 7).map(({ evaluations }) => evaluations.length)).toEqual([
    1, 2, 3, 4, 5, 6, 8,
  ]);
  const { grade, lesson } = report.moves[1];
  expect([grade, lesson?.certainty, explainLesson(lesson!)]).toEqual([
    'blunder',
    'complete',
    'It lets X force a win. b2, d2, b4, or d4 would have held the draw.',
  ]);
  const line = lesson!.refutation.map(({ square }) => square);
  expect(playAll(parseMoves('c3 a1', '5x5-4'), line).winner).toBe(0);
});

test('a hint takes one search, and says that it is an estimate', async () => {
  const game = parseMoves('e5 d4', 'ultimate');
  const { report, seen } = await analyze(game, 'position');
  expect([seen.length, report.latest?.result]).toEqual([1, null]);
  expect(explainHint(report.latest!.hint!, game.rules)).toMatch(/^[a-c][1-3] looks best, by est/);
});

test('an assessment that was cut short is made again, and a whole one is not', async () => {
  const game = parseMoves('e5', 'ultimate');
  const found = finish(engineFor(game.rules).assess(game, { positions: 100 }));
  const assess = jest.fn(async (_, { positions }) => ({ ...found, positions }));
  assess.mockResolvedValueOnce(found);
  const analyzer = new Analyzer({ assess, move: jest.fn() });
  for (const searches of [1, 2, 2]) {
    await analyze(game, 'position', analyzer);
    expect(assess).toHaveBeenCalledTimes(searches);
  }
});

test('what was cut short stays until it is replaced, and a search that ends early is whole', async () => {
  const game = parseMoves('e5', 'ultimate');
  const found = finish(engineFor(game.rules).assess(game, { positions: 100 }));
  const assess = jest.fn(async () => found);
  const analyzer = new Analyzer({ assess, move: jest.fn() });
  await analyze(game, 'game', analyzer);
  const again = analyze(game, 'game', analyzer);
  expect(analyzer.recall(game).moves).toHaveLength(1);
  await again;
  expect(assess.mock.calls.map(([step]) => step.moves.length)).toEqual([1, 0, 1]);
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
