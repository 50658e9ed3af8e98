/** Memory under the worst loads that the limits allow. It needs Linux, for the cap and the peak. */

import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { PYTHON, ROOT, TestServer } from '../test/support/server';
import { exec, format, report, timed } from './measure';

const CAP = 'ulimit -v 400000 && exec "$@"';
// Runs a command, and prints the most memory that it had, in KiB.
const PEAK =
  'import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); ' +
  'print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)';

export async function benchBounds(): Promise<void> {
  if (process.platform !== 'linux') {
    console.log('  Skipped: it needs Linux.');
    return;
  }
  for (const [games, padding, readers] of [
    [10_000, 0, 0],
    [100_000, 0, 0],
    [300, 64_000, 5],
    [3000, 64_000, 50],
    [8300, 64_000, 0],
  ] as const) {
    const server = new TestServer();
    try {
      await importCapped(server, games, padding);
      if (readers > 0) await listSlowly(await server.start(), readers);
    } finally {
      await server.dispose();
    }
  }
}

async function importCapped(
  { database }: TestServer,
  count: number,
  padding: number,
): Promise<void> {
  const file = `${database}.json`;
  const game = { players: ['Ann', 'Bo'], board: Array(9).fill(null), extra: 'x'.repeat(padding) };
  writeFileSync(file, JSON.stringify(Array(count).fill(game)));
  const command = ['sh', '-c', CAP, 'sh', PYTHON, 'run.py', 'import', file, '--database', database];
  const { stdout } = await exec(PYTHON, ['-c', PEAK, ...command], { cwd: ROOT });
  const size = format(statSync(file).size / 2 ** 20, 'MiB');
  report(`Importing ${format(count)} games, ${size}`, Number(stdout) / 1024, 'MB', { most: 100 });
}

async function listSlowly(server: TestServer, count: number): Promise<void> {
  const { hostname: host, port } = new URL(server.url);
  const readers = Array.from({ length: count }, () => connect({ host, port: Number(port) }));
  for (const reader of readers) reader.write('GET /api/games HTTP/1.1\r\nHost: localhost\r\n\r\n');
  let slowest = 0;
  for (let round = 0; round < 100; round++) {
    for (const reader of readers) reader.read();
    slowest = Math.max(slowest, await timed(() => fetch(`${server.url}health`)));
    await sleep(50);
  }
  const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))?.[1];
  const note = `slowest other request ${format(slowest, 'ms')}`;
  report(`Listing them to ${count} slow readers`, Number(peak) / 1024, 'MB', { most: 150 }, note);
  for (const reader of readers) reader.destroy();
}
