// Gives each test a site that serves the built package, and a way to put a page on it.
import { test as base, expect } from '@playwright/test';
import { serve } from '../../scripts/site.js';
import { wav } from '../../scripts/wav.js';
import { song } from './pages.js';

/** Runs before the player does, so that no event is missed. */
function listen() {
  window.log = [];
  window.errors = [];
  addEventListener('aura-enter', ({ detail }) => window.log.push(`+${detail.node.path}`));
  addEventListener('aura-exit', ({ detail }) => window.log.push(`-${detail.node.path}`));
  addEventListener('aura-error', ({ detail: { error } }) =>
    window.errors.push(`${error.code}: ${error.message}`),
  );
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await serve();
    Object.assign(site.routes, {
      '/tone.wav': wav(60),
      '/song/song.atom': song.atom,
      '/song/song.hami': song.hami,
    });
    await use(site);
    await site.close();
  },
  /** Opens a page with this body, and gives its player. An uncaught error fails the test. */
  show: async ({ page, site }, use) => {
    const uncaught = [];
    page.on('pageerror', (error) => uncaught.push(error.stack));
    await page.addInitScript(listen);
    await use(async (body, script = '/aura-player.js') => {
      site.routes['/'] =
        `<!doctype html><html lang="en"><title>Test</title><link rel="icon" href="data:,">
        <meta name="viewport" content="width=device-width"><script type="module" src="${script}"></script>
        <main>${body}</main>`;
      await page.goto(site.url, { waitUntil: 'domcontentloaded' });
      return page.locator('aura-player');
    });
    expect(uncaught).toEqual([]);
  },
});

export { expect };
