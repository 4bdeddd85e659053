// The ready handler of slots, against a VAST server on loopback.
import { readFileSync } from 'node:fs';
import { expect, test } from './testing/fixtures.js';
import { axeViolations, blocksOf } from './testing/pages.js';

const EVENTS = ['start', 'firstQuartile', 'midpoint', 'thirdQuartile', 'complete', 'skip'];
const PLAYED = ['impression', ...EVENTS.slice(0, 5)];

/** What an ad server sends, with a beacon under `/t/NAME/` for everything. */
function vastOf({ url }) {
  const beacons = (name) =>
    `<AdSystem>Test</AdSystem><Impression>${url}/t/${name}/impression</Impression><Error>${url}/t/${name}/[ERRORCODE]</Error>`;
  const tracking = (name) =>
    `<TrackingEvents>${EVENTS.map((event) => `<Tracking event="${event}">${url}/t/${name}/${event}</Tracking>`).join('')}</TrackingEvents>`;
  return {
    vast: (...ads) =>
      `\r\n<?xml version="1.0"?><VAST version="4.2"><Error>${url}/t/root/[ERRORCODE]</Error>${ads.join('')}</VAST>`,
    wrapper: (name, to) =>
      `<Ad><Wrapper>${beacons(name)}<VASTAdTagURI>${url}/${to}</VASTAdTagURI><Creatives><Creative><Linear>${tracking(name)}</Linear></Creative></Creatives></Wrapper></Ad>`,
    inline: (
      name,
      {
        sequence,
        skip,
        file = 'ad.mp4',
        type = 'video/mp4',
        seconds = '03',
        link = `${url}/shop`,
      } = {},
    ) =>
      `<Ad ${sequence ? `sequence="${sequence}"` : ''}><InLine>${beacons(name)}<AdTitle>${name}</AdTitle><Creatives><Creative>
      <Linear ${skip ? `skipoffset="${skip}"` : ''}><Duration>00:00:${seconds}</Duration>${tracking(name)}
      <VideoClicks><ClickThrough>${link}</ClickThrough><ClickTracking>${url}/t/${name}/click</ClickTracking></VideoClicks>
      <MediaFiles><MediaFile delivery="progressive" type="${type}" width="64" height="36">${url}/${file}</MediaFile></MediaFiles>
      </Linear></Creative></Creatives></InLine></Ad>`,
  };
}

const tracked = (site, name) =>
  site.requests
    .flatMap((path) => (path.startsWith(`/t/${name}/`) ? path.split('/')[3] : []))
    .sort();

/** Plays up to a slot at 0.5 s, with the manual's own set-up. */
async function play({ page, show, site }, fields) {
  site.routes['/ad.mp4'] = site.routes['/house.mp4'] = readFileSync('e2e/fixtures/stream/ad.mp4');
  site.routes['/show.aura'] =
    `line/after::\n  text -> After\n  time -> 0.6s~50s\nsupport::\n  slots::\n    slot/mid::\n      time -> 0.5s\n${fields.map((field) => `      ${field}\n`).join('')}`;
  const player = await show(
    '<aura-player src="tone.wav" timeline="show.aura" controls></aura-player>',
  );
  await page.getByRole('button', { name: 'After' }).waitFor();
  await page.evaluate(blocksOf('docs/ads.md', 'js')[0]);
  // The tag is fetched ahead of its slot.
  await expect.poll(() => site.requests).toContain('/vast.xml');
  await page.getByRole('button', { name: 'Play' }).click();
  return player;
}

const resumed = (page) =>
  expect.poll(() => page.evaluate(() => window.log), { timeout: 30_000 }).toContain('+line/after');
const errors = (page) => page.evaluate(() => window.errors);

