import { writeFileSync } from 'node:fs';
import { pick, seededRandom } from '../src/engine/random';
import { startGame } from '../src/engine/rules/game';
import { PYTHON, ROOT, TestServer } from '../test/support/server';
import { exec } from './measure';

const NAMES = ['Alice', 'Bhopal', 'Chen', 'Dana', 'Émile', 'Farid', 'Zoë', 'שרה'];

type Other = (number: number) => object | undefined;

/** Starts servers with made-up games, and stops them all when `use` is done. */
export async function withServers(use: (servers: Servers) => Promise<void>): Promise<void> {
  const servers = new Servers();
  try {
    await use(servers);
  } finally {
    for (const server of servers.started) await server.dispose();
  }
}

export class Servers {
  readonly started: TestServer[] = [];

  /** The games are classic, except where `other` gives one. */
  async ours(count: number, other?: Other): Promise<TestServer> {
    const server = new TestServer();
    this.started.push(server);
    const file = writeGames(server, count, other);
    await exec(PYTHON, ['run.py', 'import', file, '--database', server.database], { cwd: ROOT });
    return server.start();
  }

  public(): Promise<TestServer> {
    const server = new TestServer({ args: ['--public'] });
    this.started.push(server);
    return server.start();
  }

  async baseline(count: number): Promise<TestServer> {
    const args: string[] = [];
    const server = new TestServer({ script: 'bench/baseline.py', args });
    this.started.push(server);
    args.push('--games', writeGames(server, count));
    return server.start();
  }
}

function writeGames(server: TestServer, count: number, other?: Other): string {
  const random = seededRandom(1);
  const games = Array.from({ length: count }, (_, number) => {
    const given = other?.(number);
    if (given) return { id: `game-${number}`, ...given };
    let game = startGame('classic');
    while (game.status === 'playing' && random() < 0.9)
      game = game.play(pick(game.legalMoves, random));
    return {
      players: [pick(NAMES, random), `${pick(NAMES, random)} ${number}`],
      board: game.board,
    };
  });
  const file = `${server.database}.json`;
  writeFileSync(file, JSON.stringify(games));
  return file;
}
