/** What each release stored and answered is in test/fixtures/release-*. This puts it in place. */

import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PYTHON, ROOT, type TestServer } from '../support/server';

export const RELEASES = ['3a68d02', '5c26689'] as const;
type Release = (typeof RELEASES)[number];

export function readSample(release: Release, name: string): string {
  return readFileSync(join(ROOT, `test/fixtures/release-${release}`, name), 'utf8');
}

/** Replaces a stopped server's database with the one that the release left. */
export function loadDatabase(release: Release, server: TestServer): TestServer {
  for (const suffix of ['', '-wal', '-shm']) rmSync(server.database + suffix, { force: true });
  const load = 'import sqlite3, sys; sqlite3.connect(sys.argv[1]).executescript(sys.argv[2])';
  execFileSync(PYTHON, ['-c', load, server.database, readSample(release, 'database.sql')]);
  return server;
}

/** Gives a user the seats that the release's terminal kept for the server at `url`. */
export function loadSeats(release: Release, home: string, url: string): void {
  const folder = join(home, 'lumino-tictactoe/terminal', encodeURIComponent(new URL(url).origin));
  mkdirSync(folder, { recursive: true });
  const files: Record<string, string> = JSON.parse(readSample(release, 'terminal.json'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}
