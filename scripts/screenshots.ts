/** Plays the real app, and writes the pictures in docs/images/. */

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium } from '@playwright/test';
import { AppPage } from '../test/support/app-page';
import { launchOptions } from '../test/support/chromium';
import { ROOT, TestServer } from '../test/support/server';

async function playAndShoot(browser: Browser, server: TestServer): Promise<void> {
  const visit = async (url: string, options: BrowserContextOptions): Promise<AppPage> => {
    const page = await browser.newPage(options);
    await page.goto(url);
    return new AppPage(page);
  };

  const app = await visit(server.url, { viewport: { width: 1360, height: 820 } });
  await app.start('Dana', 'Chen');
  await app.play(4, 2);
  await app.button('Save').click();
  await app.start();
  for (const moves of [
    [0, 3, 1, 4, 2],
    [0, 1, 2, 4, 3, 5, 7, 6, 8],
  ]) {
    await app.play(...moves);
    await app.button('Play again').click();
  }
  await app.play(4, 1, 0, 8, 6, 3, 2);
  await shoot(app, 'game', 1000);

  await app.page.emulateMedia({ colorScheme: 'dark' });
  await app.button('Review').click();
  await shoot(app, 'review');

  const phone = { viewport: { width: 390, height: 740 }, isMobile: true, hasTouch: true };
  const guest = await (await visit(await app.host(), phone)).join();
  await app.play(4);
  await guest.play(0);
  await app.play(8);
  await app.say('Your move!');
  await shoot(guest, 'phone');
}

async function shoot({ page }: AppPage, name: string, wait = 2500): Promise<void> {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(wait); // For the sidebar and the motion.
  await page.screenshot({ path: join(ROOT, 'docs/images', `${name}.png`) });
}

/** An installed app needs its icon as PNG, with room around it for the system's mask. */
async function drawIcons(browser: Browser): Promise<void> {
  const icon = readFileSync(join(ROOT, 'src/assets/icon.svg'), 'utf8');
  for (const size of [192, 512]) {
    const page = await browser.newPage({ viewport: { width: size, height: size } });
    await page.setContent(`<body style="margin: 24vw; background: #f5f2ec; font-size: 0">${icon}`);
    await page.screenshot({ path: join(ROOT, `src/assets/icon-${size}.png`) });
  }
}

async function main(): Promise<void> {
  const browser = await chromium.launch(await launchOptions());
  await drawIcons(browser);
  const server = await new TestServer().start();
  await playAndShoot(browser, server).finally(() =>
    Promise.all([browser.close(), server.dispose()]),
  );
}

void main();
