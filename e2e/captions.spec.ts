// Captions in the built package: the manual's examples, fullscreen, and the viewer's settings.
import { readFileSync } from 'node:fs';
import { expect, test } from './testing/fixtures.js';

const examples = (language) =>
  Array.from(
    readFileSync('docs/captions.md', 'utf8').matchAll(
      new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'),
    ),
    ([, text]) => text,
  );
const [inPlayer, alone] = examples('html');
const TEXT = 'Mind the last step';
const cueOf = (page) => page.locator('aura-captions .row');

test.beforeEach(({ site }) => {
  site.routes['/film.webm'] = readFileSync('components/fixtures/picture.webm');
  site.routes['/film.aura'] = examples('aura')[0];
});

test("the manual's cue is placed as it says, in fullscreen too", async ({ page, show }) => {
  const player = await show(`<div style="width: 640px">${inPlayer}</div>`);
  const cue = cueOf(page);
  await expect(cue.locator('i')).toHaveText('last');
  const place = async () => {
    const [box, video] = [await cue.boundingBox(), await page.locator('video').boundingBox()];
    return [(box.x - video.x) / video.width, (box.y - video.y) / video.height].map((share) =>
      Math.round(100 * share),
    );
  };
  await expect.poll(place).toEqual([10, 20]);
  const { height } = await cue.boundingBox();
  await player.evaluate((element) => element.requestFullscreen());
  await expect.poll(async () => (await cue.boundingBox()).height / height).toBeGreaterThan(1.2);
  expect(await player.evaluate(({ media }) => media.textTracks.length)).toBe(0);
});

test('on their own, captions lie in the box that the page gives', async ({ page, show }) => {
  await show(alone);
  await expect(cueOf(page)).toHaveText(TEXT);
  const [cue, box] = [
    await cueOf(page).boundingBox(),
    await page.locator('main > div').boundingBox(),
  ];
  expect(Math.abs(cue.y - (box.y + 0.2 * box.height))).toBeLessThan(1);
});

for (const [name, enter, leave] of [
  ['fullscreen', 'requestFullscreen', 'exitFullscreen'],
  ['in picture-in-picture', 'requestPictureInPicture', 'exitPictureInPicture'],
]) {
  test(`while the video alone is ${name}, only a native track shows`, async ({ page, show }) => {
    const player = await show(inPlayer);
    const native = () =>
      player.evaluate(({ media: { textTracks } }) =>
        [...textTracks].flatMap(({ cues }) => Array.from(cues ?? [], ({ text }) => text)),
      );
    await expect(cueOf(page)).toHaveText(TEXT);
    await page.waitForFunction(() => document.querySelector('aura-player').media.readyState > 0);
    await player.evaluate(({ media }, method) => media[method](), enter);
    await expect.poll(native).toEqual(['Mind the <i>last</i> step']);
    await expect(cueOf(page)).toHaveCount(0);
    await page.evaluate((method) => document[method](), leave);
    await expect(cueOf(page)).toHaveText(TEXT);
    expect(await native()).toEqual([]);
  });
}

test("the viewer's settings reach other tabs, and outlast the page", async ({
  page,
  context,
  show,
  site,
}) => {
  await show(inPlayer);
  await expect(cueOf(page)).toHaveCSS('color', 'rgb(255, 255, 255)');
  const other = await context.newPage();
  site.routes['/menu'] = `<script type="module">
    ${examples('js')[0].replace('aura-player', '/aura-player.js')}
    document.title = [size, color, background];</script>`;
  await other.goto(`${site.url}/menu`);
  await expect(other).toHaveTitle('large,yellow,translucent');
  await expect(cueOf(page)).toHaveCSS('color', 'rgb(255, 233, 77)');
  await page.reload();
  await expect(cueOf(page)).toHaveCSS('color', 'rgb(255, 233, 77)');
});
