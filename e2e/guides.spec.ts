// Follows each guide step by step, and looks for what the guide says that its reader will see.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { join } from 'node:path';
import { findOnPath } from '../scripts/browser.js';
import { serve } from '../scripts/site.js';
import { wledServer } from '../src/adapters/testing/network-servers.js';
import { expect, test } from './testing/guide.js';
import { FIRST_LINE, song } from './testing/pages.js';

test.describe.configure({ timeout: 240_000 });
test.use({ viewport: { width: 720, height: 720 } });

const NO_FFMPEG = 'There is no ffmpeg on PATH.';

const player = (page) => page.locator('aura-player');
const button = (page, name) => page.getByRole('button', { name, exact: true });
const timeOf = (page) => player(page).evaluate(({ currentTime }) => currentTime);

async function seek(page, time) {
  await expect
    .poll(() => player(page).evaluate(({ engine, readyState }) => readyState > 0 && engine.status))
    .toBe('loaded');
  await player(page).evaluate((element, to) => (element.currentTime = to), time);
}

async function playFrom(page, time) {
  await seek(page, time);
  await button(page, 'Play').last().click();
}

/** Opens what `vite build` wrote, on a static server. */
async function openPublished(page, guide) {
  await guide.stop();
  await guide.follow('6. Publish it');
  const site = await serve([join(guide.folder, 'dist')]);
  site.routes['/favicon.ico'] = '';
  await page.goto(`${site.url}/index.html`);
  return site;
}

test('karaoke from a song and an .lrc', async ({ page, start }) => {
  test.skip(!findOnPath('ffmpeg'), NO_FFMPEG);
  const guide = await start('karaoke');
  const line = button(page, FIRST_LINE);
  const words = line.locator('[part~=word]');

  await guide.follow('2. Show the lyrics');
  await playFrom(page, 3.6);
  await expect(line).toHaveAttribute('aria-current', 'true');
  await button(page, 'Silver rivers wander by').click();
  await expect.poll(() => timeOf(page)).toBeGreaterThanOrEqual(7.89);

  await guide.edit('3. Highlight each word');
  await playFrom(page, 4);
  await expect(words).toHaveCount(5);

  await guide.edit('4. Make it your own');
  await seek(page, 9.4);
  await expect(button(page, 'Silver rivers wander by')).toHaveCSS('color', 'rgb(255, 215, 0)');
  await guide.takePicture();

  await guide.edit('5. Get real word times from the audio');
  const site = await openPublished(page, guide);
  await playFrom(page, 4);
  await expect(line).toHaveAttribute('aria-current', 'true');
  // The sample's true word times are known, since its voice is synthesized from them.
  const { start: sung } = song.document.nodes[0].children[0].children.at(-1);
  const found = await player(page).evaluate(
    ({ engine }, time) => engine.timeline.at(time, { level: 'word' }),
    sung + 0.3,
  );
  expect(found).toMatchObject([{ text: 'hills', start: expect.closeTo(sung, 0.5) }]);
  await page.goto('about:blank');
  await site.close();
});

test('captions and a transcript on a video', async ({ page, start }) => {
  const guide = await start('captions');
  const captions = page.locator('aura-captions');
  const transcript = page.locator('aura-transcript');
  async function chooseFrench() {
    await button(page, 'Captions').click();
    await expect(page.getByRole('menuitemradio')).toHaveText(['Off', 'English', 'Français']);
    await page.getByRole('menuitemradio', { name: 'Français' }).click();
  }

  await guide.follow('2. Add captions');
  await playFrom(page, 0);
  await expect(captions).toContainText('Before dawn');

  await guide.edit('3. Add a second language');
  await seek(page, 1);
  await chooseFrench();
  await expect(captions).toContainText('Avant l’aube');

  await guide.edit('4. Add the transcript');
  await transcript.getByText('The sun clears').click();
  await expect(captions).toContainText('The sun clears');
  await player(page).evaluate((element) => element.play().then(() => element.pause()));
  await guide.takePicture();
  await transcript.getByRole('searchbox').fill('gold');
  await expect(transcript).toContainText('1 of 1');

  await guide.edit("5. Remember the viewer's choices");
  await seek(page, 1);
  await chooseFrench();
  await expect(transcript).toContainText(/Before dawn.*Avant l’aube/s);
  await page.reload();
  await seek(page, 1);
  await expect(captions).toContainText('Avant l’aube');

  const site = await openPublished(page, guide);
  await playFrom(page, 0);
  await expect(captions).toContainText('Before dawn');
  await page.goto('about:blank');
  await site.close();
});

/** Of 60 pixels, some are lit and some are dark, and all that is lit is red. */
function isRedChase(frame = []) {
  const reds = frame.filter((_, i) => i % 3 === 0);
  const onlyRed = frame.every((level, i) => i % 3 === 0 || level === 0);
  return reds.length === 60 && onlyRed && reds.includes(0) && Math.max(...reds) > 200;
}

