// The built-in VAST player, against a VAST server on loopback.
import { readFileSync } from 'node:fs';
import { wav } from '../scripts/wav.js';
import { expect, test } from './testing/fixtures.js';
import { axeViolations, blocksOf } from './testing/pages.js';
import { playlist, serveSegments } from './testing/streams.js';
import { webKitAutoplay } from './testing/webkit-autoplay.js';

const EVENTS = ['start', 'firstQuartile', 'midpoint', 'thirdQuartile', 'complete', 'skip'];
const PLAYED = ['impression', ...EVENTS.slice(0, 5)];

/** What an ad server sends, with a beacon under `/t/NAME/` for everything. */
function vastOf({ url }) {
  const beacons = (name) =>
    `<AdSystem>Test</AdSystem><Impression>${url}/t/${name}/impression</Impression><Error>${url}/t/${name}/[ERRORCODE]</Error>`;
  const tracking = (name) =>
    `<TrackingEvents>${EVENTS.map((event) => `<Tracking event="${event}">${url}/t/${name}/${event}</Tracking>`).join('')}</TrackingEvents>`;
  const mediaFile = ({ file, type = 'video/mp4', api }) =>
    `<MediaFile delivery="progressive" type="${type}" width="64" height="36" ${api ? `apiFramework="${api}"` : ''}>${url}/${file}</MediaFile>`;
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
        files = [{ file, type }],
        icons = '',
      } = {},
    ) =>
      `<Ad ${sequence ? `sequence="${sequence}"` : ''}><InLine>${beacons(name)}<AdTitle>${name}</AdTitle><Creatives><Creative>
      <Linear ${skip ? `skipoffset="${skip}"` : ''}><Duration>00:00:${seconds}</Duration>${tracking(name)}
      <VideoClicks><ClickThrough>${link}</ClickThrough><ClickTracking>${url}/t/${name}/click</ClickTracking></VideoClicks>
      <MediaFiles>${files.map(mediaFile).join('')}</MediaFiles><Icons>${icons}</Icons>
      </Linear></Creative></Creatives></InLine></Ad>`,
  };
}

const tracked = (site, name) =>
  site.requests
    .flatMap((path) => (path.startsWith(`/t/${name}/`) ? path.split('/')[3] : []))
    .sort();

/** Plays up to a slot at 0.5 s, with the manual's own set-up. */
async function play({ page, show, site }, fields, tag = 'vast.xml') {
  site.routes['/ad.mp4'] = site.routes['/house.mp4'] = readFileSync('e2e/fixtures/stream/ad.mp4');
  site.routes['/show.aura'] =
    `line/after::\n  text -> After\n  time -> 0.6s~50s\nsupport::\n  slots::\n    slot/mid::\n      time -> 0.5s\n${fields.map((field) => `      ${field}\n`).join('')}`;
  const player = await show(
    '<aura-player src="tone.wav" timeline="show.aura" controls></aura-player>',
  );
  await page.getByRole('button', { name: 'After' }).waitFor();
  await page.evaluate(blocksOf('docs/ads.md', 'js')[0].replace('vast.xml', tag));
  // The tag is fetched ahead of its slot.
  await expect.poll(() => site.requests).toContain('/vast.xml');
  await page.getByRole('button', { name: 'Play' }).click();
  return player;
}

const resumed = (page) =>
  expect.poll(() => page.evaluate(() => window.log), { timeout: 30_000 }).toContain('+line/after');
const adVideo = (page) => page.getByRole('group', { name: 'Ad' }).locator('video');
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

