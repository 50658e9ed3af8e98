import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { AnyGame } from '../../src';

export const ROOT = join(__dirname, '../..');
export const PYTHON = process.env.TICTACTOE_PYTHON ?? 'python3';

/** What release 3a68d02 stored in one sitting, and the link to an online game in it. */
export const RELEASE_SAMPLES = join(ROOT, 'test/fixtures/release-3a68d02');
export const RELEASED_INVITATION =
  '#game=643728989ee8eb465fdb0181766b738c&invitation=ceffa644510a131e37085c022ba840d8';

export interface ServerOptions {
  readonly args?: string[];
  readonly env?: Record<string, string>;
  /** Another program to run, which takes the same options. */
  readonly script?: string;
}

/** The real server, started the way the README says, on a free port and a throwaway database. */
export class TestServer {
  url = '';
  log = '';
  readonly #folder = mkdtempSync(join(tmpdir(), 'tictactoe-'));
  readonly database = join(this.#folder, 'games.sqlite3');
  #process: ChildProcess | undefined;

  constructor(private readonly options: ServerOptions = {}) {}

  get pid(): number {
    return this.#process?.pid ?? 0;
  }

  /** Puts the release's sample in the place of a stopped server's database. */
  loadReleasedDatabase(): this {
    rmSync(this.database, { force: true });
    const load = 'import sqlite3, sys; sqlite3.connect(sys.argv[1]).executescript(sys.argv[2])';
    const dump = readFileSync(join(RELEASE_SAMPLES, 'database.sql'), 'utf8');
    execFileSync(PYTHON, ['-c', load, this.database, dump]);
    return this;
  }

  /** Removes every game, also the online ones that only their players may delete. */
  empty(): void {
    const run = 'import sqlite3, sys; sqlite3.connect(sys.argv[1]).executescript(sys.argv[2])';
    const sql = ['games', 'series_games', 'chat'].map((table) => `DELETE FROM ${table};`).join('');
    execFileSync(PYTHON, ['-Sc', run, this.database, sql]);
  }

  /** After a stop, starts again on the same port and database, perhaps from another checkout. */
  async start(checkout = ROOT): Promise<this> {
    const { args = [], env, script = 'run.py' } = this.options;
    const port = this.url ? new URL(this.url).port : '0';
    const command = [script, '--skip-build', '--port', port, '--database', this.database];
    const child = spawn(PYTHON, [...command, ...args], {
      cwd: checkout,
      env: { ...process.env, ...env },
    });
    this.#process = child;
    this.log = '';
    this.url = await new Promise((resolve, reject) => {
      const read = (text: Buffer): void => {
        this.log += text.toString();
        const address = /Play at (\S+) /.exec(this.log)?.[1];
        if (address) resolve(`${address}/`);
      };
      child.stdout.on('data', read);
      child.stderr.on('data', read);
      child.on('close', () => reject(new Error(`The server did not start: ${this.log}`)));
    });
    return this;
  }

  async stop(): Promise<void> {
    if (this.#process?.kill()) await once(this.#process, 'close');
    this.#process = undefined;
  }

  async dispose(): Promise<void> {
    await this.stop();
    rmSync(this.#folder, { recursive: true });
  }

  /** Stores a game as a client of the original server would, and returns its id. */
  async add(game: object): Promise<string> {
    const body = JSON.stringify({ players: ['Ann', 'Bo'], board: Array(9).fill(null), ...game });
    const response = await fetch(`${this.url}api/games`, { method: 'POST', body });
    return ((await response.json()) as { id: string }).id;
  }

  /** Stores a game of any variant, and returns its id. */
  async addGame({ variant, board, moves }: AnyGame, more: object = {}): Promise<string> {
    const attributes = { players: ['Ann', 'Bo'], variant, board, moves, ...more };
    const data = { type: 'games', attributes };
    const response = await fetch(`${this.url}api/games`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/vnd.api+json' },
      body: JSON.stringify({ data }),
    });
    return ((await response.json()) as { data: { id: string } }).data.id;
  }

  /** Every stored classic game, oldest first. */
  async games(): Promise<Record<string, unknown>[]> {
    const response = await fetch(`${this.url}api/games`);
    const { data } = (await response.json()) as { data: { id: string; attributes: object }[] };
    return data.map(({ id, attributes }) => ({ id, ...attributes }));
  }
}
