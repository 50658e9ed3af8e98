import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '*.spec.ts',
  globalSetup: './test/browser/global-setup.ts',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'dot',
  use: {
    actionTimeout: 15_000,
    viewport: { width: 1360, height: 820 },
    // It would take requests away from `page.route`. The tests of working offline turn it back on.
    serviceWorkers: 'block',
    // A click waits for its target to stand still. The tests of motion turn it back on.
    contextOptions: { reducedMotion: 'reduce' },
  },
});
