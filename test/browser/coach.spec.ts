import { SELECTORS } from '../support/app-page';
import { expect, test } from './fixtures';

const LOST_AT_MOVE_2 = [4, 1, 0, 8, 6, 3, 2];

test('the board is clean until a hint or the coach is asked for', async ({ open, page }) => {
  const app = await open({ moves: [0, 1, 4, 8] });
  await expect(page.getByText(/Blunder|Alice wins/)).toHaveCount(0);
  await app.button('Hint').click();
  await expect(app.status).toContainText('Bottom left makes a fork: two ways to win.');
  await page.getByRole('switch', { name: 'Coach' }).check();
  await expect(app.square(6)).toHaveAccessibleName(
    'Bottom left, empty, hint, Alice wins in 2 moves',
  );
  await expect(app.square(2)).toHaveText('Draw');
  await expect(app.square(2).getByTitle('both play their best, it is a draw')).toBeVisible();

  const hint = (await app.square(6).locator(SELECTORS.xStroke).boundingBox())!;
  const label = (await app.square(6).getByText('Alice wins').boundingBox())!;
  expect(label.y).toBeGreaterThan(hint.y + hint.height);
});

test('a review shows the decisive move on the board, and why it loses', async ({ open, page }) => {
  const app = await open({ moves: LOST_AT_MOVE_2 });
  await app.button('Review').click();
  await expect(app.headline).toHaveText('Move 2 lost the game');
  await expect(app.status).toContainText('Only a corner holds the draw.');
  await app.expectBoard('.O..X....');
  await expect(app.square(1)).toHaveAccessibleName(/blunder/);
  await expect(page.getByRole('button', { name: /better move/ })).toHaveCount(4);

  await app.stopClock();
  await app.button('Show why').click();
  await page.clock.runFor(15_000);
  await expect(app.status).toContainText('Three in a row,');
  await expect(page.getByRole('button', { name: /X, winning line/ })).toHaveCount(3);
  await page.keyboard.press('Escape');
  await expect(app.headline).toHaveText('Move 2 lost the game');
  await page.keyboard.press('Escape');
  await app.expectBoard('XOXOX.X.O');
  await expect(app.button('Play again')).toBeVisible();
});

test('a lesson in ultimate leads from the mistake to the better move, and back', async ({
  page,
  server,
  watch,
}) => {
  const moves =
    'f5h6e7f2h4d2c5g6a7b2f6g8c4g3a9a8c6g7a3c9h9e9f7h3d7b1d3c7g1a1b3g9b7e2d6b8e5d4c3h5e4i3e6i4';
  await page.goto(`${server.url}#board=ultimate&moves=${moves}`);
  const app = watch(page);
  await app.button('Review').click();
  await expect(app.headline).toHaveText('Move 35 lost the game', { timeout: 30_000 });
  await expect(page.locator('.game-detail b')).toHaveText(['d6', 'e5']);
  await app.button('Show why').click();
  await expect(app.headline).toHaveText('Why move 35 loses');
  const better = app.button('The better move');
  await expect(async () => {
    await expect(app.button('Go on').or(better)).toBeFocused();
    if (await app.button('Go on').isVisible()) await page.keyboard.press('Enter');
    await expect(better).toBeVisible({ timeout: 200 });
  }).toPass({ intervals: [0] });
  await better.click();
  await expect(app.status).toContainText('e5 sends O to the center board, with nothing to win.');
  await app.button('Back to the game').click();
  await expect(app.headline).toHaveText('Move 35 lost the game');
});

test('a second try hides the answer, says right or wrong, and changes no game', async ({
  open,
  page,
  server,
}) => {
  const app = await open({ moves: LOST_AT_MOVE_2 });
  await app.button('Review').click();
  await app.button('Try it again').click();
  await expect(app.headline).toHaveText('Find the move that draws');
  await expect(page.getByRole('button', { name: /better move|, Draw/ })).toHaveCount(0);
  await app.square(3).click();
  await expect(app.status).toContainText('Wrong: middle left loses.');
  await page.keyboard.press('9');
  await expect(app.headline).toHaveText('That’s right!');

  await app.button('Play it out').click();
  await expect(page.getByRole('tab')).toHaveText(['Alice vs Bhopal', 'Computer vs Bhopal']);
  expect(await server.games()).toMatchObject([{ moves: LOST_AT_MOVE_2 }]);
});

