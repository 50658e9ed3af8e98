/** The larger boards in the terminal and over MCP. */

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { serveCompletions } from '../mocks/completions';
import { hostGame, User } from '../support/cli';
import { TestServer } from '../support/server';
import { run, startAssistant } from './in-process';

const user = new User();
const server = new TestServer();
beforeAll(() => server.start());
afterAll(() => Promise.all([server.dispose(), user.dispose()]));

const invitationTo = async (variant: string) => (await hostGame(server.url, { variant })).link;

describe('the terminal', () => {
  test('reviews a record, or says why it cannot', async () => {
    const file = join(mkdtempSync(join(tmpdir(), 'tictactoe-')), 'game.txt');
    writeFileSync(file, 'c3 a1 b3 a2 d3 b1 e3');
    const analyze = (...more: string[]) => run(['analyze', '--file', file, ...more]);
    const { out } = await analyze('--variant', '5x5-4');
    expect(out).toMatch(/X has won\.\s+Move 2, O a1: Blunder\. .* would draw\./);
    writeFileSync(file, 'Classic: b2 b1');
    expect(JSON.parse((await analyze('--json')).out)).toMatchObject({
      board: '.O..X....',
      mistakes: [{ move: 2, grade: 'blunder', better: [0, 2, 6, 8] }],
    });
    writeFileSync(file, 'h8 h8');
    expect(await analyze()).toMatchObject({ code: 1, err: expect.stringContaining('Move 2') });
    rmSync(dirname(file), { recursive: true });
    expect(await analyze()).toMatchObject({
      code: 1,
      err: expect.stringContaining('no such file'),
    });
  });

  test('plays, saves, lists and resumes ultimate', async () => {
    const onServer = (args: string[], input = '') => run([...args, '--server', server.url], input);
    const { out } = await onServer(
      ['--variant', 'ultimate', '--x', 'Una'],
      'e5\na1\nj1\nd4\nsave\n',
    );
    expect(out).toContain('You cannot play in the top left board now. Play in the center board.');
    expect(out).toContain('from a1 to i9');
    const id = /tictactoe resume (\w+)/.exec(out)![1];
    expect((await onServer(['list'])).out).not.toContain(id);
    expect((await onServer(['list', '--variant', 'classic,Ultimate'])).out).toContain(
      '(Una to move · Ultimate)',
    );
    expect((await onServer(['resume', id], 'b2\n')).out).toContain('Una played b2.');
    expect(await onServer(['resume', id, '--variant', '5x5-4'])).toMatchObject({
      code: 2,
      err: expect.stringContaining('That game is ultimate.'),
    });
  });

  test('draws the largest board within 80 columns, and the computer answers', async () => {
    const { out } = await run(['--variant', '15x15-5', '--o', 'hard'], 'h8\nhint\n');
    expect(out).toMatch(/Computer played [a-o]\d+\./);
    const board = out.split('\n').filter((line) => /^ +(\d+|a) /.test(line));
    expect(board[0]).toBe('    a b c d e f g h i j k l m n o');
    expect(out.split('\n').filter(({ length }) => length > 80)).toEqual([]);
  });

  test('joins by link', async () => {
    const { out } = await user.run(['join', await invitationTo('5x5-4'), '--name', 'Bo'], 'c3\n');
    expect(out).toContain('Bo played c3.');
  });

  test('analyzes moves, and says what is proven', async () => {
    const args = ['analyze', '--variant', '5x5-4', '--json'];
    const { out, err } = await run(args, 'b2\nb2 a1\nb2 b2\n');
    expect(
      out
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { best: { square: 12, result: 'draw' } },
      { best: { result: 'win' } },
      { error: 'Move 2: b2 is taken.' },
    ]);
    expect(err).toContain('Line 3');
    expect((await run(['analyze', '--variant', 'ultimate', 'e5'])).out).toContain('about');
  });

  test('runs a match, and names the variants if it does not know one', async () => {
    const match = (variant: string) =>
      run(['match', 'hard', 'easy', '--games', '4', '--seed', '1', '--variant', variant]);
    expect((await match('ultimate')).out).toMatch(/hard: .* 0 losses/);
    expect(await match('chess')).toMatchObject({ code: 2, err: expect.stringContaining('5x5-4') });
  });

  test('a language model plays them', async () => {
    const { args } = await serveCompletions('{"square":"d4","remark":"Go left."}');
    const { out } = await run(['--variant', 'ultimate', '--o', 'llm', ...args], 'e5\n');
    expect(out).toMatch(/Go left\.[^]*played d4\./);
  });
});

describe('an assistant', () => {
  test('is told the rules, the board and its legal moves', async () => {
    const { call, fail } = await startAssistant();
    const created = await call('create_game', { variant: 'ultimate', level: 'easy' });
    expect(created.text).toMatch(/a b c {3}d e f[^]*Legal moves: a1, b1[^]*sends your opponent/);
    const { id } = created;
    expect(await call('make_move', { id, square: 'e5' })).toMatchObject({
      variant: 'ultimate',
      moves: ['e5', expect.stringMatching(/^[d-f][4-6]$/)],
    });
    expect(await fail('make_move', { id, square: 'e5' })).toMatch(/^e5 is taken\. Legal moves: /);
    expect(await call('analyze', { id })).toMatchObject({ best: { result: 'unknown' } });
    expect(await call('list_games')).toMatchObject({ games: [] });
    expect(await call('list_games', { variant: 'all' })).toMatchObject({ games: [{ id }] });
    expect(await fail('create_game', { variant: 'chess' })).toContain('The variants are');
  });

  test('is answered while a search runs', async () => {
    const { call } = await startAssistant();
    const { id } = await call('create_game', { variant: '15x15-5', level: 'perfect' });
    const order: string[] = [];
    const slow = call('make_move', { id, square: 'h8' }).then(() => order.push('search'));
    for (let count = 0; count < 3; count++) await call('show_game', { id });
    order.push('others');
    await slow;
    expect(order).toEqual(['others', 'search']);
  });

  test('joins by link', async () => {
    const { call } = await user.assistant();
    const { id } = await call('join_game', { link: await invitationTo('15x15-5') });
    expect(await call('make_move', { id, square: 'o15' })).toMatchObject({ moves: ['o15'] });
  });
});
