// Builds the playground to static files, serves it from a folder of a site, and works its page.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { serve } from '../../scripts/site.js';
import { watchConsole } from './console.js';
import { run } from './processes.js';

export const test = base.extend({
  built: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'aura-playground-'));
      await run('.', 'npm', 'run', 'build:playground', '--', '--outDir', join(folder, 'try'));
      await use(folder);
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  /** What the console has shown. Any fails the test, so a test takes out those that it expects. */
  messages: [
    async ({ context }, use) => {
      const messages = watchConsole(context);
      await use(messages);
      expect(messages, 'The console').toEqual([]);
    },
    { auto: true },
  ],
  site: async ({ built, page }, use) => {
    const site = await serve([built]);
    const faults = [];
    page.on('request', (request) => {
      const isOwn =
        request.method() === 'GET' && /^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url());
      if (!isOwn) faults.push(`${request.method()} ${request.url()}`);
    });
    await use({ ...site, open: () => page.goto(`${site.url}/try/index.html`) });
    await site.close();
    expect(faults).toEqual([]);
  },
});

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const tab = (page, name) => page.getByRole('tab', { name }).click();
export const player = (page) => page.locator('aura-player');
export const timeOf = (page) => player(page).evaluate(({ currentTime }) => currentTime);
export const seek = (page, time) =>
  player(page).evaluate((element, to) => (element.currentTime = to), time);
export const nodesOf = (page, pattern) =>
  player(page).evaluate(
    ({ engine }, wanted) => engine.timeline?.select(wanted).catch(() => []) ?? [],
    pattern,
  );
export const isNamed = (page, name) =>
  expect
    .poll(() =>
      player(page).evaluate(
        ({ engine, readyState }) => readyState > 0 && engine.timeline?.meta.name,
      ),
    )
    .toBe(name);

export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (list) => {
      const transfer = new DataTransfer();
      for (const [name, data] of list)
        transfer.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
      return transfer;
    },
    Object.entries(files).map(([name, data]) => [name, Buffer.from(data).toString('base64')]),
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

export async function download(page, name) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}
