// Runs the manual's examples that need a page.
import { compile } from 'aura-player/compiler';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from './testing/fixtures.js';

const song = await compile(readFileSync('public/song/song.aura'), { name: 'song.aura' });
const blocksOf = (page, language) =>
  [
    ...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm')),
  ].map(([, text]) => text);

const IMPORTS = `<script type="importmap">{ "imports": { "aura-player/engine": "/lib/engine.js" } }</script>`;

test.beforeEach(({ site }) => {
  Object.assign(site.routes, { '/song/song.atom': song.atom, '/song/song.hami': song.hami });
});

test("the README's two lines show the song", async ({ page, site }) => {
  site.routes['/'] = blocksOf('README.md', 'html')[0];
  await page.goto(site.url);
  await expect(page.getByRole('button', { name: 'Morning spills on sleepy hills' })).toBeVisible();
});

test('the example of attach() shows each line', async ({ page, site }) => {
  // A worker has no import map, so its one bare import is spelled out as a bundler would.
  for (const name of readdirSync('dist/lib').filter((each) => each.endsWith('.js'))) {
    site.routes[`/lib/${name}`] = readFileSync(`dist/lib/${name}`, 'utf8').replaceAll(
      '"comlink"',
      '"/comlink.js"',
    );
  }
  site.routes['/comlink.js'] = readFileSync('node_modules/comlink/dist/esm/comlink.mjs');
  site.routes['/'] = `${IMPORTS}<audio src="song/song.mp3#t=3" autoplay></audio><output></output>
    <script type="module">${blocksOf('docs/engine.md', 'js')[0]}</script>`;
  await page.goto(site.url);
  await expect(page.locator('output')).toHaveText('Morning spills on sleepy hills');
  expect(page.workers()).toHaveLength(1);
});
