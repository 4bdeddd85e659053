// Runs the manual's examples that need a page.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from './testing/fixtures.js';
import { blocksOf, FIRST_LINE } from './testing/pages.js';

test("the README's two lines show the song", async ({ page, site }) => {
  site.routes['/'] = blocksOf('README.md', 'html')[0];
  await page.goto(site.url);
  await expect(page.getByRole('button', { name: FIRST_LINE })).toBeVisible();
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
  site.routes['/'] =
    `<script type="importmap">{ "imports": { "aura-player/engine": "/lib/engine.js" } }</script>
    <audio src="song/song.mp3#t=3" autoplay></audio><output></output>
    <script type="module">${blocksOf('docs/engine.md', 'js')[0]}</script>`;
  await page.goto(site.url);
  await expect(page.locator('output')).toHaveText(FIRST_LINE);
  expect(page.workers()).toHaveLength(1);
});

for (const [i, html] of ['player', 'lyrics']
  .flatMap((name) => blocksOf(`docs/${name}.md`, 'html'))
  .entries()) {
  test(`example ${i + 1} of the player and the lyrics shows the song`, async ({ page, show }) => {
    const player = await show(html);
    await expect(page.getByRole('button', { name: FIRST_LINE })).toBeVisible();
    await expect.poll(() => player.evaluate((element) => element.duration)).toBeCloseTo(59, 0);
  });
}

test('the examples of signals light the page, and list the rig', async ({ page, show, site }) => {
  const [html, aura, json, js] = ['html', 'aura', 'json', 'js'].map(
    (language) => blocksOf('docs/signals.md', language)[0],
  );
  Object.assign(site.routes, { '/show.aura': aura, '/rig.json': json });
  const player = await show(html);
  await page.evaluate(js);
  await expect
    .poll(() => player.evaluate(({ engine }) => engine.devices.map(({ name }) => name).sort()))
    .toEqual(['Arduino', 'Page', 'Stage lights']);
  await expect
    .poll(() => player.evaluate(({ engine, duration }) => engine.timeline && duration))
    .toBeTruthy();
  await player.evaluate((element) => (element.currentTime = 11));
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(128, 108, 0)');
});
