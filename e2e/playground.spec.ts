// The playground, built to static files and served from a folder of a site.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { read } from 'aura-player/compiler';
import { serve } from '../scripts/site.js';
import { wav } from '../scripts/wav.js';
import { axeViolations } from './testing/pages.js';
import {
  button,
  download,
  drop,
  isNamed,
  nodesOf,
  player,
  seek,
  tab,
  test,
  timeOf,
} from './testing/playground.js';
import { LIKE_SAFARI } from './testing/safari.js';

test('every example plays, without the APIs that Safari lacks', async ({ page, site, built }) => {
  await page.addInitScript(LIKE_SAFARI);
  for (const name of readdirSync(join(built, 'try/assets')).filter((each) => /worker/.test(each)))
    site.routes[`/try/assets/${name}`] =
      LIKE_SAFARI + readFileSync(join(built, 'try/assets', name), 'utf8');
  await site.open();
  expect(
    await page.evaluate(() => [
      navigator.vibrate,
      navigator.serial,
      Promise.withResolvers,
      AbortSignal.any,
      [].values().map,
    ]),
  ).toEqual(Array(5).fill(undefined));
  await expect(page.locator('aura-lyrics [aria-current=true]')).toBeVisible();
  await expect(page.locator('aura-stage [part~=signal]').first()).toBeVisible();
  await expect
    .poll(() =>
      page.locator('aura-player').evaluate(({ engine }) => engine.devices.map(({ name }) => name)),
    )
    .toContain('Stage lights');
  for (const menu of await player(page).locator('button[aria-haspopup]').all()) {
    await menu.click();
    await expect(menu).toHaveAttribute('aria-expanded', 'true');
    await page.keyboard.press('Escape');
  }

  await button(page, 'Video with an ad').click();
  await expect(page.locator('aura-captions')).toContainText('Before dawn');
  await seek(page, 7);
  await button(page, 'Skip ad').click();
  await expect(page.locator('aura-captions')).toContainText('The sun clears the hills');
  for (const [label, name, view, text] of [
    ['Podcast', 'Slack Water', 'aura-transcript [part~=active]', 'Why does the tide'],
    ['Arabic', 'نور الصبح', 'aura-lyrics [aria-current=true][dir=rtl]', 'الدار'],
    ['Japanese', '朝の光', 'aura-lyrics [aria-current=true]', 'ひかり'],
    ['Light show', 'Five Lamps', 'aura-stage', 'lights::chase'],
  ]) {
    await button(page, label).click();
    await isNamed(page, name);
    await player(page).evaluate((element) => (element.pause(), (element.currentTime = 5.5)));
    await expect(page.locator(view)).toContainText(text);
    await expect(page.locator('#verdict')).toHaveText(/^No problems/);
  }
  await expect(page.locator('#toast')).toBeEmpty();

  await drop(page, {
    'slip.aura': readFileSync('public/song/song.aura', 'utf8').replace(
      'verse/one::',
      'vrese/one::',
    ),
  });
  await expect(page.locator('#verdict')).toHaveText(/^Line \d+: .* Did you mean "verse"\?$/);
});

