/** Plays the real app, and writes the pictures in docs/images/. */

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
  await app.play(0, 1, 4, 8);
  await app.button('Save').click();
  await shoot(app, 'game');

  await app.page.emulateMedia({ colorScheme: 'dark' });
  await app.play(6, 2, 3);
  await app.button('Review').click();
  await app.button('2 Top center, O, Blunder').click();
  await shoot(app, 'review');

  const phone = { viewport: { width: 360, height: 660 }, isMobile: true, hasTouch: true };
  const guest = await (await visit(await app.host(), phone)).join();
  await app.play(4);
  await guest.play(0);
  await app.play(8);
  await app.say('Your move!');
  await shoot(guest, 'phone');
}

async function shoot({ page }: AppPage, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2500); // For the sidebar to catch up.
  await page.screenshot({ path: join(ROOT, 'docs/images', `${name}.png`) });
}

async function main(): Promise<void> {
  const browser = await chromium.launch(await launchOptions());
  const server = await new TestServer().start();
  await playAndShoot(browser, server).finally(() =>
    Promise.all([browser.close(), server.dispose()]),
  );
}

void main();
