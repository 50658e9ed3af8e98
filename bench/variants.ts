/** What the larger boards cost the server, against classic. */

import { JSON_API } from '../src/api/connection';
import { range } from '../src/util/lists';
import type { TestServer } from '../test/support/server';
import { compare, download, DRAW, format, report, timed } from './measure';
import type { Servers } from './servers';

/** Marks in pairs, shifted from row to row, fill 15 × 15 with no line. */
const listSquares = (player: number): number[] =>
  range(225).filter((at) => (Math.floor((at % 15) / 2) + Math.floor(at / 15)) % 2 === player);
const FULL = listSquares(0).flatMap((square, at) => [square, ...listSquares(1).slice(at, at + 1)]);

const players = ['Ann', 'Bo'];
const OTHERS = [
  { variant: '15x15-5', attributes: { players, moves: FULL } },
  { variant: 'ultimate', attributes: { players, moves: [40, 30, 10, 31, 13, 32, 6, 0, 20] } },
  { variant: '5x5-4', attributes: { players, moves: [12, 11, 6, 18, 8, 7, 16, 13] } },
];

export async function benchVariants(servers: Servers): Promise<void> {
  const classic = await servers.ours(100_000);
  const mixed = await servers.ours(100_000, (number) => OTHERS[number % 4]);
  const list = 'api/games?sort=-updatedAt&filter[variant]=all';
  const board = range(9).map((square) => DRAW.findIndex((it) => it === square) % 2);
  const pairs = {
    'A page of 100,000 mixed games': [download(classic.url + list), download(mixed.url + list)],
    'Saving a full 15 × 15': [
      save(classic, { players, board, moves: DRAW }),
      save(classic, { players, variant: '15x15-5', moves: FULL }),
    ],
  } as const;
  for (const [name, [base, other]] of Object.entries(pairs)) {
    const [floor, time] = await compare(201, base, other);
    const note = `${format(time, 'ms')} against ${format(floor, 'ms')}`;
    report(`${name}, against classic`, time / floor, '×', { most: 2 }, note);
  }
}

function save({ url }: TestServer, attributes: object): () => Promise<number> {
  const body = JSON.stringify({ data: { type: 'games', attributes } });
  const request = { method: 'POST', headers: { 'Content-Type': JSON_API }, body };
  return () =>
    timed(async () => {
      const response = await fetch(`${url}api/games`, request);
      if (!response.ok) throw new Error(await response.text());
      await response.arrayBuffer();
    });
}
