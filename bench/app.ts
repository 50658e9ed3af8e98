import { chromium, expect, type Page } from '@playwright/test';
import { AppPage } from '../test/support/app-page';
import { launchOptions } from '../test/support/chromium';
import { format, median, percentile, report } from './measure';
import { withServers } from './servers';

const FRAME_MS = 16.7;
const SIDEBAR_ROWS = 500;
const DRAW = [0, 1, 2, 4, 3, 5, 7, 6, 8];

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
    await measureClicks(app, 'Click to painted mark');

    await page.goto((await servers.ours(SIDEBAR_ROWS)).url);
    await app.button('Close').click();
    await expect(async () => {
      await page.locator('.saved-game').last().scrollIntoViewIfNeeded();
      expect(await page.locator('.saved-game').count()).toBe(SIDEBAR_ROWS);
    }).toPass({ intervals: [50] });
    await page.locator('.saved-game').first().scrollIntoViewIfNeeded();
    await devtools.send('Emulation.setCPUThrottlingRate', { rate: 4 });
    await measureClicks(app, `The same, CPU 4 × slower, ${SIDEBAR_ROWS} games listed`);
  }).finally(() => browser.close());
}

/** Plays five games, each saving itself move by move. */
async function measureClicks(app: AppPage, name: string): Promise<void> {
  const times: number[] = [];
  await app.start();
  for (let round = 0; round < 5; round++) {
    await app.button('Save').click();
    for (const square of DRAW) times.push(await timeClick(app.page, square));
    await app.button('Play again').click();
  }
  const note = `95th percentile ${format(percentile(times, 0.95), 'ms')}`;
  report(name, median(times), 'ms', { most: FRAME_MS }, note);
}

/** From the click's time stamp to the end of the first frame that has the mark in it. */
async function timeClick(page: Page, square: number): Promise<number> {
  const target = page.locator('.square').nth(square);
  await target.hover();
  await page.waitForTimeout(250 + Math.random() * FRAME_MS);
  const probe = await target.evaluateHandle((node) => ({
    time: new Promise<number>((resolve) => {
      node.addEventListener(
        'click',
        ({ timeStamp }) => {
          const frames = {
            check(): void {
              if (!node.querySelector('.placed')) {
                requestAnimationFrame(frames.check);
                return;
              }
              // A message that is posted in a frame is handled once that frame has been painted.
              const { port1, port2 } = new MessageChannel();
              port1.onmessage = () => resolve(performance.now() - timeStamp);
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
  return probe.evaluate(({ time }) => time);
}
