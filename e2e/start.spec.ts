import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test } from './testing/fixtures.js';
import { copyCheckout, startServer } from './testing/processes.js';

test('npm start prints an address at which the song plays and its words light up', async ({
  page,
}) => {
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
  } finally {
    server.stop();
    rmSync(copy, { recursive: true, force: true });
  }
});