test('a wrapped pod plays in order, with its countdown, skip, link and beacons', async ({
  page,
  show,
  site,
}) => {
  const { vast, wrapper, inline } = vastOf(site);
  site.routes['/vast.xml'] = vast(wrapper('outer', 'pod.xml'));
  site.routes['/pod.xml'] = vast(
    inline('two', {
      sequence: 2,
      skip: '00:00:00.2',
      file: 'tone.wav',
      type: 'audio/wav',
      seconds: '50',
    }),
    inline('one', { sequence: 1 }),
  );
  site.routes['/shop'] = 'Shop';
  const player = await play({ page, show, site }, ['max -> 70s']);
  await expect(page.getByText(/^Ad 1 of 2 · 0:0\d$/)).toBeVisible();
  await expect(page.getByText(/^Ad 2 of 2/)).toBeVisible();
  await page.getByRole('button', { name: 'Skip ad' }).waitFor();
  const [shop] = await Promise.all([
    page.context().waitForEvent('page'),
    page.getByRole('button', { name: 'Learn more' }).click(),
  ]);
  await expect(shop).toHaveURL(`${site.url}/shop`);
  await shop.close();
  expect(await axeViolations(page)).toEqual([]);
  expect(await player.evaluate(({ paused, currentTime }) => [paused, currentTime])).toEqual([
    true,
    0.5,
  ]);
  await page.getByRole('button', { name: 'Skip ad' }).click();
  await resumed(page);
  await expect.poll(() => tracked(site, 'one')).toEqual(PLAYED.toSorted());
  await expect.poll(() => tracked(site, 'two')).toEqual(['click', 'impression', 'skip', 'start']);
  expect(tracked(site, 'outer')).toEqual(expect.arrayContaining(PLAYED));
  expect(await errors(page)).toEqual([]);
  await expect(page.getByRole('group', { name: 'Ad' })).toHaveCount(0);
});

test('each ad that cannot play reports its code, and a required slot says so and goes on', async ({
  page,
  show,
  site,
}) => {
  const { vast, wrapper, inline } = vastOf(site);
  site.routes['/empty.xml'] = vast();
  site.routes['/vast.xml'] = vast(
    wrapper('lost', 'absent.xml'),
    wrapper('empty', 'empty.xml'),
    inline('long', { seconds: '30' }),
    inline('flash', { type: 'application/x-shockwave-flash' }),
    inline('missing', { file: 'absent.mp4' }),
    inline('stuck', { file: 'stuck.mp4' }),
  );
  site.routes['/stuck.mp4'] = () => {};
  await play({ page, show, site }, ['max -> 15s', 'fill-policy -> required']);
  await resumed(page);
  await expect
    .poll(() =>
      ['lost', 'empty', 'long', 'flash', 'missing', 'stuck'].flatMap((name) => tracked(site, name)),
    )
    .toEqual(['301', '303', '202', '403', '401', '402']);
  expect(await errors(page)).toEqual([
    'ad-failed: support/slot/mid was not filled: no ad could be played (VAST error 402).',
  ]);
});

test('an ad that is longer than it said is cut at max, and a script is no link', async ({
  page,
  show,
  site,
}) => {
  const { vast, inline } = vastOf(site);
  site.routes['/vast.xml'] = vast(
    inline('liar', {
      file: 'tone.wav',
      type: 'audio/wav',
      seconds: '01',
      link: 'javascript:alert(1)',
    }),
  );
  await play({ page, show, site }, ['max -> 2s']);
  await expect(page.getByText(/^Ad · /)).toBeVisible();
  expect(await page.getByRole('button', { name: 'Learn more' }).count()).toBe(0);
  await resumed(page);
  expect(tracked(site, 'liar')).not.toContain('complete');
});

test('with no fill, a house slot plays the house ad', async ({ page, show, site }) => {
  site.routes['/vast.xml'] = vastOf(site).vast();
  await play({ page, show, site }, ['fill-policy -> house']);
  await expect(page.getByText(/^Ad · /)).toBeVisible();
  await resumed(page);
  expect([site.requests.includes('/house.mp4'), tracked(site, 'root'), await errors(page)]).toEqual(
    [true, ['303'], []],
  );
});

test('the manual’s own handler holds the content until its dialog closes', async ({
  page,
  show,
  site,
}) => {
  site.routes['/show.aura'] = blocksOf('docs/ads.md', 'aura')[0];
  const player = await show(
    '<aura-player src="tone.wav" timeline="show.aura"></aura-player><dialog>Advert</dialog>',
  );
  await page.evaluate(blocksOf('docs/ads.md', 'js')[1]);
  await player.evaluate((element) =>
    element.engine.ready.then(() => element.play()).catch(() => {}),
  );
  await expect(page.getByRole('dialog')).toBeVisible();
  expect(await player.evaluate(({ paused }) => paused)).toBe(true);
  await page.keyboard.press('Escape');
  await expect.poll(() => player.evaluate(({ currentTime }) => currentTime)).toBeGreaterThan(0.2);
});
