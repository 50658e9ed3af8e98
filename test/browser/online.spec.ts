import { OFTEN } from '../support/app-page';
import { expectAccessible } from '../support/axe';
import { expect, PHONE, test } from './fixtures';
import { hostGame } from './online-game';

test('two players and a watcher: a game, chat, a reload and a rematch', async ({ app, visit }) => {
  const link = await app.host();
  await expect(app.page.getByText('Other devices cannot reach this server')).toBeVisible();
  const watcher = await visit(link); // Opening the link takes no seat.
  await expect(watcher.button('Join game')).toBeVisible();
  await expect(watcher.page.getByText('Three in a row wins.')).toBeVisible();
  const guest = await (await visit(link)).join();
  expect(guest.page.url()).not.toContain('invitation');
  await expect(app.status).toContainText('Bhopal joined.');
  await expect(watcher.status).toContainText('You are watching.');

  await expect(app.page).toHaveTitle(/Your turn/);
  await app.play(0);
  await expect(guest.page).toHaveTitle(/Your turn/);
  await expect(app.page).not.toHaveTitle(/Your turn/);
  await guest.say('<b>Good luck</b>');
  await expect(app.messages).toHaveText(['Bhopal <b>Good luck</b>']);
  await expect(watcher.square(1)).toBeDisabled();

  await guest.page.reload();
  await guest.play(1);
  await app.play(4);
  await app.start('Dana', 'Chen');
  await guest.play(2);
  await expect(app.page).toHaveTitle(/Your turn · Alice vs Bhopal/);
  await app.page.getByRole('tab', { name: /Waiting for you/ }).click();
  await app.play(8);
  await expect(app.headline).toHaveText('You win!');
  await expect(guest.headline).toHaveText('Alice wins');
  await expect(watcher.headline).toHaveText('Alice wins!');
  await guest.button('Review').click();
  await expect(guest.button('2 Top center, O, Blunder')).toBeVisible();
  await expect(guest.square(4)).toHaveAccessibleName(/better move, .*Draw if O went here/);

  await guest.button('Close review').click();
  await app.button('Review').click();
  await guest.button('Rematch').click();
  const offer = app.page.getByRole('complementary', { name: 'Offer' });
  await expect(offer).toContainText('Bhopal offers a rematch.');
  await expect(offer.getByRole('button', { name: 'Accept' })).toBeInViewport({ ratio: 1 });
  await expect(guest.status).toContainText('Waiting for Alice to accept the rematch.');
  await expectAccessible(app.page, 'an offer during a review');
  await app.button('Close review').click();
  await expect(app.status).toContainText('Bhopal offers a rematch.');
  await app.button('Accept rematch').click();
  const latecomer = await visit(link);
  for (const each of [app, guest, watcher, latecomer]) {
    await expect(each.headline).toHaveText(each === guest ? 'Your turn' : 'Bhopal’s turn');
    await expect(each.page.getByRole('group', { name: 'Score' })).toHaveText(
      /^X: Alice\D*10 drawsO: Bhopal\D*0$/,
    );
  }
  await expect(guest.messages).toHaveCount(1);

  await guest.resign();
  await expect(app.status).toContainText('Bhopal resigned.');
  await expectAccessible(app.page, 'a resignation');
  await watcher.page.reload(); // After so many changes, its list would take seconds to follow.
  await watcher.button('Saved games').click();
  await expect(watcher.savedGames).toHaveText([/Alice won.*Online/, /Alice won.*Online/]);
});

