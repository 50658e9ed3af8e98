import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from '@playwright/test';
import webpack from 'webpack';
import configure from '../../webpack.config';
import { ROOT } from '../support/server';
import { expect, test } from './fixtures';

/** Builds main.ts as `edit` changes it, and has the page run that in place of the app. */
async function runEdited(page: Page, edit: (main: string) => string) {
  const main = readFileSync(join(ROOT, 'src/main.ts'), 'utf8');
  const entry = test.info().outputPath('main.ts');
  writeFileSync(
    entry,
    edit(main.replace(/^import '.*\n/gm, '')).replaceAll("from './", `from '${ROOT}/src/`),
  );
  const output = { path: test.info().outputPath('built'), filename: 'main.js' };
  const config = { ...configure({}, { mode: 'none' }), mode: 'none', entry, output, plugins: [] };
  expect((await promisify(webpack)(config)).toJson('errors-only').errors).toEqual([]);
  await page.route('**/main.*.js', (route) =>
    route.fulfill({ path: join(output.path, 'main.js') }),
  );
  await page.reload();
}

const without = (name: string) => (main: string) =>
  main.replace(new RegExp(`^.*\\b${name}\\b.*\\n`, 'gm'), '');

test('without the coach, games are played, saved and restored', async ({ app, page }) => {
  await app.start();
  await page.getByRole('switch', { name: 'Coach' }).check();
  await runEdited(page, without('coachPlugin'));
  await app.play(0, 1, 4, 8);
  await page.keyboard.type('hc734r');
  await expect(app.headline).toHaveText('Alice wins!');
  await app.expectSaved();
  await app.command('Close game');
  await app.savedGames.click();
  await app.expectBoard('XOOXX.X.O');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Play again');
  await expect(page.getByText(/Coach|Hint|Review|Blunder/)).toHaveCount(0);
});

test('without online play, the rest works and an online game says why not', async ({
  app,
  page,
}) => {
  await app.host();
  await app.command('Close game');
  await runEdited(page, without('onlinePlugin'));
  await app.savedGames.click();
  await expect(page.getByText('This app does not play online.')).toBeVisible();
  await app.button('New game').click();
  await expect(page.getByRole('radiogroup', { name: 'Opponent' }).getByRole('radio')).toHaveCount(
    2,
  );
  await expect(page.getByRole('radio', { name: 'Two players' })).toBeChecked();
  await app.start();
  await app.play(0, 3, 1, 4, 2);
  await app.expectSaved();
  await app.button('Review').click();
  await expect(app.button('Try it again')).toBeVisible();
});

test('the manual’s plugin gets a menu item, a key, and a line among the shortcuts', async ({
  app,
  page,
}) => {
  const manual = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
  const example = /```ts\n(.*?)```/s.exec(manual)![1].replaceAll("from '../", "from './");
  await app.start();
  await runEdited(
    page,
    (main) => example + main.replace('helpPlugin,', 'helpPlugin, rewindPlugin,'),
  );
  await app.play(0, 4);
  await page.keyboard.press('b');
  await app.expectBoard('.........');
  await app.button('Back to the game').click();
  await page.getByRole('menuitem', { name: 'Edit' }).click();
  await page.getByRole('menuitem', { name: /^Back to the start/ }).click();
  await app.expectBoard('.........');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Back to the startB');
});
