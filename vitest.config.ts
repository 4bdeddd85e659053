// The kinds of test that Vitest runs, told apart by their file names. See docs/testing.md.
import { readdirSync, readFileSync } from 'node:fs';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { launchOptions } from './scripts/browser.js';
import { wat } from './scripts/wat-plugin.js';

const FOLDERS = ['src', 'scripts', 'docs', 'demo'];
const inFolders = (pattern: string): string => `{${FOLDERS.join()}}/**/${pattern}`;

const browser = ['components/**/*.test.ts', 'src/**/*.browser.test.ts'];
const integration = [inFolders('*.integration.test.ts')];

/** The test files that replace modules, and so cannot share their modules with other files. */
const mocking = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.test.ts'))
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .filter((path) => /\bvi\.(mock|doMock|resetModules)\(/.test(readFileSync(path, 'utf8'))),
);

export default defineConfig({
  plugins: [wat()],
  test: {
    testTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: [inFolders('*.test.ts')],
          exclude: [...browser, ...integration, ...mocking],
          // Loading the same modules again for each file would take longer than the tests do.
          isolate: false,
          setupFiles: ['scripts/suite/restore-globals.ts'],
          // With more room for short-lived objects, less time goes to collecting them.
          execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64'],
        },
      },
      {
        extends: true,
        test: { name: 'unit-isolated', include: mocking, exclude: [...browser, ...integration] },
      },
      { extends: true, test: { name: 'integration', include: integration } },
      {
        extends: true,
        test: {
          name: 'browser',
          include: browser,
          setupFiles: 'components/testing/lit-warnings.ts',
          // Media plays in real time, so these run after the others and one file at a time.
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
