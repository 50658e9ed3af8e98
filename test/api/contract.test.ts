/** One suite for the mocks and the real server, so that the mocks cannot drift. */

import { Connection } from '../../src/api/connection';
import { HttpStore } from '../../src/api/http-store';
import type { GameContent, SavedGame } from '../../src/api/saved-game';
import { PAGE_SIZE } from '../../src/api/store';
import { Game } from '../../src';
import { newId } from '../../src/util/ids';
import searches from '../fixtures/searches.json';
import spellings from '../fixtures/spellings.json';
import { MOCK_URL, mockNetwork } from '../mocks/network';
import { originalServer } from '../mocks/original-server';
import { ourServer } from '../mocks/our-server';
import { boardOf, contentOf, played } from '../support/games';
import { TestServer } from '../support/server';

let store: HttpStore;
let root = MOCK_URL;

/** A game as a client of the original server writes and reads it. */
const plain = {
  write: (game: object) =>
    fetch(`${root}api/games`, { method: 'POST', body: JSON.stringify({ _id: 'one', ...game }) }),
  read: async () => (await (await fetch(`${root}api/games/one`)).json()).data.attributes,
};

async function moveIn(id: string, square: number) {
  const saved = (await store.read(id)) as SavedGame & GameContent;
  return store.update(id, { ...saved, game: saved.game.play(square) }, saved.version);
}

describe('the real server', () => {
  const server = new TestServer();
  beforeAll(() => server.start());
  beforeEach(async () => {
    store = new HttpStore(new Connection((root = server.url)));
    for (const { id } of await server.games()) {
      await fetch(`${root}api/games/${id}`, { method: 'DELETE' });
    }
  });
  afterAll(() => server.dispose());
  anyServer();
  withOtherClients();
  ourServerOnly();
});

describe('the mock of our server', () => {
  mockNetwork(() => ourServer(MOCK_URL));
  beforeEach(() => void (store = new HttpStore(new Connection(MOCK_URL))));
  anyServer();
  ourServerOnly();
});

describe('the mock of the original server', () => {
  mockNetwork(() => originalServer(MOCK_URL));
  beforeEach(() => void (store = new HttpStore(new Connection((root = MOCK_URL)))));
  anyServer();
  withOtherClients();

  test('has strings for players, with the starter first and the level in the name', async () => {
    await store.create('one', contentOf([], { computer: [null, 'hard'], game: played([4], 1) }));
    await moveIn('one', 0);
    expect(await plain.read()).toEqual({
      players: ['Bo (Hard, O)', 'Ann'],
      board: boardOf('O...X....'),
    });
  });

  test('reads the objects that the release stored, and replaces them with strings', async () => {
    const players = ['Ann', { name: 'Bo', level: 'easy', starts: true }];
    await plain.write({ players, board: boardOf('.........') });
    await moveIn('one', 4);
    expect(await moveIn('one', 0)).toMatchObject({ computer: [null, 'easy'], game: { turn: 1 } });
    expect((await plain.read()).players).toEqual(['Ann', 'Bo (Easy, starts)']);
  });

  test('takes version 0, which the release gave, for any version', async () => {
    await store.create('one', contentOf());
    expect((await store.update('one', contentOf([4]), 0)).game?.turn).toBe(1);
  });

  test('is known by its first reply to lack features', async () => {
    await store.list();
    expect(store.isFullFeatured).toBe(false);
  });
});

