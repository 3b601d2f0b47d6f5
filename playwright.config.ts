import { defineConfig } from '@playwright/test';

export default defineConfig<{ host: 'electron' | 'browser' }>({
  testDir: 'e2e',
  outputDir: 'test-results/playwright',
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  projects: [
    {
      name: 'electron',
      testMatch: '*.spec.ts',
      grepInvert: /@browser-only/,
      use: { host: 'electron' },
    },
    // The renderer is the same in both hosts, so only the tests tagged for it run here as well.
    { name: 'browser', testMatch: '*.spec.ts', grep: /@browser/, use: { host: 'browser' } },
    { name: 'screenshots', testMatch: 'screenshots.ts', use: { host: 'browser' } },
  ],
});
