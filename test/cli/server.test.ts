import { writeLink } from '../../src/api/links';
import { OnlineClient } from '../../src/api/online-client';
import { connect } from '../../src/node/connect';
import { User } from '../support/cli';
import { TestServer } from '../support/server';

let server: TestServer;
let user: User;
beforeEach(() => void (user = new User()));
afterEach(() => Promise.all([server.dispose(), user.dispose()]));

test('a game is saved, listed and resumed, with a key', async () => {
  server = await new TestServer({ args: ['--api-keys=k'] }).start();
  const env = { TICTACTOE_SERVER: server.url, TICTACTOE_API_KEY: 'k' };
  const { out } = await user.run(['--x', 'Ann', '--o', 'perfect'], '1\nsave\n2\n', env);
  const id = /tictactoe resume (\w+)/.exec(out)![1];
  expect((await user.run(['list'], '', env)).out).toBe(
    `${id}  Ann vs Computer  (Ann to move · Perfect)\n`,
  );
  expect((await user.run(['resume', id], '4\n', env)).out).toContain('Computer wins!');
  expect((await user.run(['list'], '', env)).out).toContain('Computer won');

  const failure = (reason: string) => ({ code: 1, err: expect.stringContaining(reason) });
  expect(await user.run(['resume', 'none'], '', env)).toMatchObject(failure('no game with the id'));
  expect(await user.run(['list', '--server', server.url])).toMatchObject(
    failure('needs an API key'),
  );
});

test('leaving waits for the save of an earlier game, and says if it failed', async () => {
  server = await new TestServer().start();
  const play = () => user.run(['--server', server.url], '1\n4\n2\n5\n3\ny\nquit\n');
  expect((await play()).code).toBe(0);
  expect(await server.games()).toMatchObject([{ moves: [0, 3, 1, 4, 2] }]);
  await server.stop();
  expect(await play()).toMatchObject({ code: 1, err: 'A game could not be saved.\n' });
});

test('leaving after a refused save is a failure', async () => {
  server = await new TestServer({ args: ['--api-keys=k'] }).start();
  expect(await user.run(['--server', server.url], '5\nsave\n')).toMatchObject({
    code: 1,
    err: 'A game could not be saved.\n',
  });
});

test('what was not sent is owned up to, and goes only to its own server', async () => {
  server = await new TestServer().start();
  const { saved, invitation } = await new OnlineClient(connect(server)).host('Ann', 1);
  const link = writeLink(server.url, { id: saved.id, invitation });
  const game = user.start(['join', link]);
  await game.shows('Your move.');
  await server.stop();
  game.child.stdin.end('5\n');
  expect(await game.ended).toMatchObject({ code: 1, err: expect.stringContaining('Join again') });

  await server.start();
  const stranger = writeLink(server.url.replace('localhost', '127.0.0.1'), { id: saved.id });
  expect((await user.run(['join', stranger])).out).toContain('You are watching.');
  await user.run(['join', link]);
  expect(await server.games()).toMatchObject([{ moves: [4] }]);
});

test('names from a server cannot steer the terminal', async () => {
  server = await new TestServer().start();
  const id = await server.add({ players: ['\x1b]0;x\x07\x9b2J', { name: 'a\r\n\u202eb' }] });
  for (const args of [['list'], ['resume', id]]) {
    const { out } = await user.run([...args, '--server', server.url]);
    expect(out).toMatch(/\]0;x {2}2J.* a {2}b/);
    expect(out.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  }
});

test('a game that was changed elsewhere goes on as a copy', async () => {
  server = await new TestServer().start();
  const id = await server.add({});
  const game = user.start(['resume', id, '--server', server.url]);
  await game.shows('Ann’s turn');
  await server.add({ _id: id, board: [0, ...Array(8).fill(null)] });
  game.child.stdin.end('5\n');
  expect(await game.ended).toMatchObject({ code: 0, out: expect.stringContaining('as a copy') });
  expect((await server.games()).map(({ moves }) => moves)).toEqual([undefined, [4]]);
});

test('links and ids are read as they were pasted, and a cut invitation is named', async () => {
  server = await new TestServer().start();
  const { saved, invitation } = await new OnlineClient(connect(server)).host('Ann', 1);
  const link = writeLink(server.url, { id: saved.id, invitation });
  expect(await user.run(['join', link.split('&')[0]])).toMatchObject({
    code: 2,
    err: expect.stringMatching(/invitation is missing.*in quotes/),
  });
  expect((await user.run(['join', ` <${link}>.`])).out).toContain('Your move.');
  const id = await server.add({});
  for (const text of [` ${id}.`, `#game=${id})`]) {
    expect((await user.run(['resume', text, '--server', server.url])).out).toContain('Ann’s turn');
  }
});
