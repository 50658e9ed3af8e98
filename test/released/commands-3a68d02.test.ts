/** Every flag and MCP tool of release 3a68d02, and the seats that it stored. Only add to this. */

import { run } from '../cli/in-process';
import releasedTools from '../fixtures/release-3a68d02/mcp-tools.json';
import { serveCompletions } from '../mocks/completions';
import { hostGame, User } from '../support/cli';
import { TestServer } from '../support/server';
import { loadDatabase, loadSeats } from './samples';

const INVITATION =
  '#game=643728989ee8eb465fdb0181766b738c&invitation=ceffa644510a131e37085c022ba840d8';

const user = new User();
const server = new TestServer({ args: ['--api-keys=k'] });
const onServer = () => ['--server', server.url, '--api-key', 'k'];

beforeAll(() => loadDatabase('3a68d02', server).start());
afterAll(() => Promise.all([user.dispose(), server.dispose()]));

async function printed(args: string[], input = '', env = {}) {
  const { code, out, err } = await run(args, input, env);
  expect([code, err]).toEqual([0, '']);
  return out;
}

test.each([
  [
    'play --x easy --o hard --first o --seed 3',
    /\(O\) played bottom center[^]* O . X . O\n.*\n X . X . O\n[^]*\(O\) wins/,
  ],
  ['match medium easy --games 20 --seed 5', /medium: 19 wins, 1 draws?, 0 losses/],
  ['analyze XO....... --first o --json', /^{"board":"XO\.{7}","status":"playing","turn":1,/],
  ['--help', /^Usage: tictactoe/],
  ['-h', /^Usage: tictactoe/],
  ['help', /^Usage: tictactoe/],
  ['--version', /^\d+\.\d+\.\d+\n$/],
  ['-v', /^\d+\.\d+\.\d+\n$/],
])('tictactoe %s', async (args, expected) => {
  expect(await printed(args.split(' '))).toMatch(expected);
});

test('list and resume, by flag and by variable', async () => {
  const env = { TICTACTOE_SERVER: server.url, TICTACTOE_API_KEY: 'k' };
  const [id] = (await printed(['list', '--search', 'computer', '--all'], '', env)).split(' ');
  expect(await printed(['resume', id, '--seed', '1', ...onServer()], '2\n4\n')).toContain(
    'Computer wins',
  );
});

test('a language model, by flag and by variable', async () => {
  const { args, keys } = await serveCompletions('{"square":"center"}', '{"square":"top left"}');
  const env = { TICTACTOE_LLM_URL: args[1], TICTACTOE_LLM_MODEL: 'tiny', TICTACTOE_LLM_KEY: 'k' };
  expect(await printed(['--x', 'llm', ...args, '--llm-timeout', '9'])).toContain('played center');
  expect(await printed(['--x', 'llm'], '', { ...env, TICTACTOE_LLM_TIMEOUT: '9' })).toContain(
    'played top left',
  );
  expect(keys).toEqual([undefined, 'Bearer k']);
});

test('join finds a stored seat, and follows it to the rematch', async () => {
  loadSeats('3a68d02', user.home, server.url);
  const args = ['join', server.url + INVITATION, '--name', 'X'];
  const { code, out, err } = await user.run(args, 'resign\n');
  expect([code, err]).toEqual([0, '']);
  expect(out).toContain('Score: Alice 2, Tess 0');
});

test('mcp --http says where it is', async () => {
  const mcp = user.start(['mcp', '--http', '0']);
  await mcp.shows('/mcp');
  expect(mcp.seen.err).toMatch(/http:\/\/127\.0\.0\.1:\d+\/mcp/);
});

test('each MCP tool takes and gives what it did, and works', async () => {
  const { client, call } = await user.assistant(onServer());
  const { tools } = await client.listTools();
  for (const [name, { takes, gives }] of Object.entries(releasedTools)) {
    const { inputSchema, outputSchema } = tools.find((tool) => tool.name === name)!;
    expect(Object.keys(inputSchema.properties!)).toEqual(expect.arrayContaining(takes));
    expect(takes).toEqual(expect.arrayContaining(inputSchema.required ?? []));
    expect(Object.keys(outputSchema!.properties!)).toEqual(expect.arrayContaining(gives));
  }

  const own = await call('create_game', { level: 'perfect', name: 'Bot', side: 'O', first: 'O' });
  await call('make_move', { id: own.id, square: 'top left' });
  expect(await call('show_game', { id: own.id })).toMatchObject({
    players: { X: 'Computer', O: 'Bot' },
    board: 'O...X....',
    moves: ['top left', 'center'],
  });
  expect(await call('analyze', { id: own.id })).toMatchObject({ turn: 'O' });
  expect(await call('analyze', { board: 'XX.OO.XO.' })).toMatchObject({
    moves: [{ square: 'top right', result: 'win', plies: 1 }, {}, {}],
  });
  expect(await call('list_games')).toMatchObject({
    games: expect.arrayContaining([expect.objectContaining({ id: own.id })]),
    next: null,
  });

  const { link, act } = await hostGame(server.url, { player: 0, apiKey: 'k' });
  const { id } = await call('join_game', { link, name: 'Bot' });
  await act('moves', { square: 4, number: 1 });
  expect(await call('wait_for_turn', { id, seconds: 20 })).toMatchObject({ you: 'O', turn: 'O' });
  expect(await call('send_message', { id, text: 'Hi' })).toMatchObject({
    chat: [{ from: 'O', text: 'Hi' }],
  });
  expect(await call('resign', { id })).toMatchObject({ status: 'won', winner: 'X' });
  await act('rematch');
  expect(await call('rematch', { id })).toMatchObject({ status: 'playing', board: '.........' });
});
