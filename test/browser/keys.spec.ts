import type { Page } from '@playwright/test';
import { expect, test } from './fixtures';

/** A key as some other keyboard sends it. Returns whether the app took it. */
const send = (page: Page, init: object) =>
  page.evaluate((init) => {
    const event = new KeyboardEvent('keydown', { ...init, bubbles: true, cancelable: true });
    return !document.activeElement!.dispatchEvent(event);
  }, init);

test('digits go by their place, and ? by what is typed', async ({ open, page }) => {
  const app = await open();
  await send(page, { key: '&', code: 'Digit1', keyCode: 49 }); // French
  await send(page, { key: '2', code: 'Digit2', keyCode: 50, shiftKey: true });
  await send(page, { key: '3', code: 'Numpad3', keyCode: 99 });
  await send(page, { key: 'PageUp', code: 'Numpad9', keyCode: 33 });
  await app.expectBoard('XOX......');
  const german = { code: 'Minus', keyCode: 219, shiftKey: true };
  const brazilian = { code: 'KeyW', keyCode: 87, ctrlKey: true, altKey: true };
  for (const layout of [german, brazilian]) {
    await send(page, { key: '?', ...layout });
    await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
    await page.keyboard.press('Escape');
  }
});

test('the sheet has every key of the page, and the one that menus show', async ({ open, page }) => {
  await open();
  await page.keyboard.press('?');
  const rows = await page.locator('dialog dl > div').allTextContents();
  expect(rows).toHaveLength(26);
  expect(rows).toEqual(
    expect.arrayContaining(['Play a square1 to 9', 'Keyboard shortcuts?', 'HintH']),
  );
  expect(rows.filter((row) => /^(Un|Re)do/.test(row))).toEqual([
    expect.stringMatching(/Z$/),
    expect.stringMatching(/Z$/),
  ]);
});

test('with single keys off, digits work on the board alone', async ({ open, page }) => {
  const app = await open();
  await page.keyboard.press('?');
  await page.getByRole('checkbox').uncheck();
  await page.keyboard.press('Escape');
  await app.button('Hint').focus();
  await page.keyboard.press('1');
  await app.square(4).focus();
  await page.keyboard.press('2');
  await app.expectBoard('.X.......');
});

test('a field keeps its undo on any layout, and Meta is not dropped', async ({ open, page }) => {
  const app = await open();
  await app.play(4);
  expect(await send(page, { key: 'w', keyCode: 87, metaKey: true })).toBe(false);

  await page.getByRole('searchbox').focus();
  expect(await send(page, { key: 'я', keyCode: 90, ctrlKey: true })).toBe(false);
  expect(await send(page, { key: 'w', keyCode: 87, metaKey: true })).toBe(false);
  expect(await send(page, { key: 'ś', keyCode: 83, ctrlKey: true, altKey: true })).toBe(false);
  await page.keyboard.press('ControlOrMeta+k');
  await expect(page.getByRole('dialog', { name: 'Commands' })).toBeVisible();
});

test('a move elsewhere leaves the choice in the palette alone', async ({ open, page, visit }) => {
  await open();
  const other = await visit(page.url());
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  const chosen = page.getByRole('dialog').getByRole('option', { selected: true });
  const before = await chosen.innerText();
  await other.play(4);
  await expect(page.getByLabel('Center, X, last move')).toBeAttached();
  expect(await chosen.innerText()).toBe(before);
});