test('a side line takes keys and undo, and can be played on as a game of its own', async ({
  open,
  page,
  server,
}) => {
  const app = await open({ moves: LOST_AT_MOVE_2 });
  await app.button('2 Top center, O').click();
  await app.play(8, 0);
  await expect(app.headline).toHaveText('What if…');
  await expect(app.saveStatus).toHaveText('The saved game is unchanged');
  await expect(page.getByRole('listitem', { name: 'Side line' }).getByRole('button')).toHaveCount(
    2,
  );
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('3');
  await app.expectBoard('.OO.X...X');
  await page.keyboard.press('Escape');
  await expect(app.headline).toHaveText('Move 2 of 7');

  await app.play(8, 2);
  await app.button('Play from here').click();
  await app.choose('Two players');
  await app.button('Start game').click();
  await app.play(0);
  await expect(app.savedGames.first()).toContainText('From a position');
  expect(await server.games()).toMatchObject([
    { moves: LOST_AT_MOVE_2 },
    { moves: [4, 1, 8, 2, 0], givenMoves: 4 },
  ]);
});

test('undo in a second try takes back no move of the game', async ({ open, page }) => {
  const app = await open({ moves: LOST_AT_MOVE_2 });
  await app.button('Review').click();
  await app.button('Try it again').click();
  await app.play(8);
  await expect(app.headline).toHaveText('That’s right!');
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.headline).toHaveText('Find the move that draws');
  await expect(page.getByRole('img', { name: 'Proven: with best play, a draw.' })).toBeVisible();
});

test('a game without a blunder says so', async ({ open }) => {
  const app = await open({ moves: [4, 0, 8, 2, 1, 7, 3, 5, 6] });
  await app.button('Review').click();
  await expect(app.headline).toHaveText('No blunders');
  await expect(app.button('Try it again')).toBeHidden();
});

test('buttons, keys, the list and the graph all step through a game', async ({ open, page }) => {
  const app = await open({ moves: LOST_AT_MOVE_2 });
  await app.button('First move').click();
  await app.expectBoard('.........');
  await app.button('Next move').click();
  await page.keyboard.press('ArrowRight');
  await app.expectBoard('.O..X....');
  await app.button('4 Bottom right, O').click();
  await page.keyboard.press('ArrowDown');
  await expect(app.headline).toHaveText('Move 5 of 7');
  await app.stopClock();
  await app.button('Play the moves').click();
  await page.clock.runFor(1000);
  await expect(app.headline).toHaveText('Move 6 of 7');
  await expect(app.button('Pause')).toBeVisible();
  await page.clock.runFor(1000);
  await expect(app.headline).toHaveText('Alice wins!');
  await expect(app.button('Play the moves')).toBeVisible();
  await page.clock.resume();

  await app.button('Review').click();
  const graph = page.getByRole('img', { name: /^At the start/ });
  await expect(graph).toHaveAccessibleName('At the start, a draw. After move 2, Alice wins.');
  await graph.click({ position: { x: 175, y: 20 } });
  await expect(app.headline).toHaveText('Move 4 of 7');
  await page.keyboard.press('End');
  await app.expectBoard('XOXOX.X.O');
});

test('playing on from a finished game that was restored makes a copy', async ({ open, server }) => {
  const app = await open({ moves: [0, 3, 1, 4, 2] });
  await app.more('Undo');
  await expect(app.status).toContainText('This is a copy.');
  await app.play(8, 5);
  await app.expectSaved();
  expect(await server.games()).toMatchObject([
    { moves: [0, 3, 1, 4, 2] },
    { moves: [0, 3, 1, 4, 8, 5] },
  ]);
});
