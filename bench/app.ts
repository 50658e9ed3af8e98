import { type Browser, chromium, expect, type Page } from '@playwright/test';
import { AppPage } from '../test/support/app-page';
import { launchOptions } from '../test/support/chromium';
import { compare, DRAW, format, median, report } from './measure';
import { type Servers, withServers } from './servers';

const FRAME_MS = 16.7;
const ROUNDS = 7;
const SIDEBAR_ROWS = 500;
const TABS = 50;
const BARE_SQUARE = `<button class="square" style="width: 140px; height: 140px" onclick="this.innerText = 'X'"></button>`;

export async function benchApp(): Promise<void> {
  const browser = await chromium.launch(await launchOptions());
  await withServers(async (servers) => {
    const viewport = { width: 1360, height: 820 };
    const page = await browser.newPage({ viewport });
    const bare = await browser.newPage({ viewport });
    const app = new AppPage(page);
    const devtools = await page.context().newCDPSession(page);
    const bytes = { font: 0, rest: 0 };
    const fonts = new Set<string>();
    devtools.on('Network.responseReceived', ({ type, requestId }) => {
      if (type === 'Font') fonts.add(requestId);
    });
    // The search worker's requests are its own, and do not show here.
    devtools.on('Network.loadingFinished', ({ requestId, encodedDataLength }) => {
      bytes[fonts.has(requestId) ? 'font' : 'rest'] += encodedDataLength;
    });
    await devtools.send('Network.enable');
    await page.goto((await servers.ours(0)).url, { waitUntil: 'networkidle' });
    report('First load, without the font', bytes.rest / 1000, 'KB', { most: 130 });
    report('The font', bytes.font / 1000, 'KB', { most: 35 });
    await devtools.send('Network.disable');
    await measureClicks(app, bare, 'Click to painted move');

    await visit(app, servers, SIDEBAR_ROWS);
    await measureClicks(app, bare, `The same, with ${SIDEBAR_ROWS} games in the sidebar`);
    await Promise.all([page.close(), bare.close()]);
    await comparePaints(browser, (await servers.ours(0)).url);

    // Animations cost the same in both, and would only hide a difference.
    const options = { viewport, reducedMotion: 'reduce' } as const;
    const alone = new AppPage(await browser.newPage(options));
    const crowded = new AppPage(await browser.newPage(options));
    await visit(alone, servers, 0);
    await visit(crowded, servers, SIDEBAR_ROWS, TABS - 1);
    const [few, many] = await compare(ROUNDS, await timeMoves(alone), await timeMoves(crowded));
    const name = `CPU a move with ${TABS} tabs and ${SIDEBAR_ROWS} games`;
    const baseline = `${format(many, 'ms')} against ${format(few, 'ms')} with one tab and none`;
    report(name, many / few, '×', { most: 1.3 }, baseline);
  }).finally(() => browser.close());
}

/** A return to the app with its service worker asleep, against one that has only the HTTP cache. */
async function comparePaints(browser: Browser, url: string): Promise<void> {
  const prepare = async (serviceWorkers: 'allow' | 'block'): Promise<() => Promise<number>> => {
    const page = await browser.newPage({ serviceWorkers });
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('ServiceWorker.enable');
    await page.goto(url);
    if (serviceWorkers === 'allow')
      await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    return async () => {
      await devtools.send('ServiceWorker.stopAllWorkers');
      await page.goto(url);
      const paint = await page.waitForFunction(
        () => performance.getEntriesByName('first-contentful-paint')[0]?.startTime,
      );
      const time = Number(await paint.jsonValue());
      await page.goto('about:blank');
      return time;
    };
  };
  const [worker, plain] = await compare(3 * ROUNDS, await prepare('allow'), await prepare('block'));
  const note = `${format(worker, 'ms')} against ${format(plain, 'ms')} without`;
  report(
    'First paint of a return, with the service worker',
    worker / plain,
    '×',
    { most: 1 },
    note,
  );
}

/** Goes to a new server that has `games`, loads them all into the sidebar, and opens `tabs` of them. */
async function visit(app: AppPage, servers: Servers, games: number, tabs = 0): Promise<void> {
  await app.page.goto((await servers.ours(games)).url);
  await app.button('Close').click();
  if (games === 0) return;
  await app.loadSavedGames();
  await expect(app.savedGames).toHaveCount(games);
  await app.savedGames.evaluateAll((rows, count) => {
    for (const row of rows.slice(0, count)) (row as HTMLElement).click();
  }, tabs);
  await expect(app.page.getByRole('tab')).toHaveCount(tabs);
  await app.savedGames.first().scrollIntoViewIfNeeded();
}

/** Returns a measure: the main thread's CPU time for each move of a game, with its save. */
async function timeMoves(app: AppPage): Promise<() => Promise<number>> {
  const { page } = app;
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const readClock = async (): Promise<number> => {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN);
  };
  await app.start();
  return async () => {
    await app.button('Save').click();
    await page.waitForTimeout(500);
    // Keys, as finding a square to click would take more of the page's time than the move.
    const start = await readClock();
    for (const square of DRAW) {
      await page.keyboard.press(String(square + 1));
      await page.waitForTimeout(250);
    }
    const time = (await readClock()) - start;
    await app.button('Play again').click();
    return time / DRAW.length;
  };
}

/** Plays games that save themselves move by move. After each, a bare page gets as many clicks. */
async function measureClicks(app: AppPage, bare: Page, name: string): Promise<void> {
  const ours: number[][] = [];
  const theirs: number[][] = [];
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
  report(name, time, 'ms', {}, note);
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
