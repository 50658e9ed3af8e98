import { chromium, expect, type Page } from '@playwright/test';
import { AppPage } from '../test/support/app-page';
import { launchOptions } from '../test/support/chromium';
import { DRAW, format, median, report } from './measure';
import { withServers } from './servers';

const FRAME_MS = 16.7;
const SIDEBAR_ROWS = 500;
const BARE_SQUARE = `<button class="square" style="width:140px;height:140px"
  onclick="this.innerHTML='<b class=placed>X</b>'"></button>`;

interface Delay {
  readonly ms: number;
  readonly frames: number;
}

export async function benchApp(): Promise<void> {
  const browser = await chromium.launch(await launchOptions());
  await withServers(async (servers) => {
    const page = await browser.newPage({ viewport: { width: 1360, height: 820 } });
    const app = new AppPage(page);
    const devtools = await page.context().newCDPSession(page);
    let bytes = 0;
    devtools.on('Network.loadingFinished', (loaded) => (bytes += loaded.encodedDataLength));
    await devtools.send('Network.enable');
    await page.goto((await servers.ours(0)).url, { waitUntil: 'networkidle' });
    report('First load, all files', bytes / 1000, 'KB', { most: 100 });
    await devtools.send('Network.disable');
    await measureClicks(app, 'Click to painted mark', 1);

    await page.goto((await servers.ours(SIDEBAR_ROWS)).url);
    await app.button('Close').click();
    await expect(async () => {
      await page.locator('.saved-game').last().scrollIntoViewIfNeeded();
      expect(await page.locator('.saved-game').count()).toBe(SIDEBAR_ROWS);
    }).toPass({ intervals: [50] });
    await page.locator('.saved-game').first().scrollIntoViewIfNeeded();
    await measureClicks(app, `The same, CPU 4 × slower, ${SIDEBAR_ROWS} games listed`, 4);
  }).finally(() => browser.close());
}

/** Plays five games, each saving itself move by move, and then clicks on a bare page. */
async function measureClicks(app: AppPage, name: string, rate: number): Promise<void> {
  const { page } = app;
  const [times, bare]: [Delay[], Delay[]] = [[], []];
  await app.start();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Emulation.setCPUThrottlingRate', { rate });
  for (let round = 0; round < 5; round++) {
    await app.button('Save').click();
    for (const square of DRAW) times.push(await timeClick(page, square));
    await app.button('Play again').click();
  }
  await page.goto(`data:text/html,${BARE_SQUARE.repeat(27)}`);
  await devtools.send('Emulation.setCPUThrottlingRate', { rate });
  for (let square = 0; square < 27; square++) bare.push(await timeClick(page, square));
  const note = `a bare page takes ${format(median(bare.map(({ ms }) => ms)), 'ms')}`;
  report(name, median(times.map(({ ms }) => ms)), 'ms', { most: FRAME_MS }, note);
  report('  in frames drawn, at worst', Math.max(...times.map(({ frames }) => frames)), '', {
    most: 1,
  });
}

/** From the click's time stamp to the end of the first frame that has the mark in it. */
async function timeClick(page: Page, square: number): Promise<Delay> {
  const target = page.locator('.square').nth(square);
  await target.hover();
  await page.waitForTimeout(250 + Math.random() * FRAME_MS);
  const probe = await target.evaluateHandle((node) => ({
    time: new Promise<Delay>((resolve) => {
      node.addEventListener(
        'click',
        ({ timeStamp }) => {
          const frames = {
            count: 0,
            check(): void {
              frames.count++;
              if (!node.querySelector('.placed')) {
                requestAnimationFrame(frames.check);
                return;
              }
              // A message that is posted in a frame is handled once that frame has been painted.
              const { port1, port2 } = new MessageChannel();
              port1.onmessage = () =>
                resolve({ ms: performance.now() - timeStamp, frames: frames.count });
              port2.postMessage(null);
            },
          };
          requestAnimationFrame(frames.check);
        },
        { once: true },
      );
    }),
  }));
  await page.mouse.down();
  await page.waitForTimeout(60 + Math.random() * FRAME_MS);
  await page.mouse.up();
  await page.waitForTimeout(150);
  return probe.evaluate(({ time }) => time);
}
