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
