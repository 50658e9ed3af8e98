import type { Report } from '../../src/engine/coach/review';
import { type AnyGame, playAll } from '../../src/engine/rules/any-game';
import { parseMoves } from '../../src/engine/rules/parsing';
import { seededRandom } from '../../src/engine/search/random';
import { finish, think } from '../../src/engine/search/thinking';
import { analyzerWith } from '../../src/model/coach/analyzer';

async function analyze(game: AnyGame, isBrief = false) {
  const seen: Report[] = [];
  const analyzer = analyzerWith(async ({ moves, asks }) => {
    const step = moves.reduce((before, square) => before.play(square), game.after(0));
    return finish(think(step, { positions: Number(asks) }, seededRandom(1)));
  });
  const wish = { progress: (report: Report) => seen.push(report), isBrief: () => isBrief };
  return { report: await analyzer(game, new AbortController().signal, wish), seen };
}

test('on a solved board, a review fills in as it goes, and knows every move that holds', async () => {
  const { report, seen } = await analyze(parseMoves('c3 a1 b3 a2 d3 b1 e3', '5x5-4'));
  expect(seen.map(({ positions }) => positions.length)).toEqual([1, 2, 3, 4, 5, 6, 8]);
  expect(report.moves[1]).toMatchObject({
    grade: 'blunder',
    lesson: {
      had: 'draw',
      got: 'loss',
      better: [6, 8, 16, 18],
      certainty: 'complete',
      why: 'It lets X force a win. b2, d2, b4, or d4 would have held the draw.',
    },
  });
  const line = report.moves[1].lesson!.refutation.map(({ square }) => square);
  expect(playAll(parseMoves('c3 a1', '5x5-4'), line).winner).toBe(0);
});

test('a hint takes one search, and says that it is an estimate', async () => {
  const { report, seen } = await analyze(parseMoves('e5 d4', 'ultimate'), true);
  expect([seen.length, report.latest?.isProven]).toEqual([1, false]);
  expect(report.hint?.text).toMatch(/^[a-c][1-3] looks best, by estimate\.$/);
});
