// Text tracks from the timeline, from `<track>` elements and from a stream, as one list.
import { readFileSync } from 'node:fs';
import { serve } from '../scripts/site.js';
import { expect, test } from './testing/fixtures.js';
import { blocksOf } from './testing/pages.js';

const vtt = (text) => `WEBVTT\n\n00:00.000 --> 00:09.000\n${text}\n`;
const track = (name, more = '') =>
  `<track src="${name}.vtt" srclang="${name.slice(0, 2)}" ${more}>`;
const film = (children, more = '') =>
  `<aura-player src="film.webm#t=0.5" controls ${more}>${children}</aura-player>`;
const never = () => {};

test.beforeEach(({ site }) => {
  Object.assign(site.routes, {
    '/film.webm': readFileSync('components/fixtures/picture.webm'),
    '/en.vtt': vtt('Good morning'),
    '/fr.vtt': vtt('Bonjour'),
    '/fr-sdh.vtt': vtt('[une porte] Bonjour'),
    '/de.vtt': vtt('Guten Morgen'),
  });
});

const cuesOf = (page) => page.locator('aura-captions [part~="line"]');
const errorsOf = (page) => page.evaluate(() => window.errors);

/** The names in the captions menu, with a star on the one that is ticked. */
async function menuOf(page) {
  await page.getByRole('button', { name: 'Captions' }).click();
  const items = await page
    .getByRole('menuitemradio')
    .evaluateAll((all) =>
      all.map(
        (item) => item.innerText.replace(/\s+/g, ' ') + (item.ariaChecked === 'true' ? '*' : ''),
      ),
    );
  await page.keyboard.press('Escape');
  return items;
}

async function choose(page, name) {
  await page.getByRole('button', { name: 'Captions' }).click();
  await page.getByRole('menuitemradio', { name, exact: true }).click();
}

test('the menu lists Off and every track, and each can be reached', async ({
  page,
  show,
  site,
}) => {
  await show(film(track('en') + track('fr', 'default') + track('fr-sdh', 'label="Français SDH"')));
  await expect(cuesOf(page)).toHaveText(['Bonjour']);
  expect(await menuOf(page)).toEqual(['Off', 'English', 'French*', 'Français SDH']);
  expect(site.requests).not.toContain('/fr-sdh.vtt');
  for (const [name, cues] of [
    ['English', ['Good morning']],
    ['Français SDH', ['[une porte] Bonjour']],
    ['Off', []],
    ['French', ['Bonjour']],
  ]) {
    await choose(page, name);
    await expect(cuesOf(page)).toHaveText(cues);
    expect(await menuOf(page)).toContain(`${name}*`);
  }
  expect(await errorsOf(page)).toEqual([]);
});

test('a track that is missing or slow costs no other', async ({ page, show, site }) => {
  site.routes['/slow.vtt'] = never;
  await show(film(track('slow') + track('fr', 'default')));
  await expect(cuesOf(page)).toHaveText(['Bonjour']);
  await show(film(track('en') + track('slow')));
  await expect(cuesOf(page)).toHaveText(['Good morning']);

  await show(film(track('it') + track('es') + track('fr', 'default')));
  await expect(cuesOf(page)).toHaveText(['Bonjour']);
  await choose(page, 'Spanish');
  await expect
    .poll(() => errorsOf(page))
    .toEqual([
      expect.stringMatching(/^not-found: it\.vtt/),
      expect.stringMatching(/^not-found: es\.vtt/),
    ]);
  expect(await menuOf(page)).toEqual([
    'Off',
    'Italian Not loaded',
    'Spanish Not loaded*',
    'French',
  ]);
  for (const [name, language, text] of [
    ['Spanish', 'es', 'Buenos días'],
    ['Italian', 'it', 'Buongiorno'],
  ]) {
    site.routes[`/${language}.vtt`] = vtt(text);
    await choose(page, `${name} Not loaded`);
    await expect(cuesOf(page)).toHaveText([text]);
  }
});

test("a timeline's translations and the tracks of a slotted video are in one list", async ({
  page,
  show,
  site,
}) => {
  site.routes['/film.aura'] = `line/one::\n  text -> "Hello"\n  time -> 0s~9s
support::\n  translations::\n    translation/es::\n      locale -> es\n      source -> @line/one\n      text -> "Hola"\n`;
  const player = await show(`<aura-player timeline="film.aura" controls>
    <video slot="media" src="film.webm#t=0.5">${track('de', 'default')}</video></aura-player>`);
  await expect(cuesOf(page)).toHaveText(['Guten Morgen']);
  await expect.poll(() => menuOf(page)).toEqual(['Off', 'Original', 'German*', 'Spanish']);
  expect(await player.evaluate(({ media }) => media.textTracks[0].mode)).not.toBe('showing');
  await choose(page, 'Spanish');
  await expect(cuesOf(page)).toHaveText(['Hola']);
});