test('there is no hint, coach or undo until the game is over', async ({ server, visit }) => {
  const game = await hostGame(server);
  const guest = await game.join();
  await game.host.act('moves', { square: 0, number: 1 });
  await guest.act('moves', { square: 1, number: 2 });
  const app = await visit(game.host.link);
  const { page } = app;
  await expect(app.headline).toHaveText('Your turn');
  await page.keyboard.type('hc');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.getByText('The coach waits until the game is over.')).toBeVisible();
  // Whatever the keys set off has had its time once a message has come from the server.
  await guest.act('messages', { text: 'Well?' });
  await expect(app.messages).toHaveText(['Bhopal Well?']);
  await app.expectBoard('XO.......');
  await expect(page.getByRole('button', { name: /, empty$/ })).toHaveCount(7);
  await expect(page.getByText(/Blunder|Hint:|in \d moves/)).toHaveCount(0);

  await guest.act('resign');
  await page.getByRole('tab', { name: 'Moves' }).click();
  await expect(app.button('2 Top center, O, Blunder')).toBeVisible();
});

test('only whoever can join a waiting game has it listed', async ({ server, visit }) => {
  await hostGame(server, 'Cy');
  const app = await visit((await hostGame(server)).host.link);
  await app.button('Saved games').click();
  await expect(app.savedGames).toHaveText([/^Alice vs/]);
});

test('a tab stays in view when a guest’s name makes it longer', async ({ open, page, server }) => {
  await page.setViewportSize({ width: 1000, height: 700 });
  await open({ players: ['Dana', 'Bhopal'] });
  const app = await open({ players: ['Chen', 'Bhopal'] });
  const game = await hostGame(server);
  await page.goto(game.host.link);
  await expect(app.score).toContainText('Free seat');
  await game.join();
  await expect(page.getByRole('tab', { name: 'Alice vs Bhopal' })).toBeInViewport({ ratio: 0.95 });
});

test('sidebars and open games follow the server, without a flood', async ({
  open,
  page,
  server,
  visit,
}) => {
  const app = await open();
  const other = await visit(app.page.url());
  await other.play(4);
  await app.expectBoard('....X....');

  await other.page.close();

  await app.stopClock();
  let requests = 0;
  page.on('request', () => requests++);
  for (let count = 0; count < 60; count++) {
    await server.add({ players: [`No ${count}`, 'Bo'] });
    await page.clock.runFor(50);
  }
  await expect(async () => {
    await page.clock.runFor(1000);
    expect(await app.savedGames.first().textContent()).toContain('No 59');
  }).toPass(OFTEN);
  expect(requests).toBeLessThan(10);
});

test.describe(() => {
  test.use({ serverOptions: { args: ['--allow-origin=http://lan.test'] } });

  test('it works on a phone over plain HTTP, and passes axe', async ({ server, visit }) => {
    const host = await visit(server.url.replace('localhost', 'lan.test'), PHONE);
    expect(await host.page.evaluate(() => isSecureContext)).toBe(false);
    const desktop = await visit(host.page.url());
    await expect(desktop.page.getByText('Everyone on this server shares this list.')).toBeVisible();
    const link = await host.host();
    await host.button('Copy link').click();
    await expect(host.button('Copied')).toBeVisible();
    await expectAccessible(host.page, 'invitation');
    const guest = await visit(link);
    await expect(guest.button('Join game')).toBeVisible();
    await expectAccessible(guest.page, 'joining');

    await guest.join();
    await guest.say('Hello');
    await expect(host.page.getByText('Hello').first()).toBeVisible();
    await host.button('Chat (1)').click();
    await expect(host.messages).toHaveText(['Bhopal Hello']);
    await expectAccessible(host.page, 'chat on a phone');
    await guest.button('Resign').click();
    await expectAccessible(guest.page, 'resigning');
  });
});

