import { spawn } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect, test } from './testing/fixtures.js';

test('npm start prints an address at which the song plays and its words light up', async ({
  page,
}) => {
  // A copy with nothing built, which shares only the installed dependencies.
  const copy = mkdtempSync(join(tmpdir(), 'aura-start-'));
  const filter = (path) => !/node_modules|\.(atom|hami)$/.test(path);
  for (const name of readdirSync('.').filter(
    (each) => !/^(\.git|dist|test-results|bench)$/.test(each),
  )) {
    cpSync(name, join(copy, name), { recursive: true, filter });
  }
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  const server = spawn('npm', ['start', '--', '--port', '0'], { cwd: copy, detached: true });
  try {
    let printed = '';
    for (const stream of [server.stdout, server.stderr])
      stream.on('data', (chunk) => (printed += stripVTControlCharacters(String(chunk))));
    const address = /http:\/\/127\.0\.0\.1:\d+\//;
    await expect.poll(() => printed, { timeout: 60_000 }).toMatch(address);
    await page.goto(address.exec(printed)[0]);
    const line = page.getByRole('button', { name: 'Morning spills on sleepy hills' });
    await expect(line).toBeVisible();
    await page.getByRole('button', { name: 'Play', exact: true }).click();
    await expect(line).toHaveAttribute('aria-current', 'true');
    expect(
      await line.evaluate((element) => element.getAnimations({ subtree: true }).length),
    ).toBeGreaterThan(5);
  } finally {
    process.kill(-server.pid);
    rmSync(copy, { recursive: true, force: true });
  }
});
