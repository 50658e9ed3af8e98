import { test as base, type BrowserContextOptions, expect, type Page } from '@playwright/test';
import { type Level, startGame } from '../../src';
import { AppPage } from '../support/app-page';
import { launchOptions } from '../support/chromium';
import { type ServerOptions, TestServer } from '../support/server';
import { hostGame } from './online-game';

export { expect };

export const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };

// Chromium logs these by itself when a request fails, whatever the page does about it.
const NETWORK_LOG = /^(Failed to load resource|WebSocket connection)/;

interface StoredGame {
  variant?: string;
  moves?: number[];
  players?: [string, string];
  /** The level at which the computer plays O. */
  level?: Level;
}

interface Fixtures {
  /** Gives a test a server of its own, which it may stop. */
  serverOptions: ServerOptions | undefined;
  /** Whether the test makes requests fail on purpose. */
  breaksRequests: boolean;
  server: TestServer;
  /** Fails the test if the page logs an error. */
  watch: (page: Page) => AppPage;
  /** The app on its first visit. */
  app: AppPage;
  /** Stores a game, and opens it by its link. Each call adds a tab to the test's `page`. */
  open: (game?: StoredGame) => Promise<AppPage>;
  /** An online game at its start. Alice, the host, has the test's `page`. */
  table: { host: AppPage; guest: AppPage; invitation: string };
  /** Opens the app in another browser. */
  visit: (url?: string, options?: BrowserContextOptions) => Promise<AppPage>;
}

/** Without a GPU, the blur behind a dialog takes a sixth of a test's time. */
function removeBlur(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('::backdrop { backdrop-filter: none !important }');
  document.adoptedStyleSheets = [sheet];
}

export const test = base.extend<Fixtures, { sharedServer: TestServer }>({
  launchOptions: [
    async ({ launchOptions: given }, use) => use({ ...given, ...(await launchOptions()) }),
    { scope: 'worker' },
  ],
  serverOptions: [undefined, { option: true }],
  breaksRequests: [false, { option: true }],

  context: async ({ context }, use) => {
    await context.addInitScript(removeBlur);
    await use(context);
  },

  sharedServer: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from it.
    async ({}, use) => {
      const server = await new TestServer().start();
      await use(server);
      await server.dispose();
    },
    { scope: 'worker' },
  ],

  server: async ({ serverOptions, sharedServer }, use) => {
    const server = serverOptions ? await new TestServer(serverOptions).start() : sharedServer;
    server.empty();
    await use(server);
    if (serverOptions) await server.dispose();
    expect(server.log).not.toContain('Traceback');
  },

  // It takes the server so that it ends first: a page logs errors once its server has gone.
  watch: async ({ breaksRequests, server }, use) => {
    const errors: string[] = [];
    await use((page) => {
      page.on('pageerror', (error) => errors.push(String(error.stack)));
      page.on('console', (message) => {
        const isExpected = breaksRequests && NETWORK_LOG.test(message.text());
        if (message.type() === 'error' && !isExpected) errors.push(message.text());
      });
      return new AppPage(page);
    });
    expect(errors, `the console of ${server.url}`).toEqual([]);
  },

  app: async ({ page, server, watch }, use) => {
    const app = watch(page);
    await page.goto(server.url);
    await expect(page.getByRole('dialog')).toBeVisible();
    await use(app);
  },

  open: async ({ page, server, watch }, use) => {
    const app = watch(page);
    await use(async ({ variant = 'classic', moves = [], level, players } = {}) => {
      const game = moves.reduce((before, square) => before.play(square), startGame(variant));
      players ??= ['Alice', level ? 'Computer' : 'Bhopal'];
      const id = await server.addGame(game, { players, computer: [null, level ?? null] });
      await page.goto(`${server.url}#game=${id}`);
      await expect(app.score.filter({ hasText: players[0] })).toBeVisible();
      app.size = Math.sqrt(game.board.length);
      return app;
    });
  },

  table: async ({ page, server, visit, watch }, use) => {
    const game = await hostGame(server);
    const { link } = await game.join();
    const host = watch(page);
    const [guest] = await Promise.all([visit(link), page.goto(game.host.link)]);
    await expect(host.headline).toHaveText('Your turn');
    await expect(guest.headline).toHaveText('Alice’s turn');
    await use({ host, guest, invitation: game.invitation });
  },

  visit: async ({ browser, server, watch }, use) => {
    const pages: Page[] = [];
    await use(async (url = server.url, options) => {
      const context = await browser.newContext(options);
      await context.addInitScript(removeBlur);
      const page = await context.newPage();
      pages.push(page);
      const app = watch(page);
      await page.goto(url);
      return app;
    });
    for (const page of pages) await page.context().close();
  },
});
