import type { Page } from '@playwright/test';
import { expect, PHONE, test } from './fixtures';

async function expectToSuitAFinger(page: Page) {
  const faults = () =>
    page.evaluate(() => {
      const targets = document.querySelectorAll('button, input, select, [role=menuitem]');
      const wrong = [...targets].filter((target) => {
        if (!target.checkVisibility({ visibilityProperty: true })) return false;
        const { width, height, left, right } = target.getBoundingClientRect();
        return Math.min(width, height) < 43.5 || left < 0 || right > innerWidth;
      });
      const scrolls = document.documentElement.scrollWidth > innerWidth;
      return [...wrong.map((target) => target.outerHTML), ...(scrolls ? ['the page'] : [])];
    });
  await expect.poll(faults).toEqual([]);
}

for (const [name, viewport] of Object.entries({
  upright: PHONE.viewport,
  sideways: { width: 700, height: 360 },
})) {
  test(`a phone held ${name} shows one panel at a time`, async ({ visit }) => {
    const app = await visit(undefined, { ...PHONE, viewport });
    const { page } = app;
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectToSuitAFinger(page);
    await app.start('W'.repeat(60), 'Bhopal');
    for (const square of [0, 1, 4, 8, 6, 2, 3]) await app.square(square).tap();
    await expect(app.button('Play again')).toBeInViewport({ ratio: 1 });
    await expect(app.savedGames).toBeHidden();
    await expectToSuitAFinger(page);

    await page.getByRole('menuitem', { name: 'Menu' }).tap();
    await expect(page.getByRole('menu')).toBeVisible();
    await expectToSuitAFinger(page);
    await page.keyboard.press('Escape');

    await app.button('Review').tap();
    await expect(app.button('Try it again')).toBeInViewport();
    await expect(app.square(4)).toBeHidden();
    await expectToSuitAFinger(page);
    await app.button('Back to the board').tap();
    await app.button('Games').tap();
    await expect(app.savedGames).toBeVisible();
    await expectToSuitAFinger(page);
    await app.savedGames.tap();
    await app.expectBoard('XOOXX.X.O');
  });
}