test('under lyrics a track is a translation, and a view may choose its own', async ({
  page,
  show,
}) => {
  const player = await show(
    `<aura-player id="p" src="tone.wav" timeline="en.vtt" translation="fr">${track('fr') + track('de')}</aura-player>
    <aura-transcript for="p" translation="de"></aura-transcript>`,
  );
  await expect(player.locator('[part~="translation"]')).toHaveText('Bonjour');
  await expect(player).toContainText('Good morning');
  await expect(page.locator('aura-transcript')).toContainText('Guten Morgen');
  const texts = await player.evaluate(async ({ engine }) =>
    (await engine.timeline.at(1, { class: 'translation' })).map(({ text }) => text),
  );
  expect(texts).toContain('Bonjour');
});

test('a transcript keeps the original when the chosen translation is missing', async ({
  page,
  show,
}) => {
  await show(
    `<aura-player id="p" src="tone.wav" translation="es">${track('en') + track('es')}</aura-player>
    <aura-transcript for="p"></aura-transcript>`,
  );
  await expect.poll(() => errorsOf(page)).toEqual([expect.stringMatching(/^not-found: es\.vtt/)]);
  await expect(page.locator('aura-transcript')).toContainText('Good morning');
});

test('the translation under a line follows its <track>, as that changes or goes', async ({
  page,
  show,
  site,
}) => {
  site.routes['/song.aura'] = `line/one::\n  text -> "Hello"\n  time -> 0s~9s
support::\n  translations::\n    translation/fr::\n      locale -> fr\n      source -> @line/one\n      text -> "Salut"\n`;
  site.routes['/late.vtt'] = 'WEBVTT\n\n00:02.000 --> 00:09.000\nCoucou\n';
  const player = await show(
    `<aura-player src="tone.wav#t=3" timeline="song.aura" translation="fr">${track('fr') + track('fr-sdh')}</aura-player>`,
  );
  const under = player.locator('[part~="translation"]');
  const first = page.locator('aura-player > track').first();
  const translations = () =>
    player.evaluate(async ({ engine }) =>
      (await engine.timeline.at(3, { class: 'translation' })).map(({ text }) => text).sort(),
    );
  await expect(under).toHaveText('Bonjour');
  await first.evaluate((element) => (element.src = 'late.vtt'));
  await expect(under).toHaveText('Coucou');
  await player.evaluate((element) => (element.translation = 'fr-x-2'));
  await expect(under).toHaveText('[une porte] Bonjour');
  await first.evaluate((element) => element.remove());
  await expect.poll(translations).toEqual(['Salut', '[une porte] Bonjour']);
  await expect(under).toHaveText('[une porte] Bonjour');
  await first.evaluate((element) => element.remove());
  await expect(under).toHaveText('Salut');
  expect(await translations()).toEqual(['Salut']);
  expect(await errorsOf(page)).toEqual([]);
});

test("the player's headers go to no track on another origin", async ({ page, show, site }) => {
  const other = await serve();
  const tokens = {};
  const noting = (language) => (request, response) => {
    tokens[language] ??=
      request.headers.authorization ?? request.headers['access-control-request-headers'];
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end(vtt(language));
  };
  site.routes['/fr.vtt'] = noting('fr');
  other.routes['/de.vtt'] = noting('de');
  const foreign = `<track src="${new URL('/de.vtt', other.url)}" srclang="de">`;
  const player = await show(film(track('en') + track('fr') + foreign));
  await expect(cuesOf(page)).toHaveText(['Good morning']);
  await player.evaluate((element) => (element.headers = { Authorization: 'Bearer mine' }));
  for (const language of ['fr', 'de']) {
    await player.evaluate((element, id) => (element.translation = id), language);
    await expect(cuesOf(page)).toHaveText([language]);
  }
  expect(tokens).toEqual({ fr: 'Bearer mine', de: undefined });
  await other.close();
});

