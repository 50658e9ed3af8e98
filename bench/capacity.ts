import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Pair } from '../src/engine/rules/board';
import { range } from '../src/util/lists';
import { PYTHON, type TestServer } from '../test/support/server';
import { LightPage } from './light-page';
import { compare, DRAW, exec, format, megabytes, percentile, report, timed } from './measure';
import { type Servers, withServers } from './servers';

/** A player takes two open files in each process, and many systems allow 20,000. */
const CROWDS = [2500, 3000, 3500, 4000, 5000, 7500, 9500];
const THINK_MS = 10_000;
const MOVES = 4;
const SEEN_WITHIN_MS = 250;
const NEVER_MS = 5000;
const ARRIVING_AT_ONCE = 16;

/** A public server with as many players as it can take. */
export function benchCapacity(): Promise<void> {
  return withServers(async (servers) => {
    const [alone, withLists] = [await measure(servers, 2000, false), await measure(servers, 2000)];
    const cpu = `${format(withLists.cpu, 'ms')} against ${format(alone.cpu, 'ms')}`;
    report(
      'CPU for a move with lists, against moves alone',
      withLists.cpu / alone.cpu,
      '×',
      { most: 1.3 },
      cpu,
    );
    let most = 0;
    for (const players of CROWDS) {
      const { tail, kilobytes } = await measure(servers, players);
      report(`95th percentile with ${players} players`, tail, 'ms');
      if (players === CROWDS[0]) report('  memory for a player', kilobytes, 'KB', { most: 41 });
      if (tail > SEEN_WITHIN_MS) break;
      most = players;
    }
    report(`Players with 95% of moves seen in ${SEEN_WITHIN_MS} ms`, most, '', { least: 5000 });
    await compareFirstPages(servers);
  });
}

async function measure(
  servers: Servers,
  players: number,
  hasList = true,
): Promise<{ tail: number; cpu: number; kilobytes: number }> {
  const server = await servers.public();
  const idle = await megabytes(server.pid);
  const pairs = range(players / 2).map(
    () => [new LightPage(server.url, hasList), new LightPage(server.url, hasList)] as const,
  );
  const arriving = pairs.values();
  const seatAll = async (): Promise<void> => {
    for (const [host, guest] of arriving) {
      await Promise.all([host.load(), guest.load()]);
      await guest.join(await host.host());
    }
  };
  await Promise.all(range(ARRIVING_AT_ONCE).map(seatAll));
  await sleep(NEVER_MS);
  const start = readCpu(server);
  const times = (await Promise.all(pairs.map(play))).flat();
  const cpu = (readCpu(server) - start) / times.length;
  const kilobytes = (1024 * ((await megabytes(server.pid)) - idle)) / players;
  for (const page of pairs.flat()) page.dispose();
  await server.stop();
  return { tail: percentile(times, 0.95), cpu, kilobytes };
}

/** The time from each move until the opponent has read it. Moves keep their pace, however slow. */
async function play([x, o]: Pair<LightPage>): Promise<number[]> {
  const start = performance.now() + Math.random() * THINK_MS;
  const times: number[] = [];
  for (const [index, square] of DRAW.slice(0, MOVES).entries()) {
    const [mover, opponent] = index % 2 === 0 ? [x, o] : [o, x];
    await sleep(Math.max(start + index * THINK_MS - performance.now(), 0));
    const seen = new Promise<void>((resolve) => (opponent.onSeen = resolve));
    const move = (): Promise<unknown> => Promise.all([mover.move(square, index + 1), seen]);
    times.push(await timed(() => Promise.race([move(), sleep(NEVER_MS, null, { ref: false })])));
  }
  return times;
}

/** The milliseconds of CPU that a process has used, as Linux counts them. */
function readCpu({ pid }: TestServer): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ').slice(13);
  return 10 * (Number(user) + Number(system));
}

async function compareFirstPages(servers: Servers): Promise<void> {
  const [few, many] = [await addVisitor(servers, 1000), await addVisitor(servers, 1_000_000)];
  const read = (page: LightPage) => () =>
    timed(() => page.ask('games?sort=-updatedAt&filter[variant]=all'));
  const [small, large] = await compare(101, read(few), read(many));
  const name = 'A first page among 1,000,000 games, against 1,000';
  report(name, large / small, '×', { most: 2 }, format(large, 'ms'));
  for (const page of [few, many]) page.dispose();
}

/** A visitor with 60 games, on a server where others have later ones, 50 each. */
async function addVisitor(servers: Servers, others: number): Promise<LightPage> {
  const server = await servers.public();
  const page = new LightPage(server.url);
  await page.ask('about');
  const attributes = { players: ['Ann', 'Bo'], board: Array(9).fill(null) };
  for (let count = 0; count < 60; count++)
    await page.ask('games', { data: { type: 'games', attributes } });
  const sql = `WITH RECURSIVE counter (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter LIMIT ${others})
    INSERT INTO games (id, attributes, version, created_at, updated_at, status, names, owner_x)
    SELECT hex(randomblob(16)), attributes, 1, time + n, time + n, status, names, 'other' || (n / 50)
    FROM counter, (SELECT *, MAX(updated_at) AS time FROM games)`;
  const run = 'import sqlite3, sys; sqlite3.connect(sys.argv[1]).executescript(sys.argv[2])';
  await exec(PYTHON, ['-c', run, server.database, sql]);
  return page;
}
