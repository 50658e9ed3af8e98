import { chromium, expect, type Page } from '@playwright/test';
import { AppPage } from '../test/support/app-page';
import { launchOptions } from '../test/support/chromium';
import { DRAW, format, median, report } from './measure';
import { withServers } from './servers';

const FRAME_MS = 16.7;
const ROUNDS = 7;
const SIDEBAR_ROWS = 500;
const BARE_SQUARE = `<button class="square" style="width: 140px; height: 140px" onclick="this.innerText = 'X'"></button>`;

export async function benchApp(): Promise<void> {
  const browser = await chromium.launch(await launchOptions());
  await withServers(async (servers) => {
    const viewport = { width: 1360, height: 820 };
    const [page, bare] = [await browser.newPage({ viewport }), await browser.newPage({ viewport })];
    const app = new AppPage(page);
    const devtools = await page.context().newCDPSession(page);
    let bytes = 0;
    // The search worker's requests are its own, and do not show here.
    devtools.on('Network.loadingFinished', (loaded) => (bytes += loaded.encodedDataLength));
    await devtools.send('Network.enable');
    await page.goto((await servers.ours(0)).url, { waitUntil: 'networkidle' });
    report('First load, all files', bytes / 1000, 'KB', { most: 130 });
    await devtools.send('Network.disable');
    await measureClicks(app, bare, 'Click to painted move');

    await page.goto((await servers.ours(SIDEBAR_ROWS)).url);
    await app.button('Close').click();
    await app.loadSavedGames();
    await expect(app.savedGames).toHaveCount(SIDEBAR_ROWS);
    await app.savedGames.first().scrollIntoViewIfNeeded();
    await measureClicks(app, bare, `The same, with ${SIDEBAR_ROWS} games in the sidebar`);
  }).finally(() => browser.close());
}

/** Plays games that save themselves move by move. After each, a bare page gets as many clicks. */
async function measureClicks(app: AppPage, bare: Page, name: string): Promise<void> {
  const [ours, theirs]: [number[][], number[][]] = [[], []];
  await app.start();
  for (let round = 0; round < ROUNDS; round++) {
    await app.button('Save').click();
    for (const square of DRAW) ours.push(await framesAfterClick(app.page, square));
    await app.button('Play again').click();
    await bare.setContent(BARE_SQUARE.repeat(9));
    for (const square of DRAW) theirs.push(await framesAfterClick(bare, square));
  }
  const [time = NaN, floor = NaN] = [ours, theirs].map((all) =>
    median(all.map(([first = NaN]) => first)),
  );
  const note = `${format(time / floor, '×')} a bare page’s ${format(floor, 'ms')}`;
  report(name, time, 'ms', { most: FRAME_MS }, note);
  const slowest = median(ours.map((frames) => Math.max(...frames)));
  report('  the slowest frame while it is saved', slowest, 'ms');
}

/** The milliseconds from a click to the end of its frame, and then those of the next 15 frames. */
async function framesAfterClick(page: Page, square: number): Promise<number[]> {
  const target = page.locator('button.square').nth(square);
  await target.hover();
  await page.waitForTimeout(250 + Math.random() * FRAME_MS);
  const probe = await target.evaluateHandle((node) => ({
    frames: (async () => {
      const click = await new Promise<Event>((resolve) =>
        node.addEventListener('click', resolve, { once: true }),
      );
      const ends = [click.timeStamp];
      while (ends.length <= 16) {
        await new Promise(requestAnimationFrame);
        // A frame is over when an urgent task gets its turn.
        await scheduler.postTask(() => ends.push(performance.now()), { priority: 'user-blocking' });
      }
      return ends.slice(1).map((end, index) => end - (ends[index] ?? NaN));
    })(),
  }));
  await page.mouse.down();
  await page.waitForTimeout(60 + Math.random() * FRAME_MS);
  await page.mouse.up();
  return probe.evaluate(({ frames }) => frames);
}