function anyServer() {
  test('gives back names, level, board and turn', async () => {
    const game = played([4, 0], 1);
    const players = ['<b>Zoë</b> 🎉', 'שרה'] as const;
    await store.create('one', { players, computer: [null, 'hard'], game });
    expect(await store.read('one')).toMatchObject({
      players,
      computer: [null, 'hard'],
      game: { board: game.board, turn: 1 },
    });
  });

  test('keeps one record through updates', async () => {
    let { version } = await store.create('one', contentOf());
    for (const moves of [[4], [4, 0], [4]]) {
      ({ version } = await store.update('one', contentOf(moves), version));
    }
    const { games } = await store.list();
    expect(games.map(({ id, game }) => [id, game?.board])).toEqual([['one', boardOf('....X....')]]);
  });

  test('keeps a name that looks like a level', async () => {
    const content = contentOf([], { players: ['Max (Hard)', 'Bo (O)'] });
    expect(await store.create('one', content)).toMatchObject(content);
  });

  test('refuses a stale update', async () => {
    const { version } = await store.create('one', contentOf());
    await store.update('one', contentOf([4]), version);
    await expect(store.update('one', contentOf([2]), version)).rejects.toMatchObject({
      status: 412,
      code: 'stale-version',
    });
    expect((await store.read('one')).game?.board).toEqual(boardOf('....X....'));
  });

  test('answers 404 for a missing game', async () => {
    await expect(store.read('none')).rejects.toMatchObject({ status: 404 });
    await expect(store.update('none', contentOf(), 1)).rejects.toMatchObject({ status: 404 });
  });

  test('lists latest first, a page at a time', async () => {
    const ids = Array.from({ length: PAGE_SIZE + 2 }, newId);
    for (const id of ids) await store.create(id, contentOf());
    const first = await store.list();
    const second = await store.list({}, first.next!);
    expect([...first.games, ...second.games].map(({ id }) => id)).toEqual(ids.reverse());
    expect([second.games.length, second.next]).toEqual([2, null]);
  });

  test('filters by part of a name and by status', async () => {
    await store.create('won', contentOf([0, 3, 1, 4, 2], { players: ['Zoë', 'Łukasz'] }));
    await store.create('open', contentOf([], { players: ['100%', 'Straße'] }));
    const found = async (filter) => (await store.list(filter)).games.map(({ id }) => id);
    for (const player of ['ZOE', 'luk']) expect(await found({ player })).toEqual(['won']);
    for (const player of ['%', 'strasse']) expect(await found({ player })).toEqual(['open']);
    expect(await found({ player: '_' })).toEqual([]);
    expect(await found({ status: 'won' })).toEqual(['won']);
    expect(await found({ status: 'won', player: '100' })).toEqual([]);
  });
}

function withOtherClients() {
  test.each(spellings)('writes back $name', async ({ stored, square, written }) => {
    const players = [{ name: 'Ida', color: 'red' }, null];
    await plain.write({ players, board: stored });
    await moveIn('one', square);
    expect(await plain.read()).toMatchObject({ players, board: written });
  });

  test('remembers that O started, once the marks no longer tell', async () => {
    await plain.write({ players: ['Ida', 'Jon'], board: boardOf('..OX.O...') });
    await moveIn('one', 8);
    expect(await store.read('one')).toMatchObject({ players: ['Ida', 'Jon'], game: { turn: 1 } });
    expect((await plain.read()).board).toEqual(boardOf('..OX.O..X'));
  });

  test('finds names as people type them', async () => {
    for (const [id, { players }] of searches.entries()) {
      await plain.write({ _id: `g${id}`, players, board: boardOf('.........') });
    }
    for (const [id, { finds, misses }] of searches.entries()) {
      for (const player of [...finds, ...misses]) {
        const isFound = (await store.list({ player })).games.some((it) => it.id === `g${id}`);
        expect([player, isFound]).toEqual([player, finds.includes(player)]);
      }
    }
  });
}

function ourServerOnly() {
  test('keeps the moves, also those of a game that began as a bare board', async () => {
    const game = Game.fromBoard(boardOf('..OX.O...')).play(8);
    await store.create('one', contentOf([], { game }));
    expect((await store.read('one')).game).toEqual(game);
  });

  test('refuses a second create, and a stale delete', async () => {
    const { version } = await store.create('one', contentOf());
    await expect(store.create('one', contentOf([1]))).rejects.toMatchObject({ status: 409 });
    await store.update('one', contentOf([4]), version);
    await expect(store.delete('one', undefined, version)).rejects.toMatchObject({ status: 412 });
    expect((await store.read('one')).game?.moves).toEqual([4]);
  });

  test('moves a changed game to the top, and deletes', async () => {
    const { version } = await store.create('one', contentOf());
    await store.create('two', contentOf());
    await store.create('three', contentOf());
    await store.update('one', contentOf([4]), version);
    await store.delete('two');
    expect((await store.list()).games.map(({ id }) => id)).toEqual(['one', 'three']);
    expect(store.isFullFeatured).toBe(true);
  });
}
