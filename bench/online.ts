import { setTimeout as sleep } from 'node:timers/promises';
import { LiveFeed } from '../src/api/live';
import { OnlineClient } from '../src/api/online-client';
import { isOnline } from '../src/api/saved-game';
import type { Pair, Player } from '../src/engine/rules/board';
import { waitUntil } from '../src/model/base/waiting';
import { OnlineGame } from '../src/model/online/online-game';
import { OnlineGames } from '../src/model/online/online-games';
import { TicketStore } from '../src/model/online/ticket-store';
import { connect } from '../src/node/connect';
import { newId } from '../src/util/ids';
import type { TestServer } from '../test/support/server';
import { compare, DRAW, format, median, megabytes, percentile, report, timed } from './measure';
import { withServers } from './servers';

const GAMES = 500;

/** Players that run the app's own model. Each has the app's two sockets: its game's, and the list's. */
class Crowd {
  readonly client: OnlineClient;
  readonly #models: OnlineGame[] = [];
  readonly #feeds: LiveFeed[] = [];

  constructor(server: TestServer) {
    this.client = new OnlineClient(connect(server));
  }

  async seatTwo(): Promise<Pair<OnlineGame>> {
    const { client } = this;
    const { saved: hosted, token, invitation } = await client.host('Ann', 0);
    const tokens = [token, newId()] as const;
    const saved = await client.act(hosted.id, tokens[1], { type: 'join', invitation, name: 'Bo' });
    if (!isOnline(saved)) throw new Error('The game is not online.');
    const seat = (player: Player): OnlineGame => {
      const tickets = new TicketStore();
      tickets.update(saved.id, { seat: { player, token: tokens[player] } });
      this.#feeds.push(
        new LiveFeed(client.connection, { onChanges: () => undefined, pollMs: 8000 }),
      );
      return new OnlineGame(saved, new OnlineGames(client, tickets));
    };
    const pair = [seat(0), seat(1)] as const;
    this.#models.push(...pair);
    return pair;
  }

  dispose(): void {
    for (const model of this.#models) model.dispose();
    for (const feed of this.#feeds) feed.dispose();
  }
}

export function benchOnline(): Promise<void> {
  return withServers(async (servers) => {
    const quiet = await servers.ours(0);
    const busy = await servers.ours(0);
    const few = new Crowd(quiet);
    const many = new Crowd(busy);
    try {
      const idle = await megabytes(busy.pid);
      const pairs: Pair<OnlineGame>[] = [];
      while (pairs.length < GAMES) pairs.push(await many.seatTwo());

      const oneGame = (crowd: Crowd) => async () => median(await play(await crowd.seatTwo(), 20));
      const saves = async (): Promise<number> =>
        (await compare(9, () => sleep(20).then(() => timed(() => quiet.add({})))))[0];
      const [save, alone, among] = await compare(15, saves, oneGame(few), oneGame(many));
      const against = (a: number, b: number): string =>
        `${format(a, 'ms')} against ${format(b, 'ms')}`;
      report(
        'A move until seen, against one durable save',
        alone / save,
        '×',
        { most: 3 },
        against(alone, save),
      );
      report(
        'The same move, with 1,000 others connected',
        among / alone,
        '×',
        { most: 1.5 },
        against(among, alone),
      );

      const times = (await Promise.all(pairs.map((pair) => play(pair, 3000)))).flat();
      const stored = new Map((await busy.games()).map(({ id, moves }) => [id, String(moves)]));
      const broken = pairs.filter(([{ id }]) => stored.get(id) !== String(DRAW));
      report(`Games with a move lost, of ${GAMES} at once`, broken.length, '', { most: 0 });
      const tail = `95th percentile ${format(percentile(times, 0.95), 'ms')}`;
      report('A move until seen, while all of them play', median(times), 'ms', {}, tail);
      report(
        'Memory with 1,000 players',
        await megabytes(busy.pid),
        'MB',
        {},
        `${format(idle, 'MB')} with none`,
      );
    } finally {
      few.dispose();
      many.dispose();
    }
  });
}

/** The time from each move until the opponent's model has it. `think` is the mean pause before it. */
async function play([x, o]: Pair<OnlineGame>, think: number): Promise<number[]> {
  const times: number[] = [];
  for (const [index, square] of DRAW.entries()) {
    const [mover, opponent] = index % 2 === 0 ? [x, o] : [o, x];
    await sleep(think * (0.5 + Math.random()));
    const hasSeen = (): boolean => opponent.game.moves.length > index;
    const move = (): Promise<boolean> => {
      mover.play(square);
      return waitUntil(opponent, hasSeen, { ms: 30_000 });
    };
    times.push(await timed(move));
  }
  return times;
}
