// End-to-end tests of the built package. Each starts its own servers, on loopback.
import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.js';

const LATER = ['install', 'guides', 'manual'].map((name) => `**/${name}.spec.ts`);

export default defineConfig({
  testDir: 'e2e',
  // `npm test` runs the second after Vitest, so that its two lanes take about as long.
  projects: [
    {
      name: 'first',
      testMatch: '**/*.spec.ts',
      testIgnore: LATER,
      outputDir: 'test-results/first',
    },
    { name: 'second', testMatch: LATER, outputDir: 'test-results/second' },
  ],
  // Without the root's path aliases, `aura-player` is the built package.
  tsconfig: 'e2e/tsconfig.json',
  forbidOnly: Boolean(process.env.CI),
  // Vitest's browser runs alongside, and a third would starve a small machine.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: { launchOptions: launchOptions() },
});
