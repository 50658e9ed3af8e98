import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { MAX_GAMES, MemoryStore } from '../../src/mcp/memory-store';
import { serveCompletions } from '../mocks/completions';
import { User, withCalls } from '../support/cli';
import { contentOf } from '../support/games';
import { TestServer } from '../support/server';

const user = new User();
afterAll(() => user.dispose());

async function startHttp() {
  const mcp = user.start(['mcp', '--http', '0']);
  await mcp.shows('/mcp');
  return new URL(/http:\S+/.exec(mcp.seen.err)![0]);
}

const transports = {
  stdio: (options) => user.assistant([], options),
  HTTP: async (options) => {
    const client = new Client({ name: 'test', version: '1' }, options);
    await client.connect(new StreamableHTTPClientTransport(await startHttp()));
    return withCalls(client);
  },
};

describe.each([
  ['2025-11-25', {}],
  ['2026-07-28', { versionNegotiation: { mode: { pin: '2026-07-28' } } }],
])('revision %s', (revision, options) => {
  test.each(Object.entries(transports))('plays two games apart over %s', async (_, connect) => {
    const { client, call, fail } = await connect(options);
    expect(client.getNegotiatedProtocolVersion()).toBe(revision);
    expect(client.getInstructions()).toContain('create_game');

    const { id } = await call('create_game', { level: 'perfect' });
    const other = await call('create_game', { level: 'medium', side: 'O' });
    expect(await call('make_move', { id, square: 'Top-Left' })).toMatchObject({
      board: 'X...O....',
      turn: 'X',
      text: expect.stringContaining(' . | O | .'),
    });
    await call('make_move', { id, square: 'top center' });
    expect(await fail('make_move', { id, square: 'center' })).toBe(
      'Center is taken. Legal moves: middle left, middle right, bottom left, bottom center, bottom right.',
    );
    expect(await call('analyze', { id })).toMatchObject({
      moves: expect.arrayContaining([{ square: 'bottom left', result: 'draw', plies: 5 }]),
    });
    expect(await call('make_move', { id, square: 'middle left' })).toMatchObject({
      status: 'won',
      winner: 'O',
    });

    expect(await call('show_game', { id: other.id })).toMatchObject({
      board: '....X....',
      you: 'O',
    });
    expect(await call('list_games')).toMatchObject({ games: [{ id }, { id: other.id }] });
    expect(await fail('show_game', { id: 'none' })).toContain('no game');
    await client.close();
  });
});

test('over HTTP, a page of another site is refused', async () => {
  const headers = { Origin: 'http://evil.example' };
  expect((await fetch(await startHttp(), { method: 'POST', headers })).status).toBe(403);
});

test('with --server, games are saved there', async () => {
  const server = await new TestServer().start();
  try {
    const { call } = await user.assistant(['--server', server.url]);
    const { id } = await call('create_game', { level: 'perfect', name: 'Bot' });
    await call('make_move', { id, square: 'top left' });
    expect(await server.games()).toMatchObject([
      { id, players: ['Bot', 'Computer'], moves: [0, 4] },
    ]);
  } finally {
    await server.dispose();
  }
});

test('a language model is an opponent only once it is set up', async () => {
  expect(await (await user.assistant()).fail('create_game', { level: 'llm' })).toContain('level');
  const { args } = await serveCompletions('{"square":"center","remark":"Mine."}', 'Hello!');
  const { call } = await user.assistant(args);
  const game = await call('create_game', { level: 'llm', side: 'O' });
  expect(game).toMatchObject({ board: '....X....', notes: ['tiny: Mine.'] });
  expect(await call('send_message', { id: game.id, text: 'Hi' })).toMatchObject({
    notes: ['tiny: Hello!'],
  });
});

test('past the limit, the game that changed longest ago makes room', async () => {
  const store = new MemoryStore();
  for (let id = 0; id < MAX_GAMES; id++) await store.create(String(id), contentOf());
  await store.update('0', contentOf([4]), 1);
  await store.create('new', contentOf());
  expect((await store.read('0')).version).toBe(2);
  await expect(store.read('1')).rejects.toMatchObject({ status: 404 });
});
