/** Every flag and MCP tool of release 3a68d02, and the seats that it stored. Only add to this. */

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeLink } from '../../src/api/links';
import { OnlineClient } from '../../src/api/online-client';
import { connect } from '../../src/node/connect';
import releasedTools from '../fixtures/release-3a68d02/mcp-tools.json';
import releasedSeats from '../fixtures/release-3a68d02/terminal.json';
import { serveCompletions } from '../mocks/completions';
import { User } from '../support/cli';
import { RELEASED_INVITATION, TestServer } from '../support/server';

const user = new User();
const server = new TestServer({ args: ['--api-keys=k'] });
const onServer = () => ['--server', server.url, '--api-key', 'k'];

beforeAll(() => server.loadReleasedDatabase().start());
afterAll(() => Promise.all([user.dispose(), server.dispose()]));

async function printed(args: string[], input = '', env = {}) {
  const { code, out, err } = await user.run(args, input, env);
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
  const origin = encodeURIComponent(new URL(server.url).origin);
  const folder = join(user.home, 'lumino-tictactoe/terminal', origin);
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(releasedSeats)) writeFileSync(join(folder, name), text);
  const out = await printed(['join', server.url + RELEASED_INVITATION, '--name', 'X'], 'resign\n');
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

  const host = new OnlineClient(connect({ url: server.url, apiKey: 'k' }));
  const { saved, token, invitation } = await host.host('Ann', 0);
  const link = writeLink(server.url, { id: saved.id, invitation });
  const { id } = await call('join_game', { link, name: 'Bot' });
  await host.act(id, token, { type: 'moves', square: 4, number: 1 });
  expect(await call('wait_for_turn', { id, seconds: 20 })).toMatchObject({ you: 'O', turn: 'O' });
  expect(await call('send_message', { id, text: 'Hi' })).toMatchObject({
    chat: [{ from: 'O', text: 'Hi' }],
  });
  expect(await call('resign', { id })).toMatchObject({ status: 'won', winner: 'X' });
  await host.act(id, token, { type: 'rematch' });
  expect(await call('rematch', { id })).toMatchObject({ status: 'playing', board: '.........' });
});
