// Unit tests run in Node; those of the engine and the elements run in a real browser.
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { launchOptions } from './scripts/browser.js';
import { wat } from './scripts/wat-plugin.js';

const inBrowser = ['components/**/*.test.ts', 'src/**/*.browser.test.ts'];

export default defineConfig({
  plugins: [wat()],
  test: {
    testTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{src,scripts,docs,demo}/**/*.test.ts'],
          exclude: inBrowser,
        },
      },
      {
        extends: true,
        test: {
          name: 'browser',
          include: inBrowser,
          // Media plays in real time, so these run after the unit tests and one file at a time.
          sequence: { groupOrder: 1 },
          fileParallelism: false,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            api: { host: '127.0.0.1' },
            viewport: { width: 1000, height: 800 },
            provider: playwright({ launchOptions: launchOptions() }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
});
