import traces from '../fixtures/traces.json';
import { type AppPage, OFTEN } from '../support/app-page';
import { expectAccessible } from '../support/axe';
import { expect, PHONE, test } from './fixtures';

const marksOn = async (app: AppPage) => (await app.board()).replaceAll('.', '').length;

test('5 × 5 is played, saved, restored in another browser, and played again', async ({
  app,
  visit,
}) => {
  await app.chooseBoard('5 × 5');
  await expect(app.page.getByText('Four in a row wins.')).toBeVisible();
  await app.start();
  await app.play(0, 5, 1, 6, 2);
  await app.button('Undo').click();
  await app.play(3, 7);
  await app.button('Save').click();
  await app.expectSaved();

  const other = await visit();
  await other.button('Close').click();
  await other.savedGames.filter({ hasText: '5 × 5' }).click();
  other.size = 5;
  await other.play(2);
  await expect(app.headline).toHaveText('Alice wins!');
  await expect(app.page.getByText('Four in a row, in row 1.')).toBeVisible();
  await expectAccessible(other.page, 'a win on 5 × 5');
  await app.button('Play again').click();
  await app.expectBoard('.'.repeat(25));
  await expect(app.score).toHaveText('X: Alice10 drawsO: Bhopal0');
});

test('another size says if it is a known win, and when nobody can win any more', async ({
  app,
  page,
}) => {
  await app.button('Other size…').click();
  await page.getByRole('slider', { name: 'Size' }).fill('6');
  await page.getByRole('slider', { name: 'In a row' }).fill('4');
  await expect(page.getByText('a known win for the first player')).toBeVisible();
  await expectAccessible(page, 'other size');
  await page.getByRole('slider', { name: 'Size' }).fill('4');
  app.size = 4;
  await app.start();
  for (const square of [0, 1, 6, 7, 11, 10, 13, 12, 3, 4, 9, 15, 2, 5]) {
    await app.square(square).press('Enter');
  }
  await expect(page.getByRole('main').getByText('Nobody can win any more.')).toBeVisible();
});

test('ultimate says where to play, and is played by keys', async ({ open, page }) => {
  const app = await open({ variant: 'ultimate' });
  await page.keyboard.press('Enter');
  await expect(app.status).toContainText('Alice played e5.');
  await expect(app.status).toContainText('Play in the center board.');
  await app.square(0).click({ force: true });
  await expect(app.status).toContainText('a1 is not where the last move sends you.');

  await page.keyboard.press('3');
  await expect(app.square(32)).toHaveAccessibleName('f4, O, last move, in the center board');
  await page.keyboard.press('j');
  await expect(app.focused).toHaveAccessibleName('h2, empty, in the top right board');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Enter');
  await expect(app.square(15)).toHaveAccessibleName(/^g2, X/);
  await expectAccessible(page, 'ultimate');
  await app.button('Rules').click();
  await expect(page.getByRole('dialog')).toContainText('sends your opponent');
});

test('a game of ultimate is reviewed: estimates are called so, and the end is proven', async ({
  open,
}) => {
  const won = traces.filter((it) => it.variant === 'ultimate' && it.status === 'won');
  // The review searches every position, so the shortest game will do.
  const [{ moves }] = won.sort((a, b) => a.moves.length - b.moves.length);
  const app = await open({ variant: 'ultimate', moves });
  await expect(app.headline).toContainText('wins!');
  await expect(app.page.getByRole('button', { name: /board, won by/ }).first()).toBeVisible();
  await app.button('Review').click();
  await expect(
    app.page.getByText(new RegExp(`^\\d+ of ${moves.length} moves checked`)),
  ).toBeVisible();
  await expect(app.headline).toHaveText(/^Move \d+ (lost|looks|seems|was)/, { timeout: 60_000 });
  await expect(app.page.getByRole('button', { name: /better move/ })).toHaveCount(1);
  await expectAccessible(app.page, 'a review of ultimate');
  await app.button('Show why').click();
  await app.button('Last move').click();
  await expect(app.status).toContainText(/ahead now|chances are about|while|in a row/);
  await app.button('First move').click();
  await expect(app.page.getByText(/estimate/i).first()).toBeVisible();
});

test.describe(() => {
  test.use(PHONE);

  test('on a phone, a first tap aims and a second plays', async ({ open }) => {
    const app = await open({ variant: '15x15-5' });
    await app.square(112).tap();
    await app.square(113).tap();
    expect(await marksOn(app)).toBe(0);
    await app.square(113).tap();
    await expect(app.square(113)).toHaveAccessibleName('i8, X, last move');
    await app.command('Hint');
    await expect(app.page.getByRole('button', { name: /, hint$/ })).toBeVisible();
  });
});

test('other boards survive a reload, under keys that the first release leaves alone', async ({
  app,
  page,
}) => {
  await app.start('Dana', 'Chen');
  await app.play(4);
  await app.chooseBoard('Ultimate');
  await app.start();
  await app.play(40, 30);
  await page.reload();
  await expect(app.square(30)).toHaveAccessibleName(/^d4, O/);
  await expect(page.getByRole('tab')).toHaveText([/Dana vs Chen/, /Alice vs Bhopal/]);
  const stored = await page.evaluate(() => Object.entries(localStorage));
  const holders = stored.filter(([, value]) => value.includes('[40,30]')).map(([key]) => key);
  expect(holders).toEqual([expect.stringMatching(/^tictactoe:(?!workspace:)/)]);
});

