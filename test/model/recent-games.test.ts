import { PAGE_SIZE } from '../../src/api/store';
import { deleteNow } from '../../src/model/saving/deletion';
import { RecentGames } from '../../src/model/saving/recent-games';
import { storageOver } from '../mocks/browser';
import { contentOf } from '../support/games';
import { until } from '../support/until';
import { type Harness, withHarness } from './harness';

let app: Harness;
withHarness((harness) => (app = harness));

const list = () => app.workspace.savedGames;
const listed = () => list().games?.map(({ id, game }) => [id, game?.moves]);
const add = (id: string) => app.elsewhere.create(id, contentOf([4], { players: [id, 'Bo'] }));

async function addMoreThanAPage() {
  for (let number = 0; number < PAGE_SIZE + 5; number++) await add(`game${number}`);
}

async function visit() {
  list().recent = new RecentGames(storageOver(app.browser.items), app.workspace.saves, Date.now);
  await list().refresh();
}

async function visitOffline() {
  app.wire.fault = 'down';
  app.reload();
  await visit();
}

test('a remembered game is played on offline, and its save lands later', async () => {
  await add('ann');
  await add('cy');
  await visit();
  await visitOffline();
  await app.workspace.open({ id: 'ann' });
  app.play(0);
  await app.saveState('waiting');
  await visitOffline();
  expect(listed()).toEqual([
    ['ann', [4, 0]],
    ['cy', [4]],
  ]);
  app.wire.fault = 'none';
  app.model.save();
  await until(async () => expect(await app.storedMoves()).toEqual([[4, 0], [4]]));
});

test('one page is remembered, and a search does not replace it', async () => {
  await addMoreThanAPage();
  await visit();
  await list().loadMore();
  await list().setFilter({ player: 'game7' });
  app.wire.fault = 'down';
  await list().setFilter({ player: '' });
  expect(listed()).toHaveLength(PAGE_SIZE);
});

test('a save is remembered during a search too', async () => {
  await add('ann');
  await visit();
  await list().setFilter({ player: 'ann' });
  await app.workspace.open({ id: 'ann' });
  app.play(0);
  await app.saveState('saved');
  await visitOffline();
  expect(listed()).toEqual([['ann', [4, 0]]]);
});

test('after an outage, older games can be loaded again', async () => {
  await addMoreThanAPage();
  await visit();
  app.wire.fault = 'down';
  app.start().save();
  await visitOffline();
  expect(listed()).toHaveLength(PAGE_SIZE + 1);
  app.wire.fault = 'none';
  await list().refresh();
  expect([list().isOffline, list().hasMore]).toEqual([false, true]);
});

test('a remembered game is deleted offline, and on the server later', async () => {
  await add('ann');
  await visit();
  await visitOffline();
  deleteNow(app.workspace, list().find('ann')!);
  expect(listed()).toEqual([]);
  app.wire.fault = 'none';
  await until(async () => expect(await app.storedMoves()).toEqual([]));
});

test('a game that is gone from the server is forgotten', async () => {
  await add('ann');
  await visit();
  await app.elsewhere.delete('ann');
  await visit();
  await visitOffline();
  expect(listed()).toEqual([]);
});

test.each(['{', '{"version":1,"games":7}', '{"version":1,"games":[null,{}]}', '{"version":2}'])(
  'the memory %s is no game',
  async (text) => {
    app.browser.items['tictactoe:recent'] = text;
    await visitOffline();
    expect(listed()).toEqual([]);
  },
);
