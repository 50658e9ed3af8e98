import { expectAccessible } from '../support/axe';
import { expect, PHONE, test } from './fixtures';

test.use({ breaksRequests: true });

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
  await expect(app.square(2)).toHaveCSS('border-top-width', '6px');
  await expect(app.square(3)).toHaveCSS('border-top-width', '1px');
});
