import { sung } from '../components/testing/songs.js';
import { expect, test } from './testing/fixtures.js';
import { axeViolations, blocksOf, FIRST_LINE } from './testing/pages.js';

const SONG =
  '<aura-player src="song/song.mp3" timeline="song/song.atom" translation="fr"></aura-player>';
const seek = (player, time) =>
  player.evaluate(async (element, to) => {
    await element.engine.ready;
    element.currentTime = to;
  }, time);
const timeOf = (player) => expect.poll(() => player.evaluate((element) => element.currentTime));

/** The brightest pixel in each fifth of an element, from left to right. */
async function brightness(page, element) {
  const png = await page.screenshot({ clip: await element.boundingBox() });
  return page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const fifth = Math.floor(image.width / 5);
      return [0, 1, 2, 3, 4].map((i) =>
        context
          .getImageData(i * fifth, 0, fifth, image.height)
          .data.reduce((most, value, n) => (n % 4 ? most : Math.max(most, value)), 0),
      );
    },
    [...png],
  );
}

for (const [direction, text, lit] of [
  ['left', 'mmmmmmmmmmmm', [true, true, false, false]],
  ['right', 'םםםםםםםםםםםםםםםם', [false, false, true, true]],
]) {
  test(`half-way through a word, its ${direction} half is lit on the screen`, async ({
    page,
    show,
    site,
  }) => {
    site.routes['/word.aura'] = sung('a', 1, text, 4);
    const player = await show(
      '<aura-player src="tone.wav" timeline="word.aura" style="--aura-lyrics-background: #000; --aura-lyrics-glow: #0000"></aura-player>',
    );
    await seek(player, 3);
    const sides = async () =>
      (await brightness(page, page.locator('.word'))).toSpliced(2, 1).map((value) => value > 200);
    await expect.poll(sides).toEqual(lit);
  });
}

test('while a word is wiped, lifted and glowing, the main thread draws no frames', async ({
  page,
  show,
  site,
}) => {
  site.routes['/word.aura'] = sung('a', 0, 'held', 50);
  const player = await show(
    '<aura-player src="tone.wav" timeline="word.aura" autoplay></aura-player>',
  );
  await expect(page.locator('.armed')).toBeVisible();
  await timeOf(player).toBeGreaterThan(1);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable');
  const recalcs = async () =>
    (await devtools.send('Performance.getMetrics')).metrics.find(
      ({ name }) => name === 'RecalcStyleCount',
    ).value;
  // A busy machine may cause a correction for drift, but not one in every second.
  await expect
    .poll(async () => {
      const before = await recalcs();
      await page.waitForTimeout(1000);
      return (await recalcs()) - before;
    })
    .toBe(0);
});

test('a click on a line seeks to it, and so does the keyboard alone', async ({ page, show }) => {
  const player = await show(SONG);
  const line = (name) => page.getByRole('button', { name });
  await expect(line(FIRST_LINE)).toBeVisible();
  await page.keyboard.press('Tab');
  await expect(line(FIRST_LINE)).toBeFocused();
  for (let i = 0; i < 4; i++) await page.keyboard.press('ArrowDown');
  await expect(line('Sing with me, the day is new').first()).toBeFocused();
  await page.keyboard.press('Enter');
  await timeOf(player).toBeCloseTo(19.9, 0);
  await line('All the world is gold and blue').click();
  await timeOf(player).toBeCloseTo(24, 0);
  await expect(line('All the world is gold and blue')).toHaveAttribute('aria-current', 'true');
});

test('an explainer opens on demand, without seeking', async ({ page, show }) => {
  const player = await show(SONG);
  await seek(player, 42.5);
  await expect(page.locator('.explainer')).toBeHidden();
  await page.getByText('About this line').click();
  await expect(page.locator('.explainer')).toBeVisible();
  await timeOf(player).toBe(42.5);
});

test('under reduced motion the wipe stays, and nothing lifts, glows or springs', async ({
  page,
  show,
}) => {
  const player = await show(SONG);
  const moving = () =>
    page.locator('aura-lyrics').evaluate(({ shadowRoot }) => {
      const moves = ({ effect }) =>
        effect.getKeyframes().some(({ translate }) => /-/.test(translate ?? ''));
      return [
        ...new Set(
          shadowRoot
            .getAnimations()
            .map((each) => (moves(each) ? 'lift' : each.effect.target.classList[0])),
        ),
      ].sort();
    });
  await seek(player, 23);
  await expect.poll(moving).toEqual(['glow', 'ink', 'lift', 'wipe']);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await player.evaluate((element) => element.play());
  await timeOf(player).toBeGreaterThan(24);
  expect(await moving()).toEqual(['ink', 'wipe']);
});

for (const [name, html, forcedColors] of [
  ['by default', SONG, 'none'],
  ["in the manual's light theme", blocksOf('docs/lyrics.md', 'html')[1], 'none'],
  ['in forced colours', SONG, 'active'],
]) {
  test(`at 320 px, ${name}, a screen reader meets whole lines and axe finds no fault`, async ({
    page,
    show,
  }) => {
    await page.setViewportSize({ width: 320, height: 640 });
    await page.emulateMedia({ forcedColors });
    await seek(await show(html), 33);
    await expect(
      page.getByRole('button', { name: 'I will sing along with you' }).first(),
    ).toHaveAttribute('aria-current', 'true');
    expect(await axeViolations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
}