/** No rig is saved until its device is a stand-in on loopback. */
const movedTo = (place) => (text) => {
  const [device] = JSON.parse(text).devices;
  expect(device).toHaveProperty(Object.keys(place)[0]);
  return JSON.stringify({ devices: [{ ...device, ...place }] });
};

test('a first light show', async ({ page, start }) => {
  test.skip(!findOnPath('ffmpeg'), NO_FFMPEG);
  const guide = await start('light-show');
  const lampColours = () =>
    page
      .locator('aura-stage [part~=lamp]')
      .evaluateAll((lamps) => lamps.map((lamp) => getComputedStyle(lamp).color));
  async function expectChaseAndRainbow() {
    await playFrom(page, 4);
    await expect.poll(lampColours).toContainEqual(expect.stringMatching(/^rgb\(2\d\d, 0, 0\)/));
    await seek(page, 21);
    await expect.poll(async () => new Set(await lampColours()).size).toBe(5);
    await expect(page.locator('aura-stage [part~=log]')).toContainText('rainbow');
  }

  await guide.follow('2. Find the beats');
  await guide.follow('Without ffmpeg');
  await guide.follow('3. Write the show');
  await page.setViewportSize({ width: 720, height: 600 });
  await guide.follow('4. Watch it');
  await expectChaseAndRainbow();
  await expect(page.locator('aura-lyrics')).toHaveCount(0);
  await guide.takePicture();

  await guide.follow('5. Put it on a page');
  await expectChaseAndRainbow();

  const strip = await wledServer();
  const ddp = createSocket('udp4');
  const ddpFrames = [];
  ddp.on('message', (packet) => ddpFrames.push([...packet.subarray(10)]));
  await once(ddp.bind(0, '127.0.0.1'), 'listening');
  try {
    await guide.follow('6. Light a real strip', movedTo({ url: `ws://${strip.host}` }));
    await playFrom(page, 0);
    await expect.poll(() => strip.frames.some((frame) => frame[2] > frame[0])).toBe(true);
    await button(page, 'Pause').click();
    await seek(page, 9.5);
    await expect.poll(() => isRedChase(strip.frames.at(-1))).toBe(true);

    const place = { host: '127.0.0.1', port: ddp.address().port };
    await guide.follow('With WLED before version 16', movedTo(place));
    await expect.poll(() => isRedChase(ddpFrames.at(-1))).toBe(true);
    await expect.poll(() => [strip.live, strip.shows()]).toEqual([false, 'off']);
  } finally {
    await guide.stop();
    ddp.close();
    await strip.close();
  }
});

test('ads before and during a video', async ({ page, start }) => {
  const guide = await start('ads');
  const ad = page.getByRole('group', { name: 'Ad' });
  const skip = button(page, 'Skip ad');
  const tags = [];
  page.on('request', (request) => request.url().includes('.xml') && tags.push(request.url()));

  await guide.follow('2. Mark the breaks');
  await guide.follow('3. Play an ad');
  await playFrom(page, 0);
  await expect(skip).toBeEnabled();
  await guide.takePicture();
  await expect(ad).toBeHidden();
  await expect.poll(() => timeOf(page)).toBeGreaterThan(0);
  await seek(page, 6.5);
  await expect(ad).toBeVisible();
  expect(await timeOf(page)).toBe(7);

  await guide.edit('4. Fill a break that was not sold');
  await playFrom(page, 0);
  await expect(ad.locator('video')).toHaveAttribute('src', /ad\.mp4$/);
  await expect(ad).toBeHidden();
  await seek(page, 6.8);
  await page.evaluate(() => {
    document.querySelector('aura-player').addEventListener('pause', () => (window.paused = true));
  });
  await expect.poll(() => timeOf(page)).toBeGreaterThan(7.3);
  expect(await page.evaluate(() => window.paused)).toBeUndefined();

  await guide.edit('5. Connect your ad server');
  await playFrom(page, 0);
  await expect(ad).toBeVisible();
  expect(tags).toContainEqual(expect.stringMatching(/\?position=pre-roll&random=\d{8}$/));
});

test('writing a plugin', async ({ page, start }) => {
  const guide = await start('plugin');
  const badge = page.getByText('Your turn');
  /** Plays the end of the first line, and waits for playback to return to its start. */
  async function hearFirstLineAgain() {
    await playFrom(page, 7.3);
    await expect.poll(() => timeOf(page), { intervals: [100] }).toBeLessThan(7);
  }

  await guide.follow('2. Repeat each line');
  await hearFirstLineAgain();
  await seek(page, 7.5);
  await expect.poll(() => timeOf(page)).toBeGreaterThan(8);

  await guide.edit('3. Tell the page');
  await hearFirstLineAgain();
  await expect(page.locator('output')).toHaveText(FIRST_LINE);

  await guide.edit('4. Draw in the player');
  await hearFirstLineAgain();
  await expect(badge).toBeVisible();
  await seek(page, 38);
  await expect(badge).toBeHidden();

  await guide.edit('5. Switch it on and off');
  await hearFirstLineAgain();
  await guide.takePicture();
  await page.getByRole('checkbox').uncheck();
  await expect(badge).toHaveCount(0);
});
