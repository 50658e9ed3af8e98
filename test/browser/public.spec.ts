import { spawnSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { createClient } from '../../src';
import type { AppPage } from '../support/app-page';
import { HAS_NGINX, Nginx } from '../support/nginx';
import { TestServer } from '../support/server';
import { expect, test } from './fixtures';

test.use({ serverOptions: { args: ['--public', '--trust-proxy'] } });

const dialog = (page: Page, name: string) => page.getByRole('dialog', { name });

async function saveGame(app: AppPage, first = 'Alice'): Promise<string> {
  await app.start(first);
  await app.play(4);
  await app.button('Save').click();
  await app.expectSaved();
  return app.page.url();
}

async function readHandover(app: AppPage): Promise<string> {
  await app.command('Continue on another device');
  const link = await app.page.getByRole('textbox', { name: 'Secret link' }).inputValue();
  await app.page.keyboard.press('Escape');
  return link;
}

test('a link shows a game to another visitor, whose move makes a copy', async ({ app, visit }) => {
  const other = await visit(await saveGame(app));
  await expect(other.saveStatus).toHaveText('Not your game. A move makes your own copy.');
  await expect(other.page.getByText('Only you have this list.')).toBeVisible();
  await expect(other.savedGames).toHaveCount(0);
  await other.play(0);
  await other.expectSaved();
  await expect(other.savedGames).toHaveCount(1);
  expect(other.page.url()).not.toBe(app.page.url());
  await app.page.reload();
  await app.expectBoard('....X....');
  await expect(app.savedGames).toHaveCount(1);
});

test('a page has one socket, and reads no list for a move', async ({ app, page, visit }) => {
  const guest = await (await visit(await app.host())).join();
  const sockets: string[] = [];
  page.on('websocket', (socket) => sockets.push(socket.url()));
  await page.reload();
  await expect(guest.score).toContainText('Here');
  await app.play(4);
  await guest.play(0);
  await app.play(1);
  const lists: string[] = [];
  page.on('request', (it) => it.url().includes('/games?') && lists.push(it.url()));
  await app.command('Close game');
  await expect(app.savedGames).not.toHaveAccessibleName(/Your turn/);
  await guest.play(7);
  await expect(app.savedGames).toHaveAccessibleName(/Your turn/);
  expect([sockets.length, lists]).toEqual([1, []]);
});

test('the cookie keeps a seat, and deleting the game resigns it', async ({
  app,
  page,
  server,
  visit,
}) => {
  const guest = await (await visit(await app.host())).join();
  await guest.say('Hello');
  await page.goto(`${server.url}health`);
  await page.evaluate(() => localStorage.clear());
  await page.goto(server.url);
  await app.savedGames.click();
  await expect(app.messages).toContainText('Hello');
  await app.play(4);
  await app.more('Delete game');
  await expect(page.getByRole('dialog')).toContainText(
    'You resign, and the game leaves your list.',
  );
  await page.getByRole('dialog').getByRole('button', { name: 'Delete game' }).click();
  await app.button('Dismiss').click();
  await expect(guest.headline).toHaveText('You win!');
  await guest.command('Saved games');
  await expect(guest.savedGames).toHaveCount(1);
  await expect(app.savedGames).toHaveCount(0);
});

test.describe('with refused requests', () => {
  test.use({ breaksRequests: true });

  test('another device gets games and seats, and can be signed out', async ({
    app,
    page,
    visit,
  }) => {
    const guest = await (await visit(await app.host())).join();
    const link = await readHandover(app);
    const phone = await visit();
    await saveGame(phone, 'Chen');
    await phone.command('Your devices');
    await phone.page.getByRole('textbox', { name: 'Link from another device' }).fill(link);
    await phone.button('Use link').click();
    await expect(dialog(phone.page, 'Continue on this device?')).toContainText(
      'There is 1 game here',
    );
    await phone.button('Merge').click();
    await expect(app.savedGames).toHaveCount(2);
    await phone.savedGames.filter({ hasText: 'Alice' }).click();
    await phone.play(4);
    await expect(guest.headline).toHaveText('Your turn');

    const late = await visit(link);
    await late.button('Continue').click();
    await expect(late.page.getByRole('dialog')).toContainText('has been used or has expired');

    await phone.command('Your devices');
    await phone.button('Sign out the others').click();
    await phone.button('Sign out').click();
    await expect(app.savedGames).toHaveCount(0);
    await expect(page.getByText('Another device has signed this one out')).toBeVisible();
    await expect(page.getByText('You are watching.').first()).toBeVisible();
    await guest.play(0);
    await phone.play(1);
    await guest.expectBoard('OX..X....');
  });

  test('a forgotten device warns, and keeps nothing in any of its tabs', async ({
    app,
    page,
    watch,
  }) => {
    const second = watch(await page.context().newPage());
    await second.page.goto(await saveGame(app));
    await expect(second.savedGames).toHaveCount(1);
    await app.button('Your devices').click();
    await app.button('Forget this device').click();
    await expect(page.getByRole('dialog')).toContainText('you would lose it for good');
    await app.button('Forget').click();
    for (const each of [app, second]) {
      await expect(each.page.getByText('No saved games yet')).toBeVisible();
      await expect(each.tabs).toHaveCount(0);
    }
    expect(await page.evaluate(() => JSON.stringify({ ...localStorage }))).not.toContain('Alice');
  });

  test('when a server turns public, a waiting save becomes a copy, and a seat stays', async ({
    page,
    visit,
    watch,
  }) => {
    const args: string[] = [];
    const server = await new TestServer({ args }).start();
    const app = watch(page);
    await page.goto(server.url);
    await (await visit(await app.host())).join();
    await app.command('Close game');
    const link = await saveGame(app, 'Chen');
    await server.stop();
    await app.play(0);
    args.push('--public');
    await server.start();
    await expect(app.savedGames).toHaveText([/Chen/]);
    await expect(page).not.toHaveURL(link);
    await app.expectBoard('O...X....');
    await page.reload();
    await expect(app.savedGames).toHaveText([/Alice/, /Chen/]);
    await page.close();
    await server.dispose();
  });
});

test('the app makes a key with which the library has the same games', async ({
  app,
  page,
  server,
}) => {
  await saveGame(app);
  await app.command('Your devices');
  await app.button('Make a key for a program').click();
  const apiKey = await page.getByRole('textbox', { name: 'API key' }).inputValue();
  const client = createClient(server.url, { apiKey });
  const [saved] = (await client.list()).games;
  await client.update(saved.id, { ...saved, game: saved.game!.play(0) }, saved.version);
  await page.keyboard.press('Escape');
  await app.expectBoard('O...X....');
});

test('a key in a link is not taken, as its maker would get the games', async ({
  visit,
  server,
}) => {
  const apiKey = `visitor_${'0'.repeat(32)}`;
  await saveGame(await visit(`${server.url}#key=${apiKey}`));
  expect((await createClient(server.url, { apiKey }).list()).games).toEqual([]);
});

test.describe('deploy/', () => {
  const isOptional = !process.env.TICTACTOE_REQUIRE_DEPLOY;

  test('the unit passes systemd’s own check', () => {
    const check = spawnSync('systemd-analyze', ['verify', 'deploy/tictactoe.service']);
    test.skip(Boolean(check.error) && isOptional, 'systemd is not installed');
    expect([check.status, String(check.stderr).match(/.*tictactoe.*/)]).toEqual([0, null]);
  });

  test('an online game goes through nginx, with TLS and a prefix', async ({ server, visit }) => {
    test.skip(!HAS_NGINX && isOptional, 'nginx is not installed');
    const nginx = await new Nginx().start(server.url);
    try {
      const host = await visit(nginx.url);
      const heard: string[] = [];
      host.page.on('websocket', (socket) =>
        socket.on('framereceived', (it) => heard.push(String(it.payload))),
      );
      await host.page.reload();
      const guest = await (await visit(await host.host())).join();
      for (const [at, square] of [0, 3, 1, 4, 2].entries())
        await (at % 2 ? guest : host).play(square);
      await expect(guest.headline).toHaveText('Alice wins');
      expect(heard.join()).toContain('"version"');
      expect(await host.page.context().cookies()).toMatchObject([
        { path: '/play/', secure: true, httpOnly: true, sameSite: 'Lax' },
      ]);
      await Promise.all([host.page.close(), guest.page.close()]);
    } finally {
      await nginx.dispose();
    }
  });
});

test.describe('a closed server', () => {
  test.use({ serverOptions: { args: ['--api-keys=a+b&c'] }, breaksRequests: true });

  test('asks for its key alone, and then a link carries that', async ({ visit, server }) => {
    const teacher = await visit(server.url, { permissions: ['clipboard-read', 'clipboard-write'] });
    await teacher.page.getByLabel('API key').fill('a+b&c');
    await expect(teacher.page.locator('dialog[open]')).toHaveCount(1);
    await teacher.button('Use key').click();
    await expect(dialog(teacher.page, 'New game')).toBeVisible();
    await teacher.start();
    await teacher.command('Copy a link with the key');
    await expect(teacher.page.getByText('Link copied.')).toBeVisible();
    const pupil = await visit(await teacher.page.evaluate(() => navigator.clipboard.readText()));
    await expect(pupil.page).toHaveURL(server.url);
    await saveGame(pupil);
    await pupil.page.reload();
    await expect(pupil.savedGames).toHaveCount(1);
  });
});
