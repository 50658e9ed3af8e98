import type { Page } from '@playwright/test';
import { expect, test } from './fixtures';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const readClipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

test('copied moves open as an unsaved game when they are pasted', async ({ open, page }) => {
  const app = await open({ variant: 'ultimate', moves: [40, 30] });
  await app.more('Copy moves');
  await expect.poll(() => readClipboard(page)).toBe('Ultimate: e5 d4');
  await page.keyboard.press('ControlOrMeta+v');
  await expect(app.tabs).toHaveText(['Alice vs Bhopal', 'Player 1 vs Player 2']);
  await expect(app.saveStatus).toHaveText('Not saved');
  await expect(app.square(30)).toHaveAccessibleName(/O, last move/);
});

test('links open at the move that was on screen, with or without a saved game', async ({
  open,
  page,
  visit,
}) => {
  const app = await open({ moves: [4, 0, 8] });
  await app.button('Previous move').click();
  for (const [command, fragment] of [
    ['Copy link', /#game=[\w-]+&move=2$/],
    ['Copy moves as a link', /#board=classic&moves=b2a1c3&move=2$/],
  ] as const) {
    await app.command(command);
    await expect.poll(() => readClipboard(page)).toMatch(fragment);
    const other = await visit(await readClipboard(page));
    await expect(other.headline).toHaveText('Move 2 of 3');
    await expect(other.page.getByRole('dialog')).toBeHidden();
  }
});

test('a file can be dropped on a first visit', async ({ app, page }) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File(['(;GM[4]PB[Ann]PW[<b>Bo];B[hh];W[ii])'], 'game.sgf'));
    return data;
  });
  await page.getByRole('dialog').dispatchEvent('drop', { dataTransfer });
  await expect(app.tabs).toHaveText(['Ann vs <b>Bo']);
  await expect(page.getByRole('dialog')).toBeHidden();
});

test('the dialog names what it cannot read, keeps the text, and takes a file', async ({
  open,
  page,
}) => {
  const app = await open();
  await app.command('Open moves');
  await page.keyboard.type('h8 i9 h8');
  await app.button('Open').click();
  await expect(page.getByRole('alert').getByText('Move 3, “h8”: h8 is taken.')).toBeVisible();
  await expect(page.getByRole('textbox', { name: 'Moves or link' })).toHaveValue('h8 i9 h8');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button('Choose a file').click(),
  ]);
  const buffer = Buffer.from('Piskvorky 15x15, 11:11, 0\r\n8,8,0\r\n');
  await chooser.setFiles({ name: 'game.psq', mimeType: 'text/plain', buffer });
  await expect(app.button('1 h8, X')).toBeVisible();
  await expect(app.tabs).toHaveCount(2);
});
