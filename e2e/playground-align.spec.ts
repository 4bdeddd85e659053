// Word karaoke from line times, in the playground and in the manual's page.
import { mkdtempSync, readFileSync, rmSync, symlinkSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect } from '@playwright/test';
import { read, write } from 'aura-player/compiler';
import { build } from 'vite';
import { serve } from '../scripts/site.js';
import { axeViolations, filesOf } from './testing/pages.js';
import { button, download, drop, isNamed, nodesOf, seek, tab, test } from './testing/playground.js';

const SONG = readFileSync('public/song/song.mp3');
const { document: truth } = await read(readFileSync('public/song/song.aura'));
const LRC = (await write(truth, 'lrc')).text;
const all = (nodes) => nodes.flatMap((node) => [node, ...all(node.children)]);
const TRUE_WORDS = all(truth.nodes).filter(({ type }) => type === 'word');

async function expectWordKaraoke(page) {
  await expect.poll(() => nodesOf(page, '**/word/*'), { timeout: 60_000 }).not.toEqual([]);
  const words = await nodesOf(page, '**/word/*');
  expect(words.length).toBe(TRUE_WORDS.length);
  // How accurate the aligner is has tests of its own.
  const near = words.filter(({ text, start }) =>
    TRUE_WORDS.some((word) => word.text === text && Math.abs(word.start - start) < 0.3),
  );
  expect(near.length).toBeGreaterThan(TRUE_WORDS.length / 2);
}

test('one button makes word karaoke, which can be stopped and undone', async ({ page, site }) => {
  const fetched = () => site.requests.filter((path) => /align|\/model\/|\/run-/.test(path));
  await site.open();
  await isNamed(page, 'The Day Is New');
  await expect(button(page, 'Make word karaoke')).toBeHidden();
  await drop(page, { 'song.mp3': SONG, 'song.lrc': LRC });
  await expect(button(page, 'Make word karaoke')).toBeVisible();
  await tab(page, 'Export');
  const sourceNow = async () => String((await download(page, /^AURA/)).bytes);
  const before = await sourceNow();
  expect(fetched()).toEqual([]);

  site.routes['/try/model/en-us/dict.txt'] = () => {};
  await button(page, 'Make word karaoke').click();
  await expect.poll(fetched).toContain('/try/model/en-us/dict.txt');
  await expect(page.getByRole('progressbar', { name: 'Timing the words' })).toBeVisible();
  await button(page, 'Stop').click();
  await expect.poll(() => page.workers().filter((each) => /align/.test(each.url()))).toEqual([]);

  site.routes['/try/model/en-us/dict.txt'] = (_, response) => response.writeHead(404).end();
  await button(page, 'Make word karaoke').click();
  await expect(page.locator('#align-status')).toContainText('status 404');

  delete site.routes['/try/model/en-us/dict.txt'];
  await button(page, 'Make word karaoke').click();
  await expectWordKaraoke(page);
  await expect(page.locator('#align-status')).toContainText(/^Timed \d+ lines in English/);
  await expect(page.locator('#verdict')).toHaveText(/^No problems/);
  expect(await axeViolations(page)).toEqual([]);
  await button(page, 'Undo the word times').click();
  await expect(button(page, 'Make word karaoke')).toBeVisible();
  expect(await sourceNow()).toBe(before);
});

test('tapping by lines ends with the offer', async ({ page, site }) => {
  await site.open();
  await isNamed(page, 'The Day Is New');
  await tab(page, 'Tap to sync');
  await page.getByLabel('Paste plain lyrics').fill('Morning spills on sleepy hills');
  await button(page, 'Start').click();
  for (const time of [4, 8]) {
    await seek(page, time);
    await page.keyboard.press('Space');
  }
  await expect(button(page, 'Make word karaoke')).toBeVisible();
});

test("the manual's page aligns in a worker", async ({ page }) => {
  const root = mkdtempSync(join(tmpdir(), 'aura-align-'));
  const { 'page.js': script, 'align.worker.js': worker } = filesOf('docs/alignment.md');
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(resolve('.'), join(root, 'node_modules/aura-player'));
  writeFileSync(join(root, 'page.js'), `import 'aura-player';\n${script}`);
  writeFileSync(join(root, 'align.worker.js'), worker);
  writeFileSync(
    join(root, 'index.html'),
    `<link rel="icon" href="data:,">
    <aura-player src="song.mp3"></aura-player><script type="module" src="page.js"></script>`,
  );
  await build({ root, configFile: false, logLevel: 'error' });
  const site = await serve([join(root, 'dist'), 'public/song', 'node_modules/soundswallower']);
  site.routes['/song.lrc'] = LRC;
  await page.goto(`${site.url}/index.html`);
  await expectWordKaraoke(page);
  await site.close();
  rmSync(root, { recursive: true });
});
