import { appendFileSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { watchConsole } from './testing/console.js';
import { expect, test } from './testing/fixtures.js';
import { FIRST_LINE } from './testing/pages.js';
import { copyCheckout, startServer } from './testing/processes.js';

/** Vite has no option to leave these out. Consoles hide the debug level unless asked for it. */
const VITE_CONNECTING = /^debug: \[vite\] connect(ing\.\.|ed)\. /;

test('npm start serves a song whose words light up, and the manual, with nothing in the console', async ({
  page,
  context,
}) => {
  const messages = watchConsole(context);
  // A copy with nothing built, which shares only the installed dependencies.
  const copy = mkdtempSync(join(tmpdir(), 'aura-start-'));
  copyCheckout(copy);
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  const server = await startServer(copy, 'npm', 'start', '--', '--port', '0');
  try {
    await page.goto(server.url);
    await expect
      .poll(
        () =>
          page
            .locator('aura-lyrics [aria-current=true]')
            .evaluateAll((lines) => lines[0]?.getAnimations({ subtree: true }).length ?? 0),
        { timeout: 60_000 },
      )
      .toBeGreaterThan(5);
    await expect(page.locator('aura-stage [part~=signal]').first()).toBeVisible();
    // Another example takes the player and the stage through a change of view and of timeline.
    await page.getByRole('button', { name: 'Podcast' }).click();
    await expect(page.locator('aura-transcript [part~=active]').first()).toBeVisible();
    await page.goto(`${server.url}manual`);
    await page.getByRole('navigation').getByRole('link', { name: 'Overview' }).first().click();
    await expect(
      page.frameLocator('iframe').getByRole('button', { name: FIRST_LINE }),
    ).toBeVisible();
    appendFileSync(join(copy, 'README.md'), '\nA sentence that was added.\n');
    await expect(page.getByText('A sentence that was added.')).toBeAttached();
    expect(messages.filter((message) => !VITE_CONNECTING.test(message))).toEqual([]);
    expect(server.printed).not.toMatch(/warn|error|reloading/i);
  } finally {
    server.stop();
    rmSync(copy, { recursive: true, force: true });
  }
});
