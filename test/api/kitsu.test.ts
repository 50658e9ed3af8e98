import Kitsu from 'kitsu';
import { boardOf } from '../support/games';
import { TestServer } from '../support/server';

const server = new TestServer();
beforeAll(() => server.start());
afterAll(() => server.dispose());

test('the kitsu client creates, reads, updates, lists, pages and deletes', async () => {
  const api = new Kitsu({ baseURL: `${server.url}api`, axiosOptions: { proxy: false } });
  const ids: string[] = [];
  for (const name of ['Ann', 'Cy', 'Di']) {
    const game = { players: [name, 'Bo'], board: boardOf('.........') };
    ids.push((await api.create('games', game)).data.id);
  }

  await api.update('games', { id: ids[0], board: boardOf('XXXOO....') });
  expect((await api.get(`games/${ids[0]}`)).data).toMatchObject({ status: 'won', winner: 0 });

  const first = await api.get('games', { params: { page: { size: 2 } } });
  const after = new URL(first.links.next).searchParams.get('page[after]');
  const second = await api.get('games', { params: { page: { size: 2, after } } });
  expect([...first.data, ...second.data].map(({ id }) => id)).toEqual(ids);

  await api.remove('games', ids[1]);
  await expect(api.get(`games/${ids[1]}`)).rejects.toMatchObject({ errors: [{ status: '404' }] });
});
