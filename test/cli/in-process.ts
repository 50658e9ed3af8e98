/**
 * The `tictactoe` command, called in the test's own process. Use a `User` for an online game or a
 * save that is tried again: those go on until their process exits.
 */

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { Client } from '@modelcontextprotocol/client';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { main } from '../../src/cli/main';
import { withCalls } from '../support/cli';

const home = mkdtempSync(join(tmpdir(), 'tictactoe-'));
const stops: (() => unknown)[] = [];

afterEach(() => Promise.all(stops.splice(0).map((stop) => stop())));
afterAll(() => rmSync(home, { recursive: true }));

/** jest gives each test file a `process` of its own. Its streams serve one command at a time. */
function start(args: string[], env = {}) {
  const streams = {
    stdin: new PassThrough(),
    stdout: new PassThrough(),
    stderr: new PassThrough(),
  };
  for (const [name, value] of Object.entries(streams)) {
    Object.defineProperty(process, name, { value, configurable: true });
  }
  const ended = main(args, { XDG_STATE_HOME: home, ...env }).finally(() => {
    streams.stdout.end();
    streams.stderr.end();
  });
  return { ...streams, ended };
}

export async function run(args: string[], input: string | Buffer = '', env = {}) {
  const { stdin, stdout, stderr, ended } = start(args, env);
  stdin.end(input);
  const [code, out, err] = await Promise.all([ended, text(stdout), text(stderr)]);
  return { code, out, err };
}

/** The real MCP client, on `tictactoe mcp` until the test ends. */
export async function startAssistant(args: string[] = []) {
  const { stdin, stdout, ended } = start(['mcp', ...args]);
  stops.push(() => stdin.end() && ended);
  const client = new Client({ name: 'test', version: '1' });
  // Both ends frame messages alike, and only the server's transport takes streams.
  await client.connect(new StdioServerTransport(stdout, stdin));
  return withCalls(client);
}