test('dropped files play, are edited in place, and are there after a reload', async ({
  page,
  site,
}) => {
  await site.open();
  await isNamed(page, 'The Day Is New');
  const lyrics = Buffer.from(
    '\ufeff[ti:Mine]\r\n[00:00.20]Café <b>lights\r\n[00:50.00]Last',
    'utf16le',
  );
  await drop(page, { 'My "song".wav': wav(60), 'WORDS.LRC': lyrics });
  await expect(button(page, 'Café <b>lights')).toHaveAttribute('aria-current', 'true');
  await seek(page, 10);

  const editor = page.getByRole('textbox', { name: 'AURA source' });
  await editor.getByText('Café').click();
  await page.keyboard.press('End');
  await page.keyboard.type(' oops');
  await expect(page.locator('.cm-lintRange-error')).toHaveText('oops');
  await expect(page.locator('#verdict')).toContainText('more after the closing quotation mark');
  await expect(button(page, 'Café <b>lights')).toBeVisible();
  for (let i = 0; i < 6; i++) await page.keyboard.press('Backspace');
  await page.keyboard.type(' on"');
  await expect(button(page, 'Café <b>lights on')).toHaveAttribute('aria-current', 'true');
  expect(
    await player(page).evaluate(({ paused, currentTime }) => !paused && currentTime > 10),
  ).toBe(true);
  expect(await axeViolations(page)).toEqual([]);

  await page.reload();
  await expect(button(page, 'Café <b>lights on')).toHaveAttribute('aria-current', 'true');
  await expect
    .poll(() => player(page).evaluate(({ duration, currentTime }) => [duration, currentTime > 10]))
    .toEqual([60, true]);
  await drop(page, { 'photo.png': readFileSync('docs/images/stage.webp') });
  await expect(page.locator('#toast')).toContainText('photo.png is a picture');
  await drop(page, { 'other.srt': '1\n00:00:01,000 --> 00:00:59,000\nOther\n' });
  await expect(button(page, 'Other')).toBeVisible();
  await page.locator('#toast').getByRole('button', { name: 'Undo' }).click();
  await expect(button(page, 'Café <b>lights on')).toBeVisible();

  await tab(page, 'Export');
  for (const name of [
    /^AURA/,
    /^LRC/,
    /^Enhanced/,
    /^SubRip/,
    /^WebVTT/,
    /^TTML/,
    /^ASS/,
    /^JSON/,
  ]) {
    const file = await download(page, name);
    expect(JSON.stringify((await read(file.bytes, { name: file.name })).document)).toContain(
      'lights on',
    );
  }
  for (const name of [/^Compiled index/, /^Compiled text/]) {
    const file = await download(page, name);
    site.routes[`/embed/${file.name}`] = file.bytes;
  }
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(page, 'Copy').click();
  const snippet = await page.evaluate(() => navigator.clipboard.readText());
  const scripts = await serve();
  site.routes['/embed/'] =
    `<link rel="icon" href="data:,">${snippet.replace('aura-player.js', `${scripts.url}/$&`)}`;
  site.routes['/embed/My%20%22song%22.wav'] = wav(60);
  await page.goto(`${site.url}/embed/`);
  await expect(button(page, 'Café <b>lights on')).toBeVisible();
  await expect.poll(() => player(page).evaluate(({ duration }) => duration)).toBe(60);
  await scripts.close();
});

/** A FLAC of silence with these comments, and a cover that is padded to a megabyte. */
function taggedFlac(comments) {
  const number = (value, write) => {
    const bytes = Buffer.alloc(4);
    bytes[write](value);
    return bytes;
  };
  const sized = (data, write) => [number(Buffer.byteLength(data), write), Buffer.from(data)];
  const block = (type, parts) => {
    const body = Buffer.concat(parts);
    return [number(type * 2 ** 24 + body.length, 'writeUInt32BE'), body];
  };
  const picture = Buffer.concat([readFileSync('docs/images/stage.webp'), Buffer.alloc(2 ** 20)]);
  const silence = readFileSync('e2e/fixtures/silence.flac');
  // The file's own comments stand between the stream's description and its sound.
  const [head, sound] = [42, 60];
  const LAST = 128;
  return Buffer.concat([
    silence.subarray(0, head),
    ...block(4, [
      ...sized('', 'writeUInt32LE'),
      number(comments.length, 'writeUInt32LE'),
      ...comments.flatMap((comment) => sized(comment, 'writeUInt32LE')),
    ]),
    ...block(LAST + 6, [
      number(3, 'writeUInt32BE'),
      ...sized('image/webp', 'writeUInt32BE'),
      Buffer.alloc(20),
      ...sized(picture, 'writeUInt32BE'),
    ]),
    silence.subarray(sound),
  ]);
}

