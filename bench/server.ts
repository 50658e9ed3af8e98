import autocannon from 'autocannon';
import { JSON_API } from '../src/api/connection';
import type { TestServer } from '../test/support/server';
import { compare, download, format, megabytes, report } from './measure';
import { type Servers, withServers } from './servers';
import { benchVariants } from './variants';

const GAME = { players: ['Ann', 'Bo'], board: [0, null, null, null, 1, null, null, null, null] };
const LATEST = 'api/games?sort=-updatedAt';

export async function benchServer(): Promise<void> {
  await withServers(throughput);
  await withServers(scale);
  await withServers(benchVariants);
}

async function throughput(servers: Servers): Promise<void> {
  const ours = await servers.ours(1000);
  const baseline = await servers.baseline(1000);
  for (const [name, least, method] of [
    ['Durable saves a second', 0.7, 'POST'],
    ['Reads of one game a second', 0.9, 'GET'],
  ] as const) {
    const load = (server: TestServer) => async () => {
      const url = `${server.url}api/games${method === 'GET' ? `/${await server.add(GAME)}` : ''}`;
      const body = method === 'POST' ? JSON.stringify(GAME) : undefined;
      const result = await autocannon({ url, method, body, connections: 32, duration: 3 });
      if (result.non2xx + result.errors > 0) throw new Error(`${name}: requests failed.`);
      return result.requests.total / result.duration;
    };
    const [rate, base] = await compare(5, load(ours), load(baseline));
    report(name, rate / base, '×', { least }, `${format(rate)} against ${format(base)}`);
  }
}

async function scale(servers: Servers): Promise<void> {
  const small = await servers.ours(1000);
  const medium = await servers.ours(10_000);
  const large = await servers.ours(100_000);

  const least = await sendList(medium);
  const most = await sendList(large);
  const memory = `${format(most.peak, 'MB')} against ${format(least.peak, 'MB')}`;
  report(
    'Memory sending all, 100,000 games against 10,000',
    most.peak / least.peak,
    '×',
    { most: 1.5 },
    memory,
  );
  report('Slowest other request meanwhile', most.slowest, 'ms');

  const pages = {
    'First page': [small.url + LATEST, large.url + LATEST],
    'Deep page': [await deepPage(small, 1000), await deepPage(large, 100_000)],
  } as const;
  for (const [name, [near, far]] of Object.entries(pages)) {
    const [base, time] = await compare(101, download(near), download(far));
    const note = `${format(time, 'ms')} against ${format(base, 'ms')}`;
    report(`${name}, 100,000 games against 1,000`, time / base, '×', { most: 2 }, note);
  }

  const search = `${large.url}${LATEST}&filter[player]=`;
  const all = download(`${(await servers.baseline(100_000)).url}api/games`);
  const [base, common, none] = await compare(
    11,
    all,
    download(`${search}zoe`),
    download(`${search}nobody`),
  );
  for (const [name, time] of Object.entries({ 'a common name': common, 'no match': none })) {
    const note = `${format(time, 'ms')} against ${format(base, 'ms')}`;
    report(`Search, ${name}, against the full list`, base / time, '×', { least: 10 }, note);
  }
}

/** The page that comes after nine tenths of the games. */
async function deepPage(server: TestServer, count: number): Promise<string> {
  let url = `${server.url}${LATEST}&page[size]=100`;
  for (let seen = 0; seen < count * 0.9; seen += 100) {
    const response = await fetch(url, { headers: { Accept: JSON_API } });
    url = ((await response.json()) as { links: { next: string } }).links.next;
  }
  return url.replace('%5D=100', '%5D=50');
}

/** Watches the server's memory, and its other answers, while it sends the plain list. */
async function sendList(server: TestServer): Promise<{ peak: number; slowest: number }> {
  const read = download(`${server.url}api/games/${await server.add(GAME)}`);
  const state = { isSending: true, peak: 0, slowest: 0 };
  const all = download(`${server.url}api/games`, 'application/json');
  const sending = compare(5, all).finally(() => (state.isSending = false));
  while (state.isSending) {
    state.peak = Math.max(state.peak, await megabytes(server.pid));
    state.slowest = Math.max(state.slowest, await read());
  }
  await sending;
  return state;
}
