import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { answer } from '../../src/mcp/calls';
import { MAX_GAMES, MemoryStore } from '../../src/mcp/memory-store';
import { startAssistant } from '../cli/in-process';
import { serveCompletions } from '../mocks/completions';
import { User, withCalls } from '../support/cli';
import { contentOf } from '../support/games';
import { TestServer } from '../support/server';
import { until } from '../support/until';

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
    const { call } = await startAssistant(['--server', server.url]);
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
  expect(await (await startAssistant()).fail('create_game', { level: 'llm' })).toContain('level');
  const { args } = await serveCompletions('{"square":"center","remark":"Mine."}', 'Hello!');
  const { call } = await startAssistant(args);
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

test('names and errors cannot reorder the text around them', async () => {
  const { call } = await startAssistant();
  const results = [await call('create_game', { name: 'a\u202eb' }), await call('list_games')];
  expect(results[0]).toMatchObject({ players: { X: 'ab' } });
  expect(JSON.stringify(results)).not.toMatch(/\p{Bidi_Control}/u);
});

test('a cancelled move stops the language model, and changes nothing', async () => {
  const { args, keys, hungUp } = await serveCompletions(null, '{"square":"center"}');
  const { client, call } = await startAssistant(args);
  const { id } = await call('create_game', { level: 'llm' });
  const cancel = new AbortController();
  const request = { name: 'make_move', arguments: { id, square: 'a1' } };
  const moving = client.callTool(request, { signal: cancel.signal });
  await until(() => expect(keys).toHaveLength(1));
  cancel.abort();
  await expect(moving).rejects.toThrow();
  await until(() => expect(hungUp).toHaveLength(1));
  expect(await call('make_move', { id, square: 'c3' })).toMatchObject({ board: '....O...X' });
});

test('a call gives up on the model, and then on all else, inside a client’s minute', async () => {
  jest.useFakeTimers();
  const stops: string[] = [];
  const answering = answer(new AbortController().signal, ({ signal, modelSignal }) => {
    signal.onabort = () => stops.push('all');
    modelSignal.onabort = () => stops.push('model');
    return new Promise(() => undefined);
  });
  jest.advanceTimersByTime(59_000);
  jest.useRealTimers();
  expect([await answering, stops]).toMatchObject([{ isError: true }, ['model', 'all']]);
});

test('requests that come with the end of input are answered', async () => {
  const { args } = await serveCompletions('Hm.', '{"square":"center"}');
  const clientInfo = { name: 'test', version: '1' };
  const requests = [
    {
      id: 1,
      method: 'initialize',
      params: { protocolVersion: '2025-11-25', capabilities: {}, clientInfo },
    },
    { method: 'notifications/initialized' },
    {
      id: 2,
      method: 'tools/call',
      params: { name: 'create_game', arguments: { level: 'llm', side: 'O' } },
    },
  ];
  const input = requests.map((each) => JSON.stringify({ jsonrpc: '2.0', ...each })).join('\n');
  const { code, out } = await user.run(['mcp', ...args], input);
  expect([code, JSON.parse(out.trim().split('\n')[1])]).toMatchObject([
    0,
    { id: 2, result: { structuredContent: { board: '....X....' } } },
  ]);
});