test('audio alone plays the lyrics in its tags, which are then tapped', async ({ page, site }) => {
  await site.open();
  await isNamed(page, 'The Day Is New');
  const song = taggedFlac([
    'TITLE=Harbour',
    'LYRICS=Tide turns\n\nSlowly',
    'CHAPTER001=00:00:00.000',
    'CHAPTER001NAME=Out',
  ]);
  const lines = page.locator('aura-lyrics [part~=line]');
  const cover = page.locator('aura-lyrics [part~=backdrop] img');
  await drop(page, { 'song.flac': song });
  await isNamed(page, 'Harbour');
  await expect(lines).toHaveText(['Tide turns', 'Slowly']);
  await expect(cover).toBeAttached();
  await expect(page.getByLabel('Paste plain lyrics')).toHaveValue('Tide turns\n\nSlowly');

  await button(page, 'Start').click();
  for (const time of [5, 10, 15]) {
    await seek(page, time);
    await page.keyboard.press('Space');
  }
  await expect(button(page, 'Slowly')).toBeVisible();
  await page.reload();
  await isNamed(page, 'Harbour');
  await expect(button(page, 'Slowly')).toBeVisible();
  await expect(cover).toBeAttached();
  expect((await nodesOf(page, 'support/chapter/*')).length).toBe(1);
  await tab(page, 'Export');
  expect((await download(page, /^AURA/)).bytes.length).toBeLessThan(1000);

  await drop(page, { 'bare.flac': taggedFlac(['TITLE=Bare']) });
  await expect(page.locator('#toast')).toContainText('Opened bare.flac.');
  await expect(cover).not.toBeAttached();
  await isNamed(page, 'Harbour');
  await drop(page, { 'song.flac': song, 'own.lrc': '[00:00.00]From the file' });
  await expect(lines).toHaveText(['From the file']);
});

test('plain lyrics in a legacy encoding go to Tap to sync', async ({ page, site }) => {
  await site.open();
  await isNamed(page, 'The Day Is New');
  const words = "[Refrain]\nLa marée s'en va: déjà l'été\n\n# Près du café, à côté";
  await drop(page, { 'words.txt': Buffer.from(words.replaceAll('\n', '\r\n'), 'latin1') });
  await expect(page.getByLabel('Paste plain lyrics')).toHaveValue(words);
});

