import type { Locator } from '@playwright/test';
import { expect, test } from './fixtures';

/** How strongly a square shows X and O, from 0 to 1. */
function inkOf(square: Locator): Promise<number[]> {
  return square
    .locator('path')
    .evaluateAll((paths) => paths.map((path) => Number(getComputedStyle(path).strokeOpacity)));
}

test('a square previews the mark, deepens it when pressed, and plays on release', async ({
  app,
  page,
}) => {
  await app.start();
  await app.play(0);
  await app.square(8).hover();
  expect(await inkOf(app.square(8))).toEqual([0, 0.22]);
  await page.mouse.down();
  expect(await inkOf(app.square(8))).toEqual([0, 0.45]);
  await page.mouse.move(0, 0);
  await page.mouse.up();
  expect(await inkOf(app.square(8))).toEqual([0, 0]);

  await app.play(8);
  expect(await inkOf(app.square(8))).toEqual([0, 1]);
  await app.square(0).hover();
  expect(await inkOf(app.square(0))).toEqual([1, 0]);
});

test('a new mark, and no other, is being drawn in the first frame', async ({ app, page }) => {
  await app.start();
  await app.play(0, 1);
  await page.reload();
  const drawing = await app.square(8).evaluate(async (square: HTMLElement) => {
    square.click();
    await new Promise(requestAnimationFrame);
    const targets = document.getAnimations().map(({ effect }) => (effect as KeyframeEffect).target);
    return targets.map((target) => target === square.querySelector('path'));
  });
  expect(drawing).toEqual([true]);
});

test('a jump through the history shows all of its marks in one frame', async ({ app, page }) => {
  await app.start();
  await app.play(0, 3, 1);
  await app.button('Start').click();
  await app.expectBoard('.........');
  const placed = await page
    .getByRole('button', { name: /Top center/ })
    .last()
    .evaluate(async (move: HTMLElement) => {
      move.click();
      await new Promise(requestAnimationFrame);
      return document.getAnimations().length;
    });
  expect(placed).toBe(3);
});

test('a move that is taken back within its frame leaves no mark', async ({ app }) => {
  await app.start();
  await app.play(0);
  await app.square(8).evaluate((square: HTMLElement) => {
    const undo = [...document.querySelectorAll('button')].find((each) => each.innerText === 'Undo');
    square.click();
    undo?.click();
  });
  await expect(app.button('Redo')).toBeEnabled();
  expect(await inkOf(app.square(8))).toEqual([0, 0]);
  expect(await inkOf(app.square(0))).toEqual([1, 0]);
});

test('a page that paints no frames still retitles and stores its game', async ({ app, page }) => {
  await page.evaluate(() => void (window.requestAnimationFrame = () => 0)); // As in a hidden tab.
  await app.start('Dana', 'Chen');
  await expect(page).toHaveTitle(/^Dana vs Chen/);
  await app.play(4);
  const stored = () =>
    page.evaluate(() => Object.entries(localStorage).find(([key]) => key.includes('workspace')));
  expect((await stored())?.[1]).toContain('"moves":[4]');
});
