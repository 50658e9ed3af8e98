import { PAGE_SIZE } from '../../src/api/store';
import { RecentGames } from '../../src/model/saving/recent-games';
import { storageOver } from '../mocks/browser';
import { contentOf } from '../support/games';
import { until } from '../support/until';
import { type Harness, withHarness } from './harness';

let app: Harness;
withHarness((harness) => (app = harness));

const attach = () => new RecentGames(app.workspace, storageOver(app.browser.items));
const listed = () => app.workspace.savedGames.games?.map(({ id, game }) => [id, game?.moves]);
const add = (id: string) => app.elsewhere.create(id, contentOf([4], { players: [id, 'Bo'] }));

async function visit(filter = {}) {
  const recent = attach();
  await app.workspace.savedGames.setFilter(filter);
  recent.write();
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
  for (let number = 0; number <= PAGE_SIZE; number++) await add(`game${number}`);
  const recent = attach();
  await app.workspace.savedGames.refresh();
  await app.workspace.savedGames.loadMore();
  recent.write();
  await visit({ player: 'game7' });
  await visitOffline();
  expect(listed()).toHaveLength(PAGE_SIZE);
});

test('a list is remembered though the server goes before it is written', async () => {
  await add('ann');
  const recent = attach();
  await app.workspace.savedGames.refresh();
  app.wire.fault = 'down';
  await app.workspace.savedGames.refresh();
  recent.write();
  await visitOffline();
  expect(listed()).toEqual([['ann', [4]]]);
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
