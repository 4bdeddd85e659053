// Collections, variants, the panel about a work, and the notice of a blocked part.
import { compileProject } from 'aura-player/compiler';
import { readFileSync } from 'node:fs';
import { wav } from '../scripts/wav.js';
import { expect, test } from './testing/fixtures.js';
import { axeViolations, blocksOf } from './testing/pages.js';

const PROJECT = Object.fromEntries(
  blocksOf('docs/albums.md', 'aura')[0]
    .split(/^## FILE: /m)
    .slice(1)
    .map((file) => file.split(/\n(.*)/s, 2)),
);
const [ALBUM, EDIT] = blocksOf('docs/albums.md', 'html');

async function publish(site, changes = {}) {
  const sources = { ...PROJECT };
  for (const [path, more] of Object.entries(changes)) sources[path] = (sources[path] ?? '') + more;
  const { files } = await compileProject(sources);
  for (const [name, bytes] of Object.entries(files)) site.routes[`/${name}`] = bytes;
  Object.assign(site.routes, {
    '/dawn.mp3': wav(40),
    '/dusk.mp3': wav(50),
    '/dawn-edit.mp3': wav(30),
  });
}

const state = (player) =>
  player.evaluate(({ engine, duration, paused }) => [engine?.album?.track, duration, paused]);

test('an album lists its tracks, moves between them, and plays on', async ({
  page,
  show,
  site,
}) => {
  await publish(site);
  const player = await show(ALBUM);
  await expect.poll(() => state(player)).toEqual(['dawn', 40, true]);
  await page.getByRole('button', { name: 'Next track' }).click();
  await expect.poll(() => state(player)).toEqual(['dusk', 50, true]);
  await expect(page.getByRole('button', { name: 'Lamps come on' })).toBeVisible();
  expect(await player.evaluate(({ engine }) => engine.album.next())).toBe(false);
  await page.getByRole('button', { name: 'Tracks', exact: true }).click();
  await page.getByRole('menuitemradio', { name: 'Dawn' }).click();
  await expect.poll(() => state(player)).toEqual(['dawn', 40, true]);
  await player.evaluate((element) => Object.assign(element, { currentTime: 39.7 }).play());
  await expect.poll(() => state(player)).toEqual(['dusk', 50, false]);
  await player.evaluate((element) => (element.track = 'dawn'));
  await expect.poll(() => state(player)).toEqual(['dawn', 40, false]);
});

test('a track that the viewer may not see is not listed', async ({ show, site }) => {
  await publish(site, { 'tracks/dusk.aura': 'manifest::\n  access -> @access/gated\n' });
  const player = await show(ALBUM);
  const names = () =>
    player.evaluate(({ engine }) => engine?.album?.tracks.map(({ name }) => name));
  await expect.poll(names).toEqual(['Dawn']);
  await player.evaluate((element) => (element.viewer = { access: 'gated' }));
  expect(await names()).toEqual(['Dawn', 'Dusk']);
});

test('a crossfade sounds the next track under this one, and carries on from there', async ({
  page,
  show,
  site,
}) => {
  await publish(site, {
    'tracks/dawn.aura':
      'support::\n  instructions::\n    blend::\n      kind -> crossfade\n      time -> 38s~40s\n',
  });
  await page.addInitScript(() => {
    window.Audio = new Proxy(Audio, { construct: (Real) => (window.under = new Real()) });
  });
  const player = await show(ALBUM);
  await expect.poll(() => state(player)).toEqual(['dawn', 40, true]);
  const { mixes, landed } = await player.evaluate(async (element) => {
    const { media } = element;
    const mixes = [];
    media.addEventListener(
      'volumechange',
      () =>
        window.under?.paused === false &&
        media.volume < 0.8 &&
        mixes.push([media.volume + window.under.volume, element.volume]),
    );
    await Object.assign(element, { volume: 0.8, currentTime: 37.8 }).play();
    await new Promise((resolve) =>
      media.addEventListener('playing', () => media.duration === 50 && resolve()),
    );
    return { mixes, landed: media.currentTime };
  });
  expect(mixes.length).toBeGreaterThan(3);
  expect([...new Set(mixes.flat().map((level) => level.toFixed(3)))]).toEqual(['0.800']);
  expect(landed).toBeGreaterThan(0.5);
  await expect
    .poll(() => player.evaluate(({ media }) => [media.volume, media.paused, window.under.paused]))
    .toEqual([0.8, false, true]);
});

test('with an atlas, the work’s timeline plays in time against its edit', async ({
  page,
  show,
  site,
}) => {
  await publish(site);
  const player = await show(EDIT);
  await expect(page.getByRole('button', { name: 'The sky turns' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'A long slow middle' })).toHaveCount(0);
  await player.evaluate((element) => Object.assign(element, { currentTime: 9.8 }).play());
  await expect.poll(() => page.evaluate(() => window.log)).toContain('+line/three');
  expect(await player.evaluate(({ engine }) => engine.timeline.node('line/three'))).toMatchObject({
    start: 10,
    end: 15,
  });
});

test('the panel shows the metadata, as text and safe links', async ({ page, show, site }) => {
  await publish(site, {
    'info/about.aura': readFileSync('e2e/fixtures/about.aura', 'utf8'),
    'tracks/dawn.aura':
      'manifest::\n  cover -> @art/front\ncredits::\n  writer -> @person/pvoice1\n',
  });
  site.routes['/motion.mp4'] = readFileSync('e2e/fixtures/stream/ad.mp4');
  const player = await show(ALBUM);
  await page.getByRole('button', { name: 'About' }).click();
  const panel = page.getByRole('dialog', { name: 'About' });
  for (const text of [
    'Dawn',
    'Writer',
    'First Voice',
    '<b>Sings</b>',
    'Example Imprint',
    'Example Group',
    'Example Studio',
    '9.99 USD',
    'Script shop',
  ])
    await expect(panel).toContainText(text, { ignoreCase: true });
  expect(
    await panel.getByRole('link').evaluateAll((links) => links.map(({ href }) => href)),
  ).toEqual(
    ['imprint', 'voice', 'shop', 'teaser.mp4'].map((path) => `https://example.org/${path}`),
  );
  await expect
    .poll(() => panel.locator('video').evaluate((video) => video.currentTime))
    .toBeGreaterThan(0);
  expect(await axeViolations(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'About' })).toBeFocused();
  expect(await player.evaluate(({ engine }) => engine.timeline.metadata())).toMatchObject({
    album: 'One Day',
    cover: `${site.url}/song/cover.svg`,
    labels: [{ name: 'Example Group' }, { name: 'Example Imprint', parent: 'Example Group' }],
    motions: [{ url: `${site.url}/motion.mp4`, loop: true, duration: 3 }],
  });
});

test('the manual’s instructions compile, and its blocked part is skipped with a notice', async ({
  page,
  show,
  site,
}) => {
  site.routes['/song.aura'] = blocksOf('docs/instructions.md', 'aura').join('');
  const player = await show(
    '<aura-player src="tone.wav" timeline="song.aura" controls></aura-player>',
  );
  await player.evaluate(async (element) => {
    await customElements.whenDefined('aura-player');
    await element.engine.ready;
    Object.assign(element, { viewer: { territory: 'US' }, currentTime: 35 });
  });
  await expect(page.getByRole('alert')).toHaveText(/not available in your country/);
  expect(await player.evaluate(({ currentTime }) => currentTime)).toBe(36);
});