test('a pod’s wrappers keep their places, and one may allow a single ad', async ({
  page,
  show,
  site,
}) => {
  const { vast, wrapper, inline } = vastOf(site);
  const ad = (name, sequence) => inline(name, { sequence, file: 'short.wav', type: 'audio/wav' });
  const inPod = (xml, sequence) => xml.replace('<Ad>', `<Ad sequence="${sequence}">`);
  const single = wrapper('single', 'mixed.xml').replace('<Wrapper', '$& allowMultipleAds="false"');
  Object.assign(site.routes, {
    '/short.wav': wav(0.3),
    '/alone.xml': vast(ad('b'), ad('spare')),
    '/mixed.xml': vast(ad('pod1', 1), ad('pod2', 2), ad('c'), ad('spare')),
    '/vast.xml': vast(
      ad('d', 4),
      inPod(single, 3),
      inPod(wrapper('any', 'alone.xml'), 2),
      ad('a', 1),
    ),
  });
  await play({ page, show, site }, []);
  await resumed(page);
  const started = site.requests
    .filter((path) => path.endsWith('/start'))
    .map((path) => path.split('/')[2]);
  expect(started.filter((name) => !['any', 'single'].includes(name))).toEqual(['a', 'b', 'c', 'd']);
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

test('the console says why a tag and a house ad did not play', async ({ page, show, site }) => {
  const warnings = [];
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  site.routes['/vast.xml'] = '<VAST';
  site.hold = async () => delete site.routes['/house.mp4'];
  await play({ page, show, site }, ['fill-policy -> house']);
  await resumed(page);
  expect(warnings).toEqual([
    expect.stringMatching(/^aura-player: support\/slot\/mid was not filled: .*not well-formed XML/),
    expect.stringContaining('the house ad house.mp4 could not be played (not-found)'),
  ]);
  expect(await errors(page)).toEqual([]);
});

test('a tag that failed ahead of its slot does not pause the content, and a required slot says so', async ({
  page,
  show,
  site,
}) => {
  site.routes['/show.aura'] =
    'line/after::\n  text -> After\n  time -> 8.1s~50s\nsupport::\n  slots::\n    slot/mid::\n      time -> 8s\n      fill-policy -> required';
  const player = await show('<aura-player src="tone.wav" timeline="show.aura"></aura-player>');
  await page.getByRole('button', { name: 'After' }).waitFor();
  const answered = page.waitForResponse(/gone\.xml/);
  await player.evaluate((element) => (element.engine.ads = { vast: 'gone.xml' }));
  await answered;
  await player.evaluate((element) => {
    element.addEventListener('pause', () => window.log.push('pause'));
    element.currentTime = 7;
    return element.play();
  });
  await resumed(page);
  expect(await page.evaluate(() => window.log)).toEqual([
    '+support/slot/mid',
    '-support/slot/mid',
    '+line/after',
  ]);
  expect(await errors(page)).toEqual([
    'ad-failed: support/slot/mid was not filled: the ad server answered 404.',
  ]);
});

test('an ad follows the player’s pause, play and sound, and its mute lasts', async ({
  page,
  show,
  site,
}) => {
  const { vast, inline } = vastOf(site);
  site.routes['/vast.xml'] = vast(
    inline('one', { file: 'tone.wav', type: 'audio/wav', skip: '00:00:00.1' }),
  );
  await page.addInitScript(() => {
    window.keys = {};
    navigator.mediaSession.setActionHandler = (name, handler) => (window.keys[name] = handler);
  });
  const player = await play({ page, show, site }, []);
  const ad = adVideo(page);
  await page.getByRole('button', { name: 'Skip ad' }).waitFor();
  for (const pause of [(element) => element.pause(), () => window.keys.pause({})]) {
    await player.evaluate(pause);
    await expect(ad).toHaveJSProperty('paused', true);
    await page.evaluate(() => window.keys.play({}));
    await expect(ad).toHaveJSProperty('paused', false);
  }
  await player.evaluate((element) => void Object.assign(element, { volume: 0.25, muted: true }));
  await expect(ad).toHaveJSProperty('volume', 0.25);
  await expect(ad).toHaveJSProperty('muted', true);
  await player.evaluate((element) => (element.muted = false));
  await page
    .getByRole('group', { name: 'Ad' })
    .getByRole('button', { name: 'Mute', exact: true })
    .click();
  await expect(player).toHaveJSProperty('currentTime', 0.5);
  await page.getByRole('button', { name: 'Skip ad' }).click();
  await resumed(page);
  await expect(player).toHaveJSProperty('muted', true);
  expect(await errors(page)).toEqual([]);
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

/** Answers at this path with `body`, and gives the list to which each request's query is added. */
function record(site, path, body = '') {
  const queries = [];
  site.routes[path] = (request, response) => {
    queries.push(Object.fromEntries(new URL(request.url, site.url).searchParams));
    response.end(body);
  };
  return queries;
}

test('plain media plays whatever its apiFramework, after scripts and broken files are passed over', async ({
  page,
  show,
  site,
}) => {
  const { vast, inline } = vastOf(site);
  const script = { file: 'vpaid.js', type: 'application/javascript', api: 'VPAID' };
  const flash = { file: 'vpaid.swf', type: 'application/x-shockwave-flash', api: 'VPAID' };
  site.routes['/junk.mp4'] = 'No media';
  site.routes['/vast.xml'] = vast(
    inline('vpaid', { files: [script, flash] }),
    inline('plain', {
      files: [
        script,
        { file: 'absent.mp4' },
        { file: 'junk.mp4' },
        { file: 'ad.mp4', api: 'VPAID' },
      ],
    }),
  );
  await play({ page, show, site }, []);
  await resumed(page);
  await expect.poll(() => tracked(site, 'plain')).toEqual(PLAYED.toSorted());
  expect(tracked(site, 'vpaid')).toEqual(['403']);
  expect([...new Set(site.requests.filter((path) => /^\/(vpaid|\w+\.mp4)/.test(path)))]).toEqual([
    '/absent.mp4',
    '/junk.mp4',
    '/ad.mp4',
  ]);
});

test('macros are filled in the tag, a wrapper’s tag, and each kind of tracker', async ({
  page,
  show,
  site,
}) => {
  const { vast, wrapper, inline } = vastOf(site);
  site.routes['/long.wav'] = wav(30);
  const query =
    '?n=[CACHEBUSTING]&amp;at=[TIMESTAMP]&amp;content=[MEDIAPLAYHEAD]&amp;ad=[ADPLAYHEAD]&amp;asset=[ASSETURI]&amp;id=[IFA]&amp;src=[CONTENTURI]&amp;break=[BREAKPOSITION]&amp;own=[OURS]';
  const withQueries = (xml) =>
    xml.replace(/<\/(Impression|Error|Tracking|Click\w+|VASTAdTagURI)>/g, `${query}$&`);
  const files = [{ file: 'absent.mp4' }, { file: 'long.wav', type: 'audio/wav' }];
  const inner = withQueries(vast(inline('bad', { type: 'video/x-flv' }), inline('one', { files })));
  const seen = {
    tag: record(site, '/vast.xml', withQueries(vast(wrapper('outer', 'inner.xml')))),
    wrapper: record(site, '/inner.xml', inner),
    error: record(site, '/t/bad/403'),
    impression: record(site, '/t/outer/impression'),
    start: record(site, '/t/one/start'),
    click: record(site, '/t/one/click'),
    shop: record(site, '/shop'),
  };
  await play({ page, show, site }, [], `vast.xml${query.replaceAll('&amp;', '&')}`);
  await expect.poll(() => seen.start.length).toBe(1);
  await page.getByRole('button', { name: 'Learn more' }).click();
  const common = {
    n: expect.stringMatching(/^\d{8}$/),
    at: expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/),
    id: '-1',
    src: '-2',
    break: '2',
    own: '[OURS]',
  };
  const ahead = { ...common, content: '00:00:00.000', ad: '-1', asset: '-1' };
  const playing = {
    ...common,
    content: '00:00:00.500',
    ad: expect.stringMatching(/^00:00:\d\d\.\d{3}$/),
    asset: `${site.url}/long.wav`,
  };
  await expect
    .poll(() => seen)
    .toEqual({
      tag: [ahead],
      wrapper: [{ ...ahead, content: expect.stringMatching(/^00:00:00\.\d{3}$/) }],
      error: [{ ...ahead, content: '00:00:00.500' }],
      impression: [playing],
      start: [playing],
      click: [playing],
      shop: [playing],
    });
});

for (const width of [360, 1100])
  test(`icons are drawn, timed, tracked and clear of the buttons at ${width} px`, async ({
    page,
    show,
    site,
  }) => {
    const { vast, inline } = vastOf(site);
    const { url } = site;
    await page.setViewportSize({ width, height: 700 });
    site.routes['/icon.svg'] =
      '<svg xmlns="http://www.w3.org/2000/svg" width="154" height="30"><script>top.hacked = true</script><rect width="154" height="30" fill="#eee"/><text x="12" y="22" font-size="21" font-family="sans-serif">Why this ad</text></svg>';
    const icon = (
      name,
      attributes,
      { image = `${url}/icon.svg`, link = `${url}/why?n=[CACHEBUSTING]` } = {},
    ) =>
      `<Icon altText="${name}" ${attributes}><StaticResource creativeType="image/svg+xml">${image}</StaticResource>
      <IconClicks><IconClickThrough>${link}</IconClickThrough><IconClickTracking>${url}/t/${name}/click</IconClickTracking></IconClicks>
      <IconViewTracking>${url}/t/${name}/view</IconViewTracking><IconViewTracking>${url}/t/${name}/view-[IFA]</IconViewTracking></Icon>`;
    const icons = [
      icon('Why', 'width="77" height="15" xPosition="right" yPosition="top"'),
      icon(
        'Late',
        'pxratio="2" xPosition="10" yPosition="bottom" offset="00:00:00.5" duration="00:00:10"',
        { link: 'javascript:alert(1)' },
      ),
      icon('Missing', '', { image: `${url}/absent.png` }),
      icon('Data', '', { image: 'data:image/svg+xml,x' }),
      `<Icon><HTMLResource><![CDATA[<img src="${url}/markup">]]></HTMLResource><IFrameResource>${url}/markup</IFrameResource><StaticResource creativeType="application/javascript">${url}/markup</StaticResource></Icon>`,
    ].join('');
    site.routes['/why'] = 'Why';
    site.routes['/vast.xml'] = vast(
      inline('one', { file: 'tone.wav', type: 'audio/wav', skip: '00:00:01', icons }),
    );
    await play({ page, show, site }, []);
    const overlay = page.getByRole('group', { name: 'Ad' });
    const why = page.getByRole('button', { name: 'Why' });
    const late = page.getByRole('img', { name: 'Late' });
    await late.waitFor();
    expect(
      await overlay.locator('video').evaluate(({ currentTime }) => currentTime),
    ).toBeGreaterThanOrEqual(0.5);
    const [opened] = await Promise.all([page.context().waitForEvent('page'), why.click()]);
    await expect(opened).toHaveURL(/\/why\?n=\d{8}$/);
    await opened.close();

    const frame = await overlay.boundingBox();
    const size = { width: 77, height: 15 };
    const boxes = [await why.boundingBox(), await late.boundingBox()];
    expect(boxes).toEqual([
      { ...size, x: frame.x + frame.width - 77, y: frame.y },
      { ...size, x: frame.x + 10, y: expect.closeTo(frame.y + frame.height - 15, -0.1) },
    ]);
    for (const control of await overlay.locator('.row > :visible').all()) {
      const { y, height } = await control.boundingBox();
      expect([y >= frame.y + 15, y + height <= boxes[1].y]).toEqual([true, true]);
    }
    expect(await overlay.getByRole('img', { name: /./ }).count()).toBe(2);
    expect(await page.getByRole('button', { name: 'Late' }).count()).toBe(0);
    expect(await axeViolations(page)).toEqual([]);

    await overlay.locator('video').evaluate((video) => (video.currentTime = 10.5));
    await expect(late).toBeHidden();
    await expect(why).toBeVisible();
    await expect
      .poll(() => ['Why', 'Late', 'Missing', 'Data'].map((name) => tracked(site, name)))
      .toEqual([['click', 'view', 'view--1'], ['view', 'view--1'], [], []]);
    expect(tracked(site, 'one')).not.toContain('click');
    expect(site.requests).not.toContain('/markup');
    expect(await page.evaluate(() => window.hacked)).toBeUndefined();
  });

test('an icon with no link shows its fallback image, from a tag in Latin-1', async ({
  page,
  show,
  site,
}) => {
  const { vast, inline } = vastOf(site);
  const image = '<StaticResource>icon.svg</StaticResource>';
  const icons = `<Icon altText="Café">${image}<IconClicks><IconClickTracking>${site.url}/t/icon/click</IconClickTracking>
    <IconClickFallbackImages><IconClickFallbackImage><AltText>Payé par nous</AltText>${image}</IconClickFallbackImage></IconClickFallbackImages></IconClicks></Icon>`;
  const xml = vast(inline('one', { file: 'tone.wav', type: 'audio/wav', icons }));
  site.routes['/icon.svg'] = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"/>';
  site.routes['/vast.xml'] = Buffer.from(xml.replace('?>', ' encoding="ISO-8859-1"?>'), 'latin1');
  await play({ page, show, site }, []);
  await page.getByRole('button', { name: 'Café' }).click();
  const details = page.getByRole('button', { name: 'Payé par nous' });
  await expect(details).toBeFocused();
  await expect(adVideo(page)).toHaveJSProperty('paused', true);
  await page.keyboard.press('Escape');
  await expect(details).toHaveCount(0);
  await expect(adVideo(page)).toHaveJSProperty('paused', false);
  await expect.poll(() => tracked(site, 'icon')).toEqual(['click']);
});

test('an ad plays on from its time when the player moves to another document', async ({
  page,
  show,
  site,
}) => {
  const { vast, inline } = vastOf(site);
  site.routes['/vast.xml'] = vast(
    inline('one', { file: 'tone.wav', type: 'audio/wav', skip: '00:00:40', seconds: '59' }),
  );
  const player = await play({ page, show, site }, []);
  await expect.poll(() => tracked(site, 'one')).toContain('start');
  await adVideo(page).evaluate((video) => (video.currentTime = 39.5));
  await expect.poll(() => tracked(site, 'one')).toContain('midpoint');
  await player.evaluate((element) => {
    const frame = Object.assign(document.createElement('iframe'), { width: 600, height: 400 });
    document.body.appendChild(frame).contentDocument.body.append(element);
  });
  const frame = page.frameLocator('iframe');
  await expect(adVideo(frame)).toHaveJSProperty('paused', false);
  await frame.getByRole('button', { name: 'Skip ad' }).click({ timeout: 20_000 });
  await expect
    .poll(() => frame.locator('aura-player').evaluate(({ currentTime }) => currentTime))
    .toBeGreaterThan(0.6);
  await expect
    .poll(() => tracked(site, 'one'))
    .toEqual(['firstQuartile', 'impression', 'midpoint', 'skip', 'start']);
});

test.describe('with a playlist', () => {
  const slots = (...fields) =>
    `support::\n  slots::\n${fields.map((field, i) => `    slot/s${i}::\n      ${field}\n`).join('')}`;

  /** Plays the items, and gives the list to which each impression adds its item and its break's position. */
  async function playItems({ page, show, site }, items, adSeconds) {
    const { vast, inline } = vastOf(site);
    site.routes['/ad.wav'] = wav(adSeconds);
    site.routes['/vast.xml'] = (request, response) => {
      const item = new URL(request.url, site.url).searchParams.get('item');
      const ad = inline('ad', { file: 'ad.wav', type: 'audio/wav' });
      response.end(vast(ad.replace('/impression', `$&?ad=${item}:[BREAKPOSITION]`)));
    };
    const impressions = record(site, '/t/ad/impression');
    const player = await show('<aura-player controls></aura-player>');
    await player.evaluate(async (element, items) => {
      await customElements.whenDefined('aura-player');
      element.engine.ads = { vast: () => `vast.xml?item=${element.playlistIndex}` };
      element.playlist = items;
    }, items);
    await expect.poll(() => site.requests).toContain('/vast.xml');
    await page.getByRole('button', { name: 'Play' }).first().click();
    return { player, ads: () => impressions.map(({ ad }) => ad) };
  }

  test('each item has its own breaks, a file and an HLS stream alike', async ({
    page,
    show,
    site,
  }) => {
    serveSegments(site);
    Object.assign(site.routes, {
      '/film.m3u8': playlist(0, 2),
      '/short.wav': wav(2),
      '/slots.aura': slots('kind -> pre-roll', 'time -> 1s', 'kind -> post-roll\n      time -> 2s'),
    });
    const items = ['short.wav', 'film.m3u8'].map((src) => ({ src, timeline: 'slots.aura' }));
    const { player, ads } = await playItems(
      { page, show, site },
      [...items, { src: 'tone.wav' }],
      0.3,
    );
    await expect(player).toHaveJSProperty('playlistIndex', 2);
    await expect(player).toHaveJSProperty('paused', false);
    expect(ads()).toEqual(['0:1', '0:2', '0:3', '1:1', '1:2', '1:3']);
    expect(tracked(site, 'ad').filter((event) => event === 'complete')).toHaveLength(6);
    expect(await errors(page)).toEqual([]);
  });

  test('next during an ad ends the break, and the next item plays', async ({
    page,
    show,
    site,
  }) => {
    site.routes['/slots.aura'] = slots('kind -> pre-roll');
    const items = [{ src: 'tone.wav', timeline: 'slots.aura' }, { src: 'tone.wav?2' }];
    const { player, ads } = await playItems({ page, show, site }, items, 30);
    await expect.poll(ads).toEqual(['0:1']);
    await player.evaluate((element) => element.next());
    await expect(adVideo(page)).toHaveCount(0);
    await expect.poll(() => player.evaluate(({ currentTime }) => currentTime)).toBeGreaterThan(0.2);
    expect(await errors(page)).toEqual([]);
  });
});

test.describe('under a simulation of Safari’s rule for sound', () => {
  /** Two breaks of a pod of two. Gives the state that each ad reports at its end, and the mutes. */
  async function prepare({ page, show, site }) {
    const { vast, inline } = vastOf(site);
    const ad = (sequence) =>
      inline('ad', { sequence, file: 'short.wav', type: 'audio/wav' })
        .replace('/complete', '/complete?state=[PLAYERSTATE]')
        .replace('<TrackingEvents>', `$&<Tracking event="mute">${site.url}/t/ad/mute</Tracking>`);
    site.routes['/short.wav'] = wav(0.3);
    site.routes['/vast.xml'] = vast(ad(1), ad(2));
    site.routes['/show.aura'] =
      'line/after::\n  text -> After\n  time -> 1.6s~50s\nsupport::\n  slots::\n    slot/one::\n      time -> 1.2s\n    slot/two::\n      time -> 1.5s\n';
    const completions = record(site, '/t/ad/complete');
    await page.addInitScript(webKitAutoplay);
    await show('<aura-player src="tone.wav" timeline="show.aura" controls></aura-player>');
    await page.getByRole('button', { name: 'After' }).waitFor();
    return {
      setAds: () => page.evaluate(blocksOf('docs/ads.md', 'js')[0]),
      async clickPlay() {
        await page.getByRole('button', { name: 'Play' }).first().click();
        await page.evaluate(() => window.endActivation());
      },
      async report() {
        await expect.poll(() => completions.length).toBe(4);
        return [
          completions.map(({ state }) => state),
          tracked(site, 'ad').filter((event) => event === 'mute').length,
        ];
      },
    };
  }
  const WITH_SOUND = [['', '', '', ''], 0];

  test('one gesture gives sound to every break', async ({ page, show, site }) => {
    const { setAds, clickPlay, report } = await prepare({ page, show, site });
    await setAds();
    await expect.poll(() => site.requests).toContain('/vast.xml');
    await clickPlay();
    expect(await report()).toEqual(WITH_SOUND);
  });

  test('so does a gesture that is long over when the plugin’s script arrives', async ({
    page,
    show,
    site,
  }) => {
    const { setAds, clickPlay, report } = await prepare({ page, show, site });
    let release;
    const released = new Promise((resolve) => (release = resolve));
    site.hold = (path) => (path.startsWith('/breaks-') ? released : undefined);
    await setAds();
    await expect.poll(() => site.requests.join()).toContain('/breaks-');
    await clickPlay();
    await page.locator('aura-player').evaluate((player) => player.pause());
    release();
    await expect.poll(() => site.requests).toContain('/vast.xml');
    await page.locator('aura-player').evaluate((player) => player.play());
    expect(await report()).toEqual(WITH_SOUND);
  });

  test('with no gesture for it, each ad plays muted and says so', async ({ page, show, site }) => {
    const { setAds, clickPlay, report } = await prepare({ page, show, site });
    await clickPlay();
    await page.locator('aura-player').evaluate((player) => player.pause());
    await setAds();
    await expect.poll(() => site.requests).toContain('/vast.xml');
    await page.locator('aura-player').evaluate((player) => player.play());
    expect(await report()).toEqual([['muted', 'muted', 'muted', 'muted'], 4]);
  });
});
