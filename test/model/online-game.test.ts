/** Against the real server. The sockets never open, so the models read by HTTP. */

import { Connection } from '../../src/api/connection';
import { UnreachableError } from '../../src/api/errors';
import { OnlineClient } from '../../src/api/online-client';
import type { OnlineSaved } from '../../src/api/saved-game';
import type { Lobby } from '../../src/model/game/game-model';
import { Series } from '../../src/model/game/series';
import { OnlineGame } from '../../src/model/online/online-game';
import { OnlineGames } from '../../src/model/online/online-games';
import { SeatStore } from '../../src/model/online/seat-store';
import { TestServer } from '../support/server';
import { until } from '../support/until';

const server = new TestServer();
const models: OnlineGame[] = [];
let client: OnlineClient;

beforeAll(async () => {
  const silentSocket = () => ({ addEventListener() {}, close() {} });
  client = new OnlineClient(new Connection((await server.start()).url, silentSocket));
});
afterEach(() => models.splice(0).forEach((model) => model.dispose()));
afterAll(() => server.dispose());

/** Ann's game, and a way to open it in another tab of the guest's browser. */
async function invite() {
  const { saved, token, invitation } = await client.host('Ann', 0);
  const seats = new SeatStore();
  seats.update(saved.id, { invitation });
  const openTab = (at: OnlineSaved = saved) =>
    models[models.push(new OnlineGame(at, new OnlineGames(client, seats))) - 1];
  return { openTab, hostDoes: (action) => client.act(saved.id, token, action) };
}

async function join(tab: OnlineGame, lobby = tab.lobby as Lobby & { role: 'guest' }) {
  lobby.join('Bo');
  await until(() => expect([tab.seat, tab.status]).toEqual([1, 'playing']));
  return tab;
}

test('joining in a second tab shares the seat, and does not lose it', async () => {
  const { openTab } = await invite();
  const [first, second] = [openTab(), openTab()];
  const staleLobby = second.lobby as Lobby & { role: 'guest' };
  await join(first);
  await join(second, staleLobby);
  expect(openTab(first.saved).seat).toBe(1);
});

test('two tabs with no connection keep each other’s messages', async () => {
  const { openTab } = await invite();
  const first = await join(openTab());
  const tabs = [first, openTab(first.saved)];
  await server.stop();
  for (const [index, tab] of tabs.entries()) tab.chat?.say(`Tab ${index}`);
  for (const tab of tabs) tab.dispose();
  await server.start();

  const later = openTab(first.saved);
  await until(() => expect(later.hasUnsent).toBe(false));
  expect(later.chat?.messages.map(({ text }) => text)).toEqual(['Tab 0', 'Tab 1']);
});

test('a rematch is reached after a failed read, and old chat stays read', async () => {
  const { openTab, hostDoes } = await invite();
  const tab = await join(openTab());
  for (const action of [
    { type: 'messages', text: 'Bye' },
    { type: 'resign' },
    { type: 'rematch' },
  ]) {
    await hostDoes(action);
  }
  tab.refresh();
  await until(() => expect(tab.chat?.unread).toBe(1));
  tab.chat?.markRead();

  jest.spyOn(client, 'read').mockRejectedValueOnce(new UnreachableError());
  const series = new Series(tab);
  tab.perform('rematch');
  await until(() =>
    expect([series.model.isMyTurn, series.model.chat?.messages.length]).toEqual([true, 1]),
  );
  expect([series.model.score, series.model.chat?.unread]).toEqual([[0, 1, 0], 0]);
  expect([series.model.id, tab.isDisposed]).toEqual([tab.saved.online.nextId, true]);
  series.dispose();
});
