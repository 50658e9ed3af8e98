/** The service worker, with the real server stopped, behind a proxy, and across two builds. */

import { once } from 'node:events';
import { cpSync, symlinkSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from '@playwright/test';
import webpack from 'webpack';
import { startGame } from '../../src';
import configure from '../../webpack.config';
import { HAS_NGINX, Nginx } from '../support/nginx';
import { ROOT, TestServer } from '../support/server';
import { expect, test } from './fixtures';

test.use({ serviceWorkers: 'allow', serverOptions: {}, breaksRequests: true });

const waitForWorker = (page: Page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');

/** Another program on a stopped server's port. Returns what stops it. */
async function takeOver({ url }: TestServer, answer: RequestListener) {
  const other = createServer(answer).listen(Number(new URL(url).port), 'localhost');
  await once(other, 'listening');
  return () => other.close().closeAllConnections();
}

test('after one visit, all but online play works with the server stopped', async ({
  page,
  server,
  watch,
}) => {
  await server.addGame(startGame('5x5-4').play(12));
  await page.goto(server.url);
  await waitForWorker(page);
  const app = watch(await page.context().newPage());
  await page.close({ runBeforeUnload: true });
  await server.stop();
  await app.page.goto(server.url);
  await expect(app.page.getByText('These are the games that this device remembers')).toBeVisible();
  await app.page.getByRole('searchbox').fill('Nobody');
  await expect(app.page.getByText('No games match')).toBeVisible();
  await app.page.getByRole('searchbox').clear();
  await expect(app.button('Delete Ann vs Bo')).toBeAttached();
  await app.savedGames.click();
  app.size = 5;
  await app.play(0);
  await expect(app.saveStatus).toContainText('Waiting to save');

  await app.chooseBoard('Ultimate');
  await app.startComputer('Hard');
  await app.play(40);
  await expect(app.headline).toHaveText('Your turn');
  await app.button('Hint').click();
  await expect(app.status).toContainText('Hint: ');
  await app.button('Save').click();
  await app.page.reload();
  await expect(app.savedGames).toHaveCount(2);
  const fonts = () => [...document.fonts].filter(({ status }) => status === 'loaded');
  expect(await app.page.evaluate(`(${fonts})().map((it) => it.family)`)).toContain('Inter');
  const askApi = () => fetch('api/about').catch(() => 'refused');
  expect(await app.page.evaluate(askApi)).toBe('refused');

  await server.start();
  await app.expectSaved();
  await expect(app.page.getByText('Offline')).toBeHidden();
  await expect(app.savedGames).toHaveCount(2);
  await app.page.close();
});

test('an error or silence opens the app and its games', async ({ page, server, watch }) => {
  await server.addGame(startGame('classic').play(4));
  await page.goto(server.url);
  await waitForWorker(page);
  await server.stop();
  const app = watch(page);
  const failures: RequestListener[] = [(_, reply) => reply.writeHead(500).end(), () => undefined];
  for (const failure of failures) {
    const stop = await takeOver(server, failure);
    await page.reload();
    await expect(app.savedGames).toHaveCount(1, { timeout: 10_000 });
    stop();
  }
});

for (const home of ['/', '/login']) {
  test(`another program with its page at ${home} ends the worker`, async ({ app, server }) => {
    const { page } = app;
    await waitForWorker(page);
    await server.stop();
    const stop = await takeOver(server, ({ url }, reply) => {
      if (url === home) reply.end('Another program');
      else reply.writeHead(url === '/' ? 302 : 404, { Location: home }).end();
    });
    await page.reload();
    await expect(page.locator('body')).toHaveText('Another program');
    const findLeftovers = async () => [
      ...(await navigator.serviceWorker.getRegistrations()),
      ...(await caches.keys()),
    ];
    expect(await page.evaluate(findLeftovers)).toEqual([]);
    stop();
  });
}

test('it works under a path, over HTTPS', async ({ page, server, watch }) => {
  test.skip(!HAS_NGINX && !process.env.TICTACTOE_REQUIRE_DEPLOY, 'nginx is not installed');
  const nginx = await new Nginx().start(server.url);
  const app = watch(page);
  try {
    await page.goto(nginx.url);
    await waitForWorker(page);
  } finally {
    await nginx.dispose();
  }
  await page.reload();
  await app.start();
  await app.play(4);
});

test('an upgrade is offered, loses nothing, and is then the app that opens offline', async ({
  app,
  page,
  server,
}) => {
  test.slow();
  // A copy of the server, with a build that has another version.
  const folder = test.info().outputPath();
  symlinkSync(join(ROOT, '.venv'), join(folder, '.venv'), 'junction');
  for (const name of ['run.py', 'pyproject.toml', 'scripts', 'server'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  const config = configure({}, { mode: 'production' });
  config.plugins[0].definitions.APP_VERSION = '"99.0"';
  const stats = await promisify(webpack)({
    ...config,
    mode: 'production',
    optimization: { minimize: false },
    resolve: { ...config.resolve, alias: {} },
    output: { ...config.output, path: join(folder, 'server/tictactoe_server/static') },
  });
  expect(stats.toJson('errors-only').errors).toEqual([]);

  await app.start();
  await waitForWorker(page);
  await server.stop();
  await app.play(4);
  await app.button('Save').click();
  await page.evaluate(() => (navigator.serviceWorker.oncontrollerchange = () => (name = 'new')));
  await server.start(folder);
  await expect(app.button('Reload')).toBeVisible();
  await page.waitForFunction(() => name === 'new');
  await waitForWorker(page);
  await app.expectSaved();
  await server.stop();
  await app.play(0);
  await app.button('Reload').click();
  await app.expectBoard('O...X....');
  await app.command('About');
  await expect(page.getByRole('dialog')).toContainText('99.0');
  await server.start(folder);
  await expect.poll(() => server.games()).toMatchObject([{ moves: [4, 0] }]);
  await page.close();
});
