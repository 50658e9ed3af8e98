import { chromium, type Page } from '@playwright/test';
import { type Game, playAll, startGame } from '../src/engine/rules/game';
import type { WorkerReply, WorkerRequest } from '../src/shell/worker-engine';
import { launchOptions } from '../test/support/chromium';
import { buildLibrary } from './matches/ours';
import { compare, format, report, timed } from './measure';
import { withServers } from './servers';

const ROUNDS = 7;
const POSITIONS = 1_000_000;
/** Openings that so many positions do not decide. */
const GAMES = [playAll(startGame('15x15-5'), [16, 32]), playAll(startGame('ultimate'), [40, 30])];

/** Games of 43 to 46 moves between quick searches, with no early proof to shorten their review. */
const LONG_GAMES = [
  'i7i8h6j8h8j6h7h5j7g7h10h9g9f10g11g12f12e13i11j12i10f11g10k10f9e10h13i12e8k12h12m12l12j9l11j11j10l9m8k9i9k11k8k13',
  'i7i6h8j7j8k8h5h6j6g9g6k7f7e8k5l4g7l9m10k10k9l7m7i10j9l6l8j10l10m11g5g10h10l5l3g8h7e7f5i8e5d5i5',
  'g7f7h6g8f8e9e6d9g6f6e7c9f9e8i5j4c10e11d10g11e10f10h12h10f11i10g10c7d8h9j11h11a10b10g9j8d6c5i9h8h7k8i8j9l7g12',
];

/** The speed of the app's own worker in Chromium, pauses included, against the library in Node. */
export async function compareWorker(): Promise<void> {
  const { bestMove } = buildLibrary();
  const browser = await chromium.launch(await launchOptions());
  await withServers(async (servers) => {
    const page = await browser.newPage();
    const started = page.waitForEvent('worker');
    await page.goto((await servers.ours(0)).url);
    const url = (await started).url();
    await page.evaluate((file) => Object.assign(self, { searcher: new Worker(file) }), url);
    for (const game of GAMES) {
      const [worker, node] = await compare(
        ROUNDS,
        () => timed(() => assess(page, game)),
        () => timed(() => bestMove(game, { positions: POSITIONS })),
      );
      const rates = [worker, node].map((time) => format((1000 * POSITIONS) / time));
      const name = `${game.variant}: positions a second, worker against Node`;
      report(name, node / worker, '×', { least: 0.8 }, rates.join(' against '));
    }
    const yardstick = await timed(() => GAMES[0] && bestMove(GAMES[0], { positions: POSITIONS }));
    const slowest = await timeReviews(page);
    const note = `${format(slowest / yardstick, '×')} a search of a million positions in Node`;
    report('Review of five in a row, to its deciding move', slowest, 'ms', { most: 5000 }, note);
  }).finally(() => browser.close());
}

async function timeReviews(page: Page): Promise<number> {
  const times = [];
  for (const moves of LONG_GAMES) {
    await page.goto(new URL(`#board=15x15-5&moves=${moves}`, page.url()).href);
    await page.getByRole('button', { name: 'Review' }).click();
    const shown = page.getByRole('button', { name: 'Try it again' });
    times.push(await timed(() => shown.waitFor()));
    await page.keyboard.press('Escape');
  }
  return Math.max(...times);
}

async function assess(page: Page, { variant, firstPlayer, moves }: Game): Promise<void> {
  const budget = { positions: POSITIONS };
  const question = { kind: 'assess', budget, variant, firstPlayer, moves } as const;
  const { answer } = await page.evaluate(
    (request: WorkerRequest) =>
      new Promise<WorkerReply>((resolve) => {
        const { searcher } = self as unknown as { searcher: Worker };
        searcher.onmessage = ({ data }: MessageEvent<WorkerReply>): void => resolve(data);
        searcher.postMessage(request);
      }),
    { id: 1, question },
  );
  if (typeof answer !== 'object' || answer.positions < POSITIONS)
    throw new Error(`The worker did not search all of ${POSITIONS} positions.`);
}
