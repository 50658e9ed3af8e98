import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** An installed Chrome or Chromium, or else the one that came with the npm packages. */
export async function launchOptions(): Promise<LaunchOptions> {
  const installed =
    findProgram(...NAMES) ?? [...PLACES, chromium.executablePath()].find(existsSync);
  const executablePath = process.env.TICTACTOE_BROWSER ?? installed ?? (await bundledChromium());
  if (!executablePath) {
    throw new Error(
      'No browser was found. Install Chrome, or run: npx playwright install chromium',
    );
  }
  const args = [
    // A name that is not "localhost" makes a page insecure, as plain HTTP on a LAN is.
    '--host-resolver-rules=MAP lan.test 127.0.0.1',
    // The tests' nginx signs its own. A context's setting would not reach a service worker.
    '--ignore-certificate-errors',
  ];
  return { executablePath, args };
}

/** The path of the Chromium that came with the npm packages, if it runs on this system. */
export async function bundledChromium(): Promise<string | undefined> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  // Only its path is taken: its arguments turn off web security.
  const path = await (await import('@sparticuz/chromium')).default.executablePath();
  return spawnSync(path, ['--version']).status === 0 ? path : undefined;
}
