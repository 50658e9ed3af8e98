import { hostGame, HURRIED, User } from '../support/cli';
import { TestServer } from '../support/server';
import { run } from './in-process';

const user = new User();
const server = new TestServer();
const withKey = new TestServer({ args: ['--api-keys=k'] });
beforeAll(() => Promise.all([server.start(), withKey.start()]));
afterAll(() => Promise.all([server.dispose(), withKey.dispose(), user.dispose()]));

async function whileStopped(act: () => Promise<void>) {
  await server.stop();
  await act().finally(() => server.start());
}

const latestGames = async (count: number) => (await server.games()).slice(-count);

test('a game is saved, listed and resumed, with a key', async () => {
  const env = { TICTACTOE_SERVER: withKey.url, TICTACTOE_API_KEY: 'k' };
  const { out } = await run(['--x', 'Ann', '--o', 'perfect'], '1\nsave\n2\n', env);
  const id = /tictactoe resume (\w+)/.exec(out)![1];
  expect((await run(['list'], '', env)).out).toBe(
    `${id}  Ann vs Computer  (Ann to move · Perfect)\n`,
  );
  expect((await run(['resume', id], '4\n', env)).out).toContain('Computer wins!');
  expect((await run(['list'], '', env)).out).toContain('Computer won');

  const failure = (reason: string) => ({ code: 1, err: expect.stringContaining(reason) });
  expect(await run(['resume', 'none'], '', env)).toMatchObject(failure('no game with the id'));
  expect(await run(['list', '--server', withKey.url])).toMatchObject(failure('needs an API key'));
});

test('leaving waits for the save of an earlier game, and says if it failed', async () => {
  const play = (env = {}) => user.run(['--server', server.url], '1\n4\n2\n5\n3\ny\nquit\n', env);
  const before = await server.games();
  expect((await play()).code).toBe(0);
  expect(await server.games()).toMatchObject([...before, { moves: [0, 3, 1, 4, 2] }]);
  await whileStopped(async () => {
    expect(await play(HURRIED)).toMatchObject({ code: 1, err: 'A game could not be saved.\n' });
  });
});

test('leaving after a refused save is a failure', async () => {
  expect(await user.run(['--server', withKey.url], '5\nsave\n', HURRIED)).toMatchObject({
    code: 1,
    err: 'A game could not be saved.\n',
  });
});

test('what was not sent is owned up to, and goes only to its own server', async () => {
  const { id, link } = await hostGame(server.url);
  const game = user.start(['join', link], HURRIED);
  await game.shows('Your move.');
  await whileStopped(async () => {
    game.child.stdin.end('5\n');
    expect(await game.ended).toMatchObject({ code: 1, err: expect.stringContaining('Join again') });
  });

  const stranger = `${server.url.replace('localhost', '127.0.0.1')}#game=${id}`;
  expect((await user.run(['join', stranger])).out).toContain('You are watching.');
  await user.run(['join', link]);
  expect(await latestGames(1)).toMatchObject([{ id, moves: [4] }]);
});

test('names from a server cannot steer the terminal', async () => {
  const id = await server.add({ players: ['\x1b]0;x\x07\x9b2J', { name: 'a\r\n\u202eb' }] });
  for (const args of [['list'], ['resume', id]]) {
    const { out } = await run([...args, '--server', server.url]);
    expect(out).toMatch(/\]0;x {2}2J.* a {2}b/);
    expect(out.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  }
});

test('a game that was changed elsewhere goes on as a copy', async () => {
  const id = await server.add({});
  const game = user.start(['resume', id, '--server', server.url]);
  await game.shows('Ann’s turn');
  await server.add({ _id: id, board: [0, ...Array(8).fill(null)] });
  game.child.stdin.end('5\n');
  expect(await game.ended).toMatchObject({ code: 0, out: expect.stringContaining('as a copy') });
  expect((await latestGames(2)).map(({ moves }) => moves)).toEqual([undefined, [4]]);
});

test('links and ids are read as they were pasted, and a cut invitation is named', async () => {
  const { link } = await hostGame(server.url);
  expect(await run(['join', link.split('&')[0]])).toMatchObject({
    code: 2,
    err: expect.stringMatching(/invitation is missing.*in quotes/),
  });
  expect((await user.run(['join', ` <${link}>.`])).out).toContain('Your move.');
  const id = await server.add({});
  for (const text of [` ${id}.`, `#game=${id})`]) {
    expect((await run(['resume', text, '--server', server.url])).out).toContain('Ann’s turn');
  }
});
