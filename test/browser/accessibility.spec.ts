import { expectAccessible } from '../support/axe';
import { expect, PHONE, test } from './fixtures';

test.use({ breaksRequests: true, serverOptions: {} });

for (const [size, options] of Object.entries({ desktop: {}, phone: PHONE })) {
  test(`axe finds nothing in any state on a ${size}`, async ({ server, visit }) => {
    test.slow();
    const app = await visit(undefined, options);
    const { page } = app;
    const check = (state: string) => expectAccessible(page, state);
    await app.newGame('Computer', 'Alice');
    await check('dialog');
    await page.keyboard.press('Escape');
    await check('welcome');

    await app.start('Dana', 'Chen');
    await app.start();
    await app.play(0, 1, 4, 8);
    await check('play');
    await page.keyboard.type('hc');
    await check('hint and coach');
    await page.keyboard.type('c734');
    await app.expectSaved();
    await check('win');
    await app.button('Review').click();
    await check('review');
    await app.button('Try it again').click();
    await app.square(2).click();
    await check('a wrong answer');
    await app.square(4).click();
    await check('the right answer');
    await app.button('Close review').click();
    for (const command of ['Change the names', 'How to play', 'About']) {
      await app.command(command);
      await check(command);
      await page.keyboard.press('Escape');
    }
    if (size === 'phone') await page.getByRole('button', { name: /^Open games/ }).click();
    else await page.getByRole('tab').last().click({ button: 'right' });
    await check('the menu of the tabs');
    await page.keyboard.press('Escape');

    await page.getByRole('menuitem').first().click();
    await check('menu');
    await page.keyboard.press('Escape');
    await page.keyboard.press('ControlOrMeta+k');
    await check('palette');
    await page.keyboard.type('zzz');
    await check('palette with no match');
    await page.keyboard.press('Escape');
    await app.command('Keyboard shortcuts');
    await check('shortcuts');
    await page.keyboard.press('Escape');

    if (size === 'phone') await app.command('Saved games');
    await check('saved games');
    await app.savedGames.click();
    await server.stop();
    await app.button('Undo').click();
    await app.button('Save').click();
    await expect(app.statusBar).toContainText('Waiting to save');
    await page.keyboard.type('tw');
    await check('error and notice');
  });
}

test('reduced motion and forced colors are honored', async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce', forcedColors: 'active' });
  await app.start();
  await app.play(0, 3, 1, 4, 2);
  await expect(app.square(2).locator('path').first()).toHaveCSS('transition-property', 'none');
  expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
  const border = await page
    .locator('.band.is-drawn')
    .first()
    .evaluate((band) => getComputedStyle(band, '::before').borderTopWidth);
  expect(border).toBe('3px');
});

test('each event is one whole sentence in one text node', async ({ app, page }) => {
  await app.start('Ann', 'Bo');
  await expect(app.status).toHaveText(/^New game: Ann vs Bo\. Ann’s turn\.$/);
  for (const [key, sentence] of [
    ['1', 'Ann played top left. Bo’s turn.'],
    ['1', 'Top left is taken by X. Bo’s turn.'],
    ['4', 'Bo played middle left. Ann’s turn.'],
    ['ControlOrMeta+z', 'Bo took back middle left. Bo’s turn.'],
    ['c', 'The coach is on: it says who wins with best play. Bo’s turn.'],
    ['c', 'The coach is off. Bo’s turn.'],
    ['h', 'Bo’s turn. Hint: Center is the only move that holds the draw.'],
    ['4', 'Bo played middle left. Ann’s turn.'],
    ['2', 'Ann played top center. Bo’s turn.'],
    ['5', 'Bo played center. Ann’s turn.'],
    ['3', 'Ann played top right. Ann wins!'],
    ['9', 'The game is over. Ann wins!'],
    ['Shift+ArrowLeft', 'Move 4 of 5. Bo played center.'],
  ]) {
    await page.keyboard.press(key);
    await expect(app.status).toHaveText(sentence);
  }
  expect(await app.status.evaluate(({ childNodes }) => childNodes.length)).toBe(1);
  await expect(page.getByRole('grid').getByRole('button')).toHaveCount(9);
});