test('a chapters track gives the controls and the transcript their chapters', async ({
  page,
  show,
  site,
}) => {
  site.routes['/parts.vtt'] =
    'WEBVTT\n\n00:00.000 --> 00:01.000\nWelcome\n\n00:01.000 --> 00:03.000\nKnots\n';
  const player = await show(film(`<track kind="chapters" src="parts.vtt">${track('en')}`));
  await expect(cuesOf(page)).toHaveText(['Good morning']);
  await page.getByRole('button', { name: 'Chapters' }).click();
  await page.getByRole('menuitemradio', { name: 'Knots' }).click();
  await expect(player).toHaveJSProperty('currentTime', 1);

  const headings = page.locator('aura-transcript [part~="heading"]');
  await player.evaluate((element) => (element.view = 'transcript'));
  await expect(headings).toContainText(['Knots']);
  site.routes['/other.vtt'] = 'WEBVTT\n\n00:00.000 --> 00:03.000\nRopes\n';
  await page.locator('[kind="chapters"]').evaluate((element) => (element.src = 'other.vtt'));
  await expect(headings).toHaveText(['Ropes']);
});

test("the manual's own menu lists the tracks, and switches them", async ({ page, show }) => {
  await show(
    blocksOf('docs/text-tracks.md', 'html')
      .join('')
      .replaceAll(/film\.(?=\w+\.vtt|fr-)/g, ''),
  );
  await expect(page.locator('option')).toHaveText(['English', 'Français', 'Français (SDH)']);
  await page.locator('aura-player').evaluate((player) => (player.currentTime = 0.5));
  await expect(cuesOf(page)).toHaveText(['Bonjour']);
  await page.locator('select').selectOption('English');
  await expect(cuesOf(page)).toHaveText(['Good morning']);
});

const mediaList = (name, seconds) =>
  `#EXTM3U\n#EXT-X-TARGETDURATION:${seconds}\n#EXTINF:${seconds},\n${name}\n#EXT-X-ENDLIST\n`;
const rendition = (language, name, more = '') =>
  `#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",LANGUAGE="${language}",NAME="${name}",URI="${language}.m3u8"${more}\n`;

test("a stream's subtitles and CEA-608 are drawn by the player, one at a time", async ({
  page,
  show,
  site,
}) => {
  const segment = (text) =>
    `WEBVTT\nX-TIMESTAMP-MAP=LOCAL:00:00:00.000,MPEGTS:126000\n\n00:00.000 --> 00:04.000 line:10%\n${text}\n`;
  Object.assign(site.routes, {
    '/film.m3u8': `#EXTM3U\n${rendition('de', 'Deutsch')}${rendition('fr', 'Français', ',DEFAULT=YES')}#EXT-X-MEDIA:TYPE=CLOSED-CAPTIONS,GROUP-ID="c",LANGUAGE="en",NAME="English CC",INSTREAM-ID="CC1"
#EXT-X-STREAM-INF:BANDWIDTH=50000,SUBTITLES="s",CLOSED-CAPTIONS="c"\nvideo.m3u8\n`,
    '/video.m3u8': mediaList('0.ts', 4),
    '/0.ts': readFileSync('e2e/fixtures/stream/cea-608.mpegts'),
    '/de.m3u8': mediaList('de.vtt', 4),
    '/fr.m3u8': mediaList('fr.vtt', 4),
    '/de.vtt': segment('Ebbe'),
    '/fr.vtt': segment('Marée <i>basse</i>'),
  });
  const player = await show('<aura-player src="film.m3u8" preload="auto" controls></aura-player>');
  await expect.poll(() => player.evaluate(({ readyState }) => readyState)).toBeGreaterThan(1);
  await player.evaluate((element) => (element.currentTime = 2));
  await expect(cuesOf(page)).toHaveText(['Marée basse']);
  const [cue, box] = [await cuesOf(page).boundingBox(), await player.boundingBox()];
  expect(cue.y - box.y).toBeLessThan(box.height / 3);
  await expect.poll(() => menuOf(page)).toEqual(['Off', 'Deutsch', 'Français*', 'English CC']);
  for (const [name, cues] of [
    ['Deutsch', ['Ebbe']],
    ['English CC', [/^Low tide\s*at noon$/]],
    ['Off', []],
    ['Français', ['Marée basse']],
  ]) {
    await choose(page, name);
    await expect(cuesOf(page)).toHaveText(cues);
    const modes = await player.evaluate(({ textTracks }) =>
      [...textTracks].map(({ mode }) => mode),
    );
    expect(modes).not.toContain('showing');
  }
  expect(await errorsOf(page)).toEqual([]);
});
