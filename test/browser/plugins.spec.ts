import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from '@playwright/test';
import webpack from 'webpack';
import configure from '../../webpack.config';
import { ROOT } from '../support/server';
import { expect, test } from './fixtures';

const without = (name: string) => (main: string) =>
  main.replace(new RegExp(`^.*\\b${name}\\b.*\\n`, 'gm'), '');

function addExample(main: string): string {
  const manual = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
  const example = /```ts\n(.*?)```/s.exec(manual)![1].replaceAll("from '../", "from './");
  return example + main.replace('helpPlugin,', 'helpPlugin, rewindPlugin,');
}

/** The changes to main.ts that are tried. */
const EDITS = {
  'no-coach': without('coachPlugin'),
  'no-online': without('onlinePlugin'),
  example: addExample,
};

let folder: string;

// One worker runs all of these tests, and one build has an entry for each edit.
test.describe.configure({ mode: 'default' });

test.beforeAll(async () => {
  folder = test.info().outputPath();
  const main = readFileSync(join(ROOT, 'src/main.ts'), 'utf8').replace(/^import '.*\n/gm, '');
  const entry: Record<string, string> = {};
  for (const [name, edit] of Object.entries(EDITS)) {
    entry[name] = join(folder, `${name}.ts`);
    writeFileSync(entry[name], edit(main).replaceAll("from './", `from '${ROOT}/src/`));
  }
  const config = configure({}, { mode: 'none' });
  const stats = await promisify(webpack)({
    ...config,
    mode: 'none',
    entry,
    output: { path: folder, filename: '[name].edited.js', publicPath: 'static/' },
    resolve: { ...config.resolve, alias: {} }, // Lumino's own bundle needs no compiling.
    plugins: [],
  });
  expect(stats.toJson('errors-only').errors).toEqual([]);
});

/** Has the page run an edited build in place of the app. */
async function runEdited(page: Page, edit: keyof typeof EDITS) {
  await page.route('**/main.*.js', (route) =>
    route.fulfill({ path: join(folder, `${edit}.edited.js`) }),
  );
  await page.route('**/{*.edited,search.*}.js', (route) => {
    const path = join(folder, basename(route.request().url()));
    // The page of before may still ask for its own search.
    return existsSync(path) ? route.fulfill({ path }) : route.fallback();
  });
  await page.reload();
}

test('without the coach, games are played, saved and restored', async ({ app, page }) => {
  await app.start();
  await page.getByRole('switch', { name: 'Coach' }).check();
  await runEdited(page, 'no-coach');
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
  await runEdited(page, 'no-online');
  await app.savedGames.click();
  await expect(page.getByText('This app does not play online.')).toBeVisible();
  await app.button('New game').click();
  await expect(page.getByRole('radiogroup', { name: 'Opponent' }).getByRole('radio')).toHaveCount(
    2,
  );
  await expect(page.getByRole('radio', { name: 'Two players' })).toBeChecked();
  await app.start();
  await page.keyboard.type('14253');
  await expect(app.headline).toHaveText('Alice wins!');
  await app.expectSaved();
  await app.button('Review').click();
  await expect(app.button('Try it again')).toBeVisible();
});

test('the manual’s plugin gets a menu item, a key, and a line among the shortcuts', async ({
  open,
  page,
}) => {
  const app = await open();
  await runEdited(page, 'example');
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
