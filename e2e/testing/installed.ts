// A project outside the checkout with the packed package installed, and apps inside it.
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { test as base, expect } from './fixtures.js';
import { FIRST_LINE } from './pages.js';
import { run } from './processes.js';

export const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];

/** The user's own tools are borrowed from the checkout, which saves installing them. */
const TOOLS = ['vite', 'webpack', 'react', 'react-dom', 'typescript', 'video.js', '@types/react'];

export function writeTree(folder, files) {
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), data);
  }
}

export const test = base.extend({
  packed: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), 'aura-user-')));
      const packed = await run(
        '.',
        'npm',
        'pack',
        '--ignore-scripts',
        '--silent',
        '--pack-destination',
        folder,
      );
      await use({ folder, tarball: join(folder, packed.trim()) });
      rmSync(folder, { recursive: true, force: true });
    },
    { scope: 'worker', timeout: 60_000 },
  ],
  project: [
    async ({ packed }, use) => {
      const { tarball } = packed;
      const folder = join(packed.folder, 'project');
      writeTree(folder, { 'package.json': '{ "type": "module" }' });
      await run(folder, 'npm', ...INSTALL, tarball);
      for (const name of TOOLS) {
        mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
        symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
      }
      await use({ folder, tarball, dist: join(folder, 'node_modules/aura-player/dist') });
    },
    { scope: 'worker', timeout: 180_000 },
  ],
  /** Makes a folder of these files in the project, with the demo song among them. */
  app: async ({ project }, use) => {
    await use((files) => {
      const folder = mkdtempSync(join(project.folder, 'app-'));
      for (const name of ['song.aura', 'cover.svg'])
        cpSync(`public/song/${name}`, join(folder, name));
      cpSync('public/song/song.mp3', join(folder, 'public/song.mp3'));
      writeTree(folder, files);
      return folder;
    });
  },
  /** What the page logged as an error, or threw. */
  complaints: async ({ page }, use) => {
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    await use(complaints);
  },
});

/** Presses play, and sees the first line sung, with a worker that holds the timeline. */
export async function expectSong(page) {
  const line = page.getByRole('button', { name: FIRST_LINE });
  await expect(line).toBeVisible({ timeout: 40_000 });
  await page.locator('aura-player').evaluate((player) => (player.currentTime = 3.6));
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  await expect(line).toHaveAttribute('aria-current', 'true');
  expect(page.workers()).toHaveLength(1);
  const [worker] = page.workers();
  await worker.evaluate(() => {
    const { postMessage } = MessagePort.prototype;
    globalThis.replies = [];
    MessagePort.prototype.postMessage = function (message, ...rest) {
      // Comlink's replies have an ID, which the clock's steps do not.
      if (message.id) globalThis.replies.push(message.value);
      postMessage.call(this, message, ...rest);
    };
  });
  const nodes = await page.locator('aura-player').evaluate(({ engine }) => engine.timeline.at(4));
  expect(nodes).toContainEqual(expect.objectContaining({ text: FIRST_LINE }));
  expect(await worker.evaluate(() => globalThis.replies)).toContainEqual(nodes);
}

export { expect };
