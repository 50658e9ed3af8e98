import { expect, test } from './fixtures';

test('the sidebar searches, filters and deletes with an undo', async ({ server, visit }) => {
  await server.add({ players: ['Zoë', 'Bo'], board: [0, 0, 0, 1, 1, null, null, null, null] });
  await Promise.all(Array.from({ length: 70 }, () => server.add({})));
  const app = await visit();
  const { page } = app;
  await app.button('Close').click();
  await page.getByRole('searchbox').fill('ZOE');
  await expect(app.savedGames).toHaveText([/Zoë won/]);
  await page.getByRole('combobox').selectOption('Drawn');
  await expect(page.getByText('No games match')).toBeVisible();
  await page.getByRole('combobox').selectOption('Won');

  await app.button('Delete Zoë vs Bo').press('Enter');
  await expect(app.button('Undo delete')).toBeFocused();
  await page.keyboard.press('ControlOrMeta+z');
  await app.button('Delete Zoë vs Bo').click();
  await app.button('Dismiss').click();
  await expect.poll(async () => (await server.games()).length).toBe(70);
});

test.describe('a long list', () => {
  const COUNT = 125;

  test.beforeEach(async ({ server, app, page }) => {
    await app.button('Close').click();
    for (let row = COUNT; row > 0; row--) await server.add({ players: [`No ${row}`, 'Bo'] });
    await page.reload();
    await expect(app.savedGames.first()).toContainText('No 1 vs');
  });

  test('loads more as it scrolls, and holds only the rows near the view', async ({ app, page }) => {
    const row = (number: number) => app.savedGames.filter({ hasText: `No ${number} vs` });
    await app.savedGames.first().focus();
    await app.loadSavedGames();
    await page.mouse.wheel(0, 100_000);
    await expect(row(COUNT)).toBeInViewport();
    expect(await app.savedGames.count()).toBeLessThan(50);
    await expect(row(1)).toBeFocused();

    await expect(row(95)).toBeHidden();
    await page.setViewportSize({ width: 1280, height: 3000 });
    await page.mouse.wheel(0, 100_000);
    await expect(row(95)).toBeInViewport();
    await page.keyboard.press('ArrowDown');
    await expect(row(45)).toBeInViewport();
  });

  test('has every game within reach of the arrow keys', async ({ app, page }) => {
    await app.savedGames.first().focus();
    for (let row = 2; row <= 60; row++) {
      await page.keyboard.press('ArrowDown');
      await expect(app.focused).toContainText(`No ${row} vs`);
    }
    await expect(app.focused).toBeInViewport();
    await page.keyboard.press('Home');
    await expect(app.focused).toContainText('No 1 vs');
    await expect(app.focused).toBeInViewport();
  });
});