test('the strip draws the sound and each node, seeks at a click, and zooms', async ({
  page,
  site,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await site.open();
  await isNamed(page, 'The Day Is New');
  const lanes = page.getByRole('slider', { name: 'Position' });
  const { width } = await lanes.boundingBox();
  const xOf = (time) => 76 + ((width - 76) * time) / 59;
  await expect
    .poll(() =>
      lanes
        .locator('canvas')
        .evaluate((canvas) => [...canvas.getContext('2d').getImageData(400, 41, 1, 1).data]),
    )
    .toEqual([143, 123, 224, 255]);
  await lanes.hover({ position: { x: xOf(6), y: 110 } });
  await expect(page.locator('#pointed')).toHaveText(
    /^0:03.915 – 0:07.750 · verse\/one\/line\/one · Morning/,
  );
  await lanes.click({ position: { x: xOf(30), y: 40 } });
  expect(await timeOf(page)).toBeCloseTo(30, 0);
  await button(page, 'Zoom in').click();
  await button(page, 'Zoom in').click();
  await lanes.click({ position: { x: xOf(50), y: 40 } });
  expect(await timeOf(page)).toBeCloseTo(35, 0);
});

test('taps on each word, with a slip undone and a reload between, make a timeline', async ({
  page,
  site,
}) => {
  await site.open();
  await isNamed(page, 'The Day Is New');
  await drop(page, { 'tone.wav': wav(60), 'words.txt': 'Tide turns\r\n\r\nSlowly' });
  await expect(page.getByLabel('Paste plain lyrics')).toHaveValue('Tide turns\n\nSlowly');
  await page.getByLabel('Each word').check();
  await button(page, 'Start').click();
  const press = async (key, time) => {
    await seek(page, time);
    await page.keyboard.press(key);
  };
  await press('Space', 5);
  await press('Space', 10);
  await press('Backspace', 12);
  expect(await timeOf(page)).toBeLessThan(12);
  await press('Space', 15);
  await expect(page.locator('#prompt')).toContainText('2 of 3');
  await page.reload();
  await expect(page.locator('#prompt')).toContainText('2 of 3');
  await expect.poll(() => timeOf(page)).toBeGreaterThan(14);
  await page.keyboard.press('Space');
  await press('x', 20);
  await press('Space', 30);
  await press('Space', 35);
  const words = async () =>
    (await nodesOf(page, '**/word/*')).map(({ text, start, end }) => [
      text,
      ...[start, end].map((time) => 5 * Math.floor(time / 5)),
    ]);
  await expect.poll(words).toEqual([
    ['Tide', 5, 15],
    ['turns', 15, 20],
    ['Slowly', 30, 35],
  ]);
  expect((await nodesOf(page, 'verse/*')).length).toBe(2);
});

test.describe('the pages to copy', () => {
  async function follow(page, site, name) {
    await site.open();
    await page.getByRole('link', { name }).click();
    await page.waitForURL(/pages/);
  }

  test('the course has chapters and languages, and is resumed', async ({ page, site }) => {
    await follow(page, site, 'A video course');
    await page.locator('#chapters').getByRole('button', { name: 'A turning planet' }).click();
    await expect(player(page).getByText('As the Earth turns').first()).toBeVisible();
    await player(page).evaluate((element) => element.pause());
    await button(page, 'Captions').click();
    await page.getByRole('menuitemradio', { name: 'Español' }).click();
    await expect(player(page).getByText('Al girar la Tierra').first()).toBeVisible();
    expect(await axeViolations(page)).toEqual([]);
    await page.reload();
    await expect(page.locator('#chapters [aria-current="true"]')).toHaveText(/A turning planet/);
    expect(await player(page).evaluate(({ translation }) => translation)).toBe('es');
  });

  test('the music page’s list follows the player', async ({ page, site }) => {
    await page.goto(`${site.url}/try/pages/music.html`);
    await page.getByRole('button', { name: 'Window of the Heart' }).click();
    await expect(player(page).getByText('Morning light on the house')).toBeVisible();
    await button(page, 'Next track').click();
    await expect(page.locator('#tracks [aria-current="true"]')).toHaveText(/First Light/);
    await expect.poll(() => timeOf(page)).toBeGreaterThan(0);
    expect(await axeViolations(page)).toEqual([]);
  });

  test('the karaoke queue changes in mid-song, and a second screen follows it', async ({
    page,
    site,
  }) => {
    await page.goto(`${site.url}/try/pages/karaoke.html`);
    await isNamed(page, 'The Day Is New');
    await seek(page, 10);
    await page.getByLabel('Singer').fill('Table 9');
    await button(page, 'Add to the queue').click();
    await button(page, 'Remove The night shift').click();
    await button(page, 'Move Table 9 up').click();
    expect(await timeOf(page)).toBe(10);
    expect(await axeViolations(page)).toEqual([]);

    const opening = page.waitForEvent('popup');
    await button(page, 'Open a second screen').click();
    const screen = await opening;
    await expect(screen.getByText('Up next: Table 9')).toHaveCSS('color', 'rgb(255, 154, 213)');
    await button(page, 'Next track').click();
    await seek(page, 5);
    await expect(screen.locator('[part~="active"]').first()).toHaveText(/Morning spills/);
    await button(page, 'Close the second screen').click();
    await expect(page.getByText('Up next: The birthday party')).toBeVisible();
    await expect(page.locator('[part~="active"]').first()).toHaveText(/Morning spills/);
  });
});

test('work that was saved in version 1 opens whole', async ({ page, site }) => {
  await site.open();
  await isNamed(page, 'The Day Is New');
  await page.evaluate(
    async (bytes) => {
      const done = (request, type) =>
        new Promise((resolve) => request.addEventListener(type, resolve));
      const opening = indexedDB.open('aura-playground', 1);
      await done(opening, 'success');
      const transaction = opening.result.transaction('kept', 'readwrite');
      const store = transaction.objectStore('kept');
      store.put(new File([Uint8Array.from(bytes)], 'tone.wav'), 'media');
      store.put('mine', 'name');
      store.put(
        'meta::\n  name -> Kept\nline/a::\n  text -> Tide\n  time -> 1s~4s\n',
        'source/own',
      );
      await done(transaction, 'complete');
    },
    [...wav(5)],
  );
  await page.addInitScript(() => {
    localStorage['aura-playground-place'] = '{"work":"own","time":2,"pane":"tap"}';
    localStorage['aura-playground-take'] = '{"text":"Tide\\nSlowly","unit":"line"}';
  });
  await page.reload();
  await isNamed(page, 'Kept');
  await expect(button(page, 'Tide')).toHaveAttribute('aria-current', 'true');
  await expect.poll(() => player(page).evaluate(({ duration }) => duration)).toBe(5);
  await expect(page.getByLabel('Paste plain lyrics')).toHaveValue('Tide\nSlowly');
});
