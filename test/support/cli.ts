import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client, type ClientOptions } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { buildSync } from 'esbuild';
import { ROOT } from './server';
import { until } from './until';

/** Builds the command into one file, which starts in a third of the time that tsx takes. */
function bundle(folder: string): string {
  const source = join(ROOT, 'src/cli');
  const outfile = join(folder, 'main.js');
  buildSync({
    entryPoints: [join(source, 'main.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    packages: 'external',
    define: { __dirname: JSON.stringify(source) },
  });
  return outfile;
}

const HURRY = `const wait = setTimeout;
  globalThis.setTimeout = (run, ms, ...rest) => wait(run, ms > 5000 ? ms : ms / 10, ...rest);`;

/** An environment in which a command's waits of up to five seconds pass ten times as fast. */
export const HURRIED = {
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(HURRY)}`,
};

/** One user's `tictactoe` command, with none of the settings of whoever runs the tests. */
export class User {
  readonly home = mkdtempSync(join(tmpdir(), 'tictactoe-'));
  readonly #env = {
    PATH: process.env.PATH ?? '',
    NODE_PATH: join(ROOT, 'node_modules'),
    XDG_STATE_HOME: this.home,
  };
  readonly #main = bundle(this.home);
  readonly #stops: (() => unknown)[] = [];

  start(args: string[], env = {}) {
    const child = spawn(process.execPath, [this.#main, ...args], {
      cwd: ROOT,
      env: { ...this.#env, ...env },
    });
    const seen = { out: '', err: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (seen.out += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (seen.err += text));
    child.stdin.on('error', () => undefined);
    this.#stops.push(() => child.kill());
    return {
      child,
      seen,
      ended: once(child, 'close').then(([code]) => ({ code, ...seen })),
      type: (line: string) => child.stdin.write(`${line}\n`),
      shows: (text: string) =>
        until(() => {
          if (!(seen.out + seen.err).includes(text))
            throw new Error(`No “${text}” in: ${seen.out}${seen.err}`);
        }),
    };
  }

  run(args: string[], input: string | Buffer = '', env = {}) {
    const { child, ended } = this.start(args, env);
    child.stdin.end(input);
    return ended;
  }

  /** `line` is the arguments and any redirections. */
  runInShell(line: string) {
    const args = ['-c', `"$@" ${line}`, 'sh', process.execPath, this.#main];
    return spawnSync('sh', args, { cwd: ROOT, env: this.#env, encoding: 'utf8' });
  }

  /** The real MCP client, on `tictactoe mcp` over stdio. */
  async assistant(args: string[] = [], options?: ClientOptions) {
    const client = new Client({ name: 'test', version: '1' }, options);
    const command = { command: process.execPath, args: [this.#main, 'mcp', ...args] };
    await client.connect(new StdioClientTransport({ ...command, cwd: ROOT, env: this.#env }));
    this.#stops.push(() => client.close());
    return withCalls(client);
  }

  async dispose() {
    for (const stop of this.#stops) await stop();
    rmSync(this.home, { recursive: true });
  }
}

export function withCalls(client: Client) {
  const call = async (name: string, input: object, isError: boolean) => {
    const result = await client.callTool({ name, arguments: { ...input } });
    const text = result.content.map((part) => (part.type === 'text' ? part.text : '')).join('');
    if (Boolean(result.isError) !== isError) throw new Error(`${name} said: ${text}`);
    return { ...(result.structuredContent as { id: string }), text };
  };
  return {
    client,
    call: (name: string, input = {}) => call(name, input, false),
    /** The text of a call that must fail. */
    fail: async (name: string, input = {}) => (await call(name, input, true)).text,
  };
}

/** Ann opens an online game through the routes. Gives its link, and her means to act in it. */
export async function hostGame(url: string, { player = 1, variant = 'classic', apiKey = '' } = {}) {
  const post = async (path: string, body: object, headers: object) => {
    const response = await fetch(`${url}api/games${path}`, {
      method: 'POST',
      headers: { ...(apiKey && { 'API-Key': apiKey }), ...headers },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
  const attributes = { online: true, players: player ? [null, 'Ann'] : ['Ann', null], variant };
  const jsonApi = { 'Content-Type': 'application/vnd.api+json' };
  const { data, meta } = await post('', { data: { type: 'games', attributes } }, jsonApi);
  return {
    id: data.id as string,
    link: `${url}#game=${data.id}&invitation=${meta.invitation}`,
    act: (action: string, body = {}) =>
      post(`/${data.id}/${action}`, body, { Authorization: `Bearer ${meta.seatToken}` }),
  };
}
