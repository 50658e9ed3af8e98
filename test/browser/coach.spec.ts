import { expect, test } from './fixtures';

test('the board is clean until a hint or the coach is asked for', async ({ app, page }) => {
  await app.start();
  await app.play(0, 1, 4, 8);
  await expect(page.getByText(/Blunder|Wins in/)).toHaveCount(0);
  await app.button('Hint').click();
  await expect(page.getByText('Bottom left makes a fork: two ways to win.')).toBeVisible();
  await app.button('Coach off').click();
  await expect(app.square(6)).toHaveAccessibleName('Bottom left, empty, hint, Wins in 2');
  await expect(app.square(2)).toHaveText('Draw');
});

test('a move leaves the focus on an earlier move’s comment', async ({ app, page }) => {
  await app.start();
  await page.keyboard.type('c12');
  await app.button('Try it again').focus();
  await page.keyboard.press('5');
  await expect(app.button('3 Center, X, Best')).toBeVisible();
  await expect(app.button('Try it again')).toBeFocused();
});

test('a restored game can be stepped through, reviewed and tried again', async ({ app, visit }) => {
  await app.start();
  await app.play(0, 1, 4, 8, 6, 2, 3);
  await app.expectSaved();

  const other = await visit(app.page.url());
  const { page } = other;
  await other.button('2 Top center, O').click();
  await other.expectBoard('XO.......');
  await page.keyboard.press('ArrowDown');
  await other.expectBoard('XO..X....');
  await other.button('Back to the game').click();
  await other.expectBoard('XOOXX.X.O');

  await other.button('Review').click();
  await expect(other.button('2 Top center, O, Blunder')).toBeVisible();
  await expect(page.getByText('A draw became a loss. Only the center holds.')).toBeVisible();
  await expect(page.getByRole('img')).toHaveAccessibleName(
    'At the start, a draw. After move 2, Alice wins.',
  );
  await other.button('Try it again').click();
  await other.expectBoard('X........');
  await expect(page.getByRole('tab')).toHaveText(['Alice vs Bhopal', 'Computer vs Bhopal']);
});