test('an undo cancels the computer’s search', async ({ open, page }) => {
  const app = await open({ variant: '15x15-5', level: 'medium' });
  // The computer thinks for as long as the messages to its worker are held back.
  const worker = await page.evaluateHandle(() => {
    const { postMessage } = Worker.prototype;
    const held: (() => void)[] = [];
    const asked = new Set<string>();
    Worker.prototype.postMessage = function (message) {
      held.push(() => postMessage.call(this, message));
      if (message.id) asked.add(JSON.stringify(message));
    };
    const release = () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of held) send();
    };
    return { asked, release };
  });
  const countMessages = () => worker.evaluate(({ asked }) => asked.size);
  await app.play(112);
  await expect.poll(countMessages, { ...OFTEN, message: 'the search is asked for' }).toBe(1);
  await expect(app.headline).toHaveText('Computer is thinking…');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(countMessages, 'the search is called off').toBe(2);
  await expect(app.headline).toHaveText('Your turn');

  await app.play(96);
  await worker.evaluate(({ release }) => release());
  await expect(app.headline).toHaveText('Your turn');
  const board = await app.board();
  expect([board.indexOf('X'), await marksOn(app)]).toEqual([96, 2]);
});

test('a new worker takes over from one that the browser has ended', async ({ open, page }) => {
  const app = await open({ variant: 'ultimate', level: 'easy' });
  await expect.poll(() => page.workers().length, OFTEN).toBe(1);
  await page.workers()[0].evaluate(() => close());
  await app.play(40);
  await expect(app.headline).toHaveText('Your turn');
  expect(await marksOn(app)).toBe(2);
});

test.describe(() => {
  test.use({ breaksRequests: true });

  test('a search that does not load gets Retry in an outage, and Reload after an upgrade', async ({
    context,
    open,
    page,
  }) => {
    await context.route('**/search.*', (route) => route.abort());
    const app = await open({ variant: 'ultimate', level: 'easy' });
    await app.play(40);
    await expect(app.button('Retry')).toBeVisible();

    await context.route('**', (route) => route.fulfill({ status: 404, body: 'A proxy' }));
    await app.button('Retry').click();
    await expect(app.headline).toHaveText('Computer is thinking…');
    await expect(app.button('Retry')).toBeVisible();

    await context.unrouteAll();
    await context.route('**/search.*', (route) => route.fulfill({ status: 404 }));
    await app.button('Retry').click();
    await expect(app.status).toContainText('The app has been updated');
    await expect(app.button('Retry')).toBeHidden();
    await context.unrouteAll();
    await page.getByRole('main').getByRole('button', { name: 'Reload' }).click();
    await expect(app.headline).toHaveText('Your turn');
    expect(await marksOn(app)).toBe(2);
  });

  test('any other script that an upgrade has removed brings Reload too', async ({ app, page }) => {
    await page.route('**/static/*.js', (route) => route.fulfill({ status: 404 }));
    await page.route('**/search.*', (route) => route.continue());
    await app.host();
    await expect(app.button('Reload')).toBeVisible();
  });

  test('the computer plays on while the server is away', async ({ app, context, page }) => {
    await app.chooseBoard('Ultimate');
    await expect.poll(() => page.workers().length, OFTEN).toBe(1);
    await page.workers()[0].evaluate(() => 'It has loaded.');
    await context.route('**', (route) => route.abort());
    await app.startComputer('Expert');
    await app.play(40);
    await expect(app.headline).toHaveText('Your turn');
    expect(await marksOn(app)).toBe(2);
  });

  test('an older server is named as the reason that a game is not saved', async ({ app, page }) => {
    const errors = [{ status: '404', code: 'not-found' }];
    await page.route('**/api/about', (route) => route.fulfill({ status: 404, json: { errors } }));
    await page.reload();
    await app.chooseBoard('Ultimate');
    await app.start();
    await app.button('Save').click();
    await expect(app.saveStatus).toContainText('too old to keep games of “Ultimate”');
  });

  test('ultimate by link outlasts an outage, and is kept in a rematch', async ({ app, visit }) => {
    await app.chooseBoard('Ultimate');
    const link = await app.host();
    const guest = await visit(link);
    guest.size = 9;
    await expect(guest.page.getByText('Ultimate · you are O')).toBeVisible();
    await guest.join();
    await app.play(44);
    await expect(guest.headline).toHaveText('Your turn');

    await guest.page.context().setOffline(true);
    await guest.play(43);
    const storageState = await guest.page.context().storageState();
    await guest.page.close();
    const back = await visit(link, { storageState, reducedMotion: 'no-preference' });
    back.size = 9;
    await expect(app.headline).toHaveText('Your turn');
    await app.play(50);
    await back.play(80);
    await expect.poll(() => marksOn(app), OFTEN).toBe(4);

    await back.resign();
    await back.button('Rematch').click();
    await app.button('Accept rematch').click();
    for (const each of [app, back]) await each.expectBoard('.'.repeat(81));
  });
});
