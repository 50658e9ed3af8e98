import type { Locator } from '@playwright/test';
import { expect, test } from './fixtures';

test('the sidebar searches, filters and deletes with an undo', async ({ server, visit }) => {
  await server.add({ players: ['Zoë', 'Bo'], board: [0, 0, 0, 1, 1, null, null, null, null] });
  await Promise.all(Array.from({ length: 70 }, () => server.add({})));
  const app = await visit();
  const { page } = app;
  await app.button('Close').click();
  await page.getByRole('searchbox').fill('ZOE');
  await expect(app.savedGames).toHaveText([/Zoë won/]);
  await app.choose('Playing');
  await expect(page.getByText('No games match')).toBeVisible();
  await app.choose('Finished');

  await app.button('Delete Zoë vs Bo').press('Enter');
  await expect(app.button('Undo delete')).toBeFocused();
  await page.keyboard.press('ControlOrMeta+z');
  await app.button('Delete Zoë vs Bo').click();
  await app.button('Dismiss').click();
  await expect.poll(async () => (await server.games()).length).toBe(70);
});

test('games are grouped by day, and a second click deletes no second game', async ({
  app,
  page,
  server,
}) => {
  await app.button('Close').click();
  for (const name of ['Cy', 'Di']) await server.add({ players: [name, 'Bo'] });
  const days = page.getByRole('heading', { level: 3 });
  await expect(app.savedGames).toHaveCount(2);
  await expect(days).toHaveText(['Today']);

  await app.button('Delete Di vs Bo').click();
  await expect(app.savedGames).toHaveCount(1);
  await expect(app.button('Delete Cy vs Bo')).toHaveCSS('pointer-events', 'none');
  await app.savedGames.hover({ position: { x: 10, y: 10 } });
  await expect(app.button('Delete Cy vs Bo')).toHaveCSS('pointer-events', 'auto');
});

test('opening a game in another browser tab undoes its deletion', async ({ app, page, watch }) => {
  await app.start();
  await app.button('Save').click();
  await app.expectSaved();
  const link = page.url();
  await app.command('Delete game');
  await expect(app.savedGames).toHaveCount(0);
  await watch(await page.context().newPage()).page.goto(link);
  await expect(app.savedGames).toHaveCount(1);
});

test.describe('a long list', () => {
  const COUNT = 125;
  let row: (number: number) => Locator;

  test.beforeEach(async ({ server, app, page }) => {
    await app.button('Close').click();
    row = (number) => app.savedGames.filter({ hasText: `No ${number} vs` });
    for (let number = COUNT; number > 0; number--)
      await server.add({ players: [`No ${number}`, 'Bo'] });
    await page.reload();
    await expect(app.savedGames.first()).toContainText('No 1 vs');
  });

  test('loads more as it scrolls, and keeps every row for Find and screen readers', async ({
    app,
    page,
  }) => {
    await expect(app.savedGames).toHaveCount(50);
    await app.savedGames.first().focus();
    await app.loadSavedGames();
    await expect(row(COUNT)).toBeInViewport();
    await expect(app.savedGames).toHaveCount(COUNT);
    await expect(row(1)).toBeFocused();
    expect(await page.evaluate('find("No 60")')).toBe(true);
  });

  test('shows a search from its first result', async ({ app }) => {
    await app.loadSavedGames();
    await expect(row(COUNT)).toBeInViewport();
    await app.choose('Playing');
    await expect(row(1)).toBeInViewport();
  });

  test('keeps the focus on a row that is scrolled away', async ({ app, page }) => {
    await app.loadSavedGames();
    await row(COUNT).focus();
    await page.mouse.wheel(0, -100_000);
    await expect(row(1)).toBeInViewport();
    await expect(row(COUNT)).toBeFocused();
  });

  test('comes back, on a phone, at the game that was opened', async ({ app, page }) => {
    await app.loadSavedGames();
    await row(COUNT).click();
    await page.setViewportSize({ width: 360, height: 740 });
    await app.button('Saved games').click();
    await expect(row(COUNT)).toBeFocused();
    await expect(row(COUNT)).toBeInViewport();
  });

  test('holds still while games are saved above the view', async ({ app, page, server }) => {
    await app.savedGames.first().hover();
    await page.mouse.wheel(0, 1577); // Puts row 25 at the top.
    await expect(row(30)).toBeInViewport();
    const place = await row(30).boundingBox();
    for (let count = 0; count < 11; count++) await server.add({ players: ['New', 'Bo'] });
    await expect(app.savedGames.first()).toContainText('New');
    await expect.poll(() => row(30).boundingBox()).toEqual(place);

    await row(25).click();
    await app.play(4);
    await expect(app.savedGames.first()).toContainText('No 25');
    await expect.poll(() => row(30).boundingBox()).toEqual(place);
  });

  test('holds still at its end when a game above the view is deleted', async ({ app }) => {
    await app.loadSavedGames();
    await expect(row(COUNT)).toBeInViewport({ ratio: 1 });
    const place = await row(COUNT).boundingBox();
    // A plain click would scroll to the row first.
    await app.button('Delete No 1 vs Bo').dispatchEvent('click');
    await expect(app.savedGames.first()).toContainText('No 2 vs');
    await expect.poll(() => row(COUNT).boundingBox()).toEqual(place);
  });

  test('holds still midway when a game above the view is deleted', async ({ app, page }) => {
    await app.savedGames.first().hover();
    await page.mouse.wheel(0, 1577);
    await expect(row(30)).toBeInViewport();
    const place = await row(30).boundingBox();
    await app.button('Delete No 1 vs Bo').dispatchEvent('click');
    await expect(app.savedGames.first()).toContainText('No 2 vs');
    await expect.poll(() => row(30).boundingBox()).toEqual(place);
  });

  test('has every game within reach of the arrow keys', async ({ app, page }) => {
    await app.savedGames.first().focus();
    for (let number = 2; number <= 60; number++) {
      await expect(row(number)).toBeAttached(); // Keys can outrun the next page.
      await page.keyboard.press('ArrowDown');
      await expect(app.focused).toContainText(`No ${number} vs`);
    }
    await expect(app.focused).toBeInViewport();
    await page.keyboard.press('Home');
    await expect(app.focused).toContainText('No 1 vs');
    await expect(app.focused).toBeInViewport();
  });
});
