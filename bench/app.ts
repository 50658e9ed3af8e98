import { chromium, expect, type Page } from '@playwright/test';
import { AppPage } from '../test/support/app-page';
import { launchOptions } from '../test/support/chromium';
import { DRAW, format, median, report } from './measure';
import { withServers } from './servers';

const FRAME_MS = 16.7;
const ROUNDS = 7;
const SIDEBAR_ROWS = 500;
const BARE_STYLE =
  '<style>button { width: 140px; height: 140px } b:not(.placed) { color: #0000 }</style>';
const BARE_SQUARE = `<button class="square" onclick="this.firstChild.className='placed'"><b>X</b></button>`;

/** Milliseconds from a click until its mark is painted, and until the rest of its square is. */
interface Delay {
  readonly mark: number;
  readonly rest: number;
}

export async function benchApp(): Promise<void> {
  const browser = await chromium.launch(await launchOptions());
  await withServers(async (servers) => {
    const viewport = { width: 1360, height: 820 };
    const [page, bare] = [await browser.newPage({ viewport }), await browser.newPage({ viewport })];
    const app = new AppPage(page);
    const devtools = await page.context().newCDPSession(page);
    let bytes = 0;
    devtools.on('Network.loadingFinished', (loaded) => (bytes += loaded.encodedDataLength));
    await devtools.send('Network.enable');
    await page.goto((await servers.ours(0)).url, { waitUntil: 'networkidle' });
    report('First load, all files', bytes / 1000, 'KB', { most: 100 });
    await devtools.send('Network.disable');
    await measureClicks(app, bare, 'Click to painted mark', 1);

    await page.goto((await servers.ours(SIDEBAR_ROWS)).url);
    await app.button('Close').click();
    await app.loadSavedGames();
    await expect(app.savedGames.last()).toHaveAccessibleName(/ 0,/); // The oldest game.
    await app.savedGames.first().scrollIntoViewIfNeeded();
    await measureClicks(app, bare, `The same, CPU 4 × slower, ${SIDEBAR_ROWS} games loaded`, 4);
  }).finally(() => browser.close());
}

/** Plays games that save themselves move by move. After each, a bare page gets as many clicks. */
async function measureClicks(app: AppPage, bare: Page, name: string, rate: number): Promise<void> {
  const [ours, theirs]: [Delay[], Delay[]] = [[], []];
  await app.start();
  for (let round = 0; round < ROUNDS; round++) {
    await app.button('Save').click();
    ours.push(...(await timeClicks(app.page, rate)));
    await app.button('Play again').click();
    await bare.setContent(BARE_STYLE + BARE_SQUARE.repeat(9));
    theirs.push(...(await timeClicks(bare, rate)));
  }
  const time = median(ours.map(({ mark }) => mark));
  const floor = median(theirs.map(({ mark }) => mark));
  const note = `${format(time / floor, '×')} a bare page’s ${format(floor, 'ms')}`;
  report(name, time, 'ms', { most: FRAME_MS }, note);
  report('  until labels and highlights follow', median(ours.map(({ rest }) => rest)), 'ms');
}

/** A slowed page keeps a core busy even when idle, so only one is slowed at a time. */
async function timeClicks(page: Page, rate: number): Promise<Delay[]> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Emulation.setCPUThrottlingRate', { rate });
  const delays: Delay[] = [];
  for (const square of DRAW) delays.push(await timeClick(page, square));
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: 1 });
  return delays;
}

/** From the click's time stamp to the end of the first frame that shows each change. */
async function timeClick(page: Page, square: number): Promise<Delay> {
  const target = page.locator('.square').nth(square);
  await target.hover();
  await page.waitForTimeout(250 + Math.random() * FRAME_MS);
  const probe = await target.evaluateHandle((node) => ({
    delay: (async (): Promise<Delay> => {
      const { timeStamp } = await new Promise<Event>((resolve) =>
        node.addEventListener('click', resolve, { once: true }),
      );
      const times: number[] = [];
      for (const selector of [':has(.placed)', ':not([aria-label*=empty])']) {
        do await new Promise(requestAnimationFrame);
        while (!node.matches(selector));
        // This frame is over when an urgent task gets its turn, or else when the next frame begins.
        await new Promise((resolve) => {
          void scheduler.postTask(() => resolve(0), { priority: 'user-blocking' });
          requestAnimationFrame(resolve);
        });
        times.push(performance.now() - timeStamp);
      }
      return { mark: times[0] ?? NaN, rest: times[1] ?? NaN };
    })(),
  }));
  await page.mouse.down();
  await page.waitForTimeout(60 + Math.random() * FRAME_MS);
  await page.mouse.up();
  await page.waitForTimeout(150);
  return probe.evaluate(({ delay }) => delay);
}