test.describe(() => {
  test.use({ breaksRequests: true, serverOptions: {} });

  test('nothing is lost offline, in a closed browser or at a restart', async ({
    server,
    table,
    visit,
  }) => {
    const { host: app, guest, invitation } = table;
    await app.play(0);
    await guest.expectBoard('X........');

    await guest.page.context().setOffline(true);
    await guest.play(4);
    await guest.say('Still here');
    await expect(guest.saveStatus).toContainText('Reconnecting');
    const storageState = await guest.page.context().storageState();
    await guest.page.close();
    const back = await visit(invitation, { storageState });
    await app.expectBoard('X...O....');
    await expect(app.messages).toHaveText(['Bhopal Still here']);

    await server.stop();
    await expect(app.saveStatus).toContainText('Reconnecting');
    await app.play(1);
    await server.start();
    await back.play(2);
    await app.expectBoard('XXO.O....');
    await expect(back.messages).toHaveText(['Bhopal Still here']);
  });
});

test.describe(() => {
  test.use({ breaksRequests: true });

  test('a refused move is taken back, with the reason', async ({ server, visit }) => {
    const game = await hostGame(server);
    await game.join();
    const app = await visit(game.host.link);
    const { page } = app;
    await expect(app.headline).toHaveText('Your turn');
    await page.route('**/api/**', (route) => route.abort());
    await app.play(0);
    await game.host.act('moves', { square: 8, number: 1 }); // As from another device.
    await page.unrouteAll();
    await expect(page.getByText('Your move was taken back. The game is at move 2.')).toBeVisible();
    await app.expectBoard('........X');
  });

  test('a guest whose reply is lost keeps the seat', async ({ server, visit }) => {
    const game = await hostGame(server);
    const guest = await visit(game.invitation);
    await guest.page.route('**/join', (route) => route.fetch().then(() => route.abort()), {
      times: 1,
    });
    await guest.join();
    await game.host.act('moves', { square: 0, number: 1 });
    await guest.play(1);
    await expect.poll(() => server.games(), OFTEN).toMatchObject([{ moves: [0, 1] }]);
  });

  test('only a player can delete the game, and the other is told', async ({ table, visit }) => {
    const { host: app, guest, invitation } = table;
    const watcher = await visit(invitation);
    for (const each of [app, guest, watcher]) await each.button('Saved games').click();
    await expect(watcher.savedGames).toHaveCount(1);
    await expect(watcher.page.getByRole('button', { name: /^Delete/ })).toHaveCount(0);
    await guest.button('Delete Alice vs Bhopal').click();
    await guest.button('Delete game').click();
    await guest.button('Dismiss').click();
    await expect(app.headline).toHaveText('This game was deleted');
    await expect(app.savedGames).toHaveCount(0);
    for (const { page } of [app, guest]) {
      await expect
        .poll(() => page.evaluate(() => Object.keys(localStorage).join()))
        .not.toContain('ticket');
    }
    await app.command('Close game');
    await app.command('Reopen closed game');
    await expect(app.page.getByText('It does not exist, or was deleted.')).toBeVisible();
    await expect(app.page.getByRole('tab')).toHaveCount(0);
  });

  test.describe(() => {
    test.use({ serverOptions: { env: { TICTACTOE_API_KEYS: 'open-sesame' } } });

    test('with keys on, the app asks once, and a guest needs none', async ({ visit }) => {
      const app = await visit();
      const { page } = app;
      await page.getByLabel('API key', { exact: true }).fill('guess');
      await page.keyboard.press('Enter');
      await expect(page.getByText('That API key is not right.')).toBeVisible();
      await expectAccessible(page, 'key');
      await page.getByLabel('API key', { exact: true }).fill('open-sesame');
      await page.keyboard.press('Enter');
      await expect(page.getByRole('dialog')).toHaveCount(1);
      const link = await app.host();

      await page.reload();
      const guest = await (await visit(link)).join();
      await app.play(4);
      await guest.play(0);
      await expect(app.savedGames).toHaveAccessibleName(/Your turn/);
      for (const each of [app, guest]) await expect(each.page.getByRole('dialog')).toHaveCount(0);
      await guest.command('Delete game');
      await guest.button('Delete game').click();
      await guest.button('Dismiss').click();
      await expect(app.headline).toHaveText('This game was deleted');
    });
  });
});
