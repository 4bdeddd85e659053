// History and releases with the built command: real processes, real kills, and a real player.
import { execFile, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { serve } from '../scripts/site.js';
import { expect, test } from './testing/fixtures.js';

const BIN = resolve('dist/lib/aura.js');
const at = (...parts) => test.info().outputPath(...parts);
const aura = async (...words) =>
  (await promisify(execFile)('node', [BIN, ...words], { cwd: at() })).stdout;

/** Makes an album of two tracks, and gives ways to read and to change their first lines. */
async function begin() {
  await aura('init', 'album', '--dir', '.');
  await aura('add', 'track', 'Second');
  const tracks = [...readFileSync(at('name.aura'), 'utf8').matchAll(/tracks\/.*/g)].map(([path]) =>
    at(path),
  );
  const texts = () => tracks.map((path) => /text -> "(.*)"/.exec(readFileSync(path, 'utf8'))[1]);
  const sing = (text) =>
    tracks.forEach((path) =>
      writeFileSync(path, readFileSync(path, 'utf8').replace(/text -> .*/, `text -> "${text}"`)),
    );
  return { texts, sing };
}

test('a process that is killed between two files is finished by the next, and takes at once lose nothing', async () => {
  const { texts, sing } = await begin();
  await Promise.all([aura('take'), aura('take'), aura('take')]);
  sing('Unsaved');
  writeFileSync(
    at('kill.cjs'),
    `const fs = require('fs'), { renameSync } = fs;
    fs.renameSync = (from, to) => (renameSync(from, to), to.endsWith('.aura') && process.kill(process.pid, 'SIGKILL'));`,
  );
  expect(
    spawnSync('node', ['-r', './kill.cjs', BIN, 'rewind', 'origin'], { cwd: at() }).signal,
  ).toBe('SIGKILL');
  expect(JSON.parse(await aura('ledger', '--json'))).toHaveLength(1);
  expect(texts()).toEqual(['The first line', 'The first line']);
  await aura('hold', 'restore');
  expect(texts()).toEqual(['Unsaved', 'Unsaved']);
  expect(spawnSync('git', ['fsck', '--strict'], { cwd: at('.history') }).status).toBe(0);
});

test("a player takes a release's pointer, and gets the next release at its next load", async ({
  page,
  show,
}) => {
  const { sing } = await begin();
  const store = await serve([join(at(), 'dist/store')]);
  for (const text of ['First release', 'Second release']) {
    sing(text);
    await aura('take');
    await aura('release');
    const player = await show(
      `<aura-player src="tone.wav" timeline="${store.url}/release.json"></aura-player>`,
    );
    await expect(page.getByRole('button', { name: text })).toBeVisible();
    await player.evaluate(({ engine }) => engine.album.next());
    await expect
      .poll(() => player.evaluate(({ engine }) => engine.timeline?.meta.name))
      .toBe('Second');
  }
  await store.close();
});
