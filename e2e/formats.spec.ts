import Ajv from 'ajv/dist/2020.js';
import { read } from 'aura-player/compiler';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { SAMPLES } from '../src/formats/testing/samples.js';
import { expect, test } from './testing/fixtures.js';
import { blocksOf, song } from './testing/pages.js';

const CASES = '../shared/cases';
const NO_CASES = 'There is no ../shared folder.';
const flatten = (nodes) => nodes.flatMap((node) => [node, ...flatten(node.children)]);

for (const [format, text] of Object.entries(SAMPLES)) {
  test(`${format} plays from a file with no extension, and loads no other reader`, async ({
    page,
    show,
    site,
  }) => {
    site.routes['/text'] = text;
    await show('<aura-player src="tone.wav" timeline="text" autoplay></aura-player>');
    await expect(page.locator('[aria-current="true"]').first()).toContainText(/tide|café/i);
    expect(page.workers()).toHaveLength(1);
    const loaded = site.requests
      .filter((path) => path.endsWith('.js'))
      .map((path) => readFileSync(`dist${path}`, 'utf8'))
      .join();
    const marks = {
      ttml: 'dropNTSC',
      ass: 'playresx',
      ultrastar: 'DUETSINGER',
      sami: 'This SYNC has no',
      srv3: 'older srv2',
      lyricsfile: 'no Lyricsfile',
      textgrid: 'IntervalTier',
      vtt: 'viewportanchor',
      aura: 'inheritance-cycle',
    };
    expect(Object.keys(marks).filter((key) => loaded.includes(marks[key]))).toEqual(
      format in marks ? [format] : [],
    );
  });
}

test('the encoding is guessed in the worker, and the attribute overrides it', async ({
  page,
  show,
  site,
}) => {
  site.routes['/a.lrc'] = Buffer.concat([Buffer.from('[00:00]'), Buffer.from('c4e3bac3', 'hex')]);
  const player = await show('<aura-player src="tone.wav" timeline="a.lrc"></aura-player>');
  await expect(page.getByRole('button', { name: '你好' })).toBeVisible();
  await player.evaluate((element) => (element.encoding = 'windows-1252'));
  await expect(page.getByRole('button', { name: 'ÄãºÃ' })).toBeVisible();
});

test('an AURA file on a server inherits the LRC beside it', async ({ page, show, site }) => {
  site.routes['/a/song.lrc'] = '[00:00.20]Tide turns';
  site.routes['/a/song.aura'] =
    '>> song.lrc\nsupport::\n  events::\n    go::\n      trigger -> @line/one\n      signal -> lights::dim(1)';
  await show('<aura-player src="tone.wav" timeline="a/song.aura" autoplay></aura-player>');
  await expect
    .poll(() => page.evaluate(() => window.log))
    .toEqual(expect.arrayContaining(['+section/one/line/one', '+support/event/go']));
});

test("the manual's tracks give captions in two languages, and one added later a third", async ({
  page,
  show,
  site,
}) => {
  const cue = (text) => `00:00:00.000 --> 00:00:09.000\n${text}\n`;
  Object.assign(site.routes, {
    '/film.webm': readFileSync('components/fixtures/picture.webm'),
    '/film.en.vtt': `WEBVTT\n\n${cue('Hello')}`,
    '/film.fr.srt': cue('Bonjour'),
    '/de.srt': cue('Hallo'),
  });
  const player = await show(blocksOf('docs/formats.md', 'html')[0]);
  const captions = page.locator('aura-captions');
  await expect(captions.getByText('Bonjour')).toBeVisible();
  await player.evaluate((element) => (element.translation = ''));
  await expect(captions.getByText('Hello')).toBeVisible();
  await player.evaluate((element) => {
    for (const [srclang, src] of [
      ['de', 'de.srt'],
      ['es', 'missing.srt'],
    ])
      element.append(Object.assign(document.createElement('track'), { srclang, src }));
    element.translation = 'de';
  });
  await expect(captions.getByText('Hallo')).toBeVisible();
  expect(await page.evaluate(() => window.errors)).toEqual([]);
});

test('the player takes the JSON form as an object, and names the path of a fault', async ({
  page,
  show,
}) => {
  const player = await show('<aura-player src="tone.wav"></aura-player>');
  await player.evaluate((element, document) => (element.timeline = document), song.document);
  await expect(page.getByRole('button', { name: 'Morning spills on sleepy hills' })).toBeVisible();
  await player.evaluate(
    (element) =>
      (element.timeline = {
        ...element.timeline,
        nodes: [{ ...element.timeline.nodes[0], start: '4' }],
      }),
  );
  await expect
    .poll(() => page.evaluate(() => window.errors))
    .toEqual([expect.stringMatching(/^invalid-source: .*nodes\[0\]\.start should be number/)]);
});

test('the published JSON Schema accepts a document, and refuses wrong ones', () => {
  const accepts = new Ajv().compile(JSON.parse(readFileSync('dist/timeline.schema.json', 'utf8')));
  const [node] = song.document.nodes;
  const changes = [
    {},
    { class: 'lyric' },
    { start: '4' },
    { fields: { a: [null] } },
    { children: [{ path: 'a' }] },
  ];
  expect(accepts(song.document)).toBe(true);
  expect(
    changes.map((change) => accepts({ ...song.document, nodes: [{ ...node, ...change }] })),
  ).toEqual([true, false, false, false, false]);
});

/** Files in which we read cues that Chromium does not, on purpose. */
const ACCEPTS_MORE = {
  // Times with commas, as in a renamed SRT file.
  'file-timings-garbage.vtt': ['0.000 1.000 invalid'],
};

test("WebVTT's times and text agree with Chromium's own parser", async ({ page, show, site }) => {
  test.skip(!existsSync(CASES), NO_CASES);
  await show('');
  const tidy = (text) =>
    text
      .replace(/[ \t\f\v]+/g, ' ')
      .replace(/ ?\n[\n ]*/g, '\n')
      .trim();
  const names = readdirSync(`${CASES}/wpt-webvtt`);
  expect(names.length).toBeGreaterThan(40);
  for (const name of names) {
    const bytes = (site.routes[`/${name}`] = readFileSync(`${CASES}/wpt-webvtt/${name}`));
    const cues = await page.evaluate(async (src) => {
      const track = document
        .createElement('video')
        .appendChild(Object.assign(document.createElement('track'), { src }));
      track.track.mode = 'hidden';
      await new Promise((done) => (track.onload = track.onerror = done));
      return [...track.track.cues].map((cue) => {
        const html = cue.getCueAsHTML();
        for (const reading of html.querySelectorAll('rt')) reading.remove();
        return [cue.startTime, cue.endTime, html.textContent];
      });
    }, name);
    // A cue that could never show is no line.
    const theirs = cues
      .filter(([start, end, text]) => end >= start && text.trim())
      .map(([start, end, text]) => `${start.toFixed(3)} ${end.toFixed(3)} ${tidy(text)}`);
    const { document } = await read(bytes, { name });
    const ours = flatten(document.nodes)
      .filter(({ type }) => type === 'line')
      .map(({ start, end, text }) => `${start.toFixed(3)} ${end.toFixed(3)} ${text}`);
    expect.soft(ours.sort(), name).toEqual([...theirs, ...(ACCEPTS_MORE[name] ?? [])].sort());
  }
});

test('every shared case of files that people have shows its first line', async ({
  page,
  show,
  site,
}) => {
  test.skip(!existsSync(CASES), NO_CASES);
  const folder = `${CASES}/import-more`;
  const names = readdirSync(folder).filter((name) => !/\.expected\.json$|^README/.test(name));
  expect(names).toHaveLength(31);
  const player = await show('<aura-player src="tone.wav" autoplay loop></aura-player>');
  await page.evaluate(() => {
    const player = document.querySelector('aura-player');
    player.addEventListener('aura-enter', ({ detail }) =>
      (window.entered ??= []).push(detail.node),
    );
  });
  for (const name of names) {
    site.routes[`/${name}`] = readFileSync(`${folder}/${name}`);
    const answer = readFileSync(`${folder}/${name.replace(/\.\w+$/, '.expected.json')}`, 'utf8');
    const [{ start, text, words }] = JSON.parse(answer).lines;
    await player.evaluate(
      async (element, [timeline, start]) => {
        element.timeline = timeline;
        await element.engine.ready;
        window.entered = [];
        // The line begins just after the playhead, wherever in the song it stands.
        element.currentTime = 1;
        element.offset = 1.1 - start / 1000;
      },
      [name, start],
    );
    await expect
      .poll(
        () => page.evaluate(() => window.entered.find(({ type }) => type === 'line')?.text),
        name,
      )
      .toContain(text ?? words[0].text);
    await expect(page.locator('[aria-current="true"]').first(), name).toBeVisible();
  }
  expect(await page.evaluate(() => window.errors)).toEqual([]);
});

test('a real UltraStar song plays in time by syllable', async ({ page, show, site }) => {
  test.skip(!existsSync(CASES), NO_CASES);
  for (const name of ['audio.ogg', 'song.txt'])
    site.routes[`/${name}`] = readFileSync(`${CASES}/real/on-the-run/${name}`);
  // The times of the first line's notes, from the format's own formula.
  const text = String(site.routes['/song.txt']);
  const [bpm, gap] = ['BPM', 'GAP'].map((key) =>
    Number(new RegExp(`#${key}:(.*)`).exec(text)[1].replace(',', '.')),
  );
  const notes = [...text.split(/^- /m)[0].matchAll(/^[:*] (\d+) \d+ \S+ (.*)/gm)].map(
    ([, beat, syllable]) => [syllable.trim(), Math.round(gap + (beat * 15_000) / bpm) / 1000],
  );
  const player = await show('<aura-player src="audio.ogg" timeline="song.txt"></aura-player>');
  await player.evaluate(
    async (element, from) => {
      window.sung = [];
      element.addEventListener(
        'aura-enter',
        ({ detail: { node } }) =>
          'pitch' in node.fields &&
          window.sung.push([node.text, node.start, element.currentTime >= node.start - 1e-6]),
      );
      await element.engine.ready;
      element.currentTime = from;
      await element.play();
    },
    gap / 1000 - 0.5,
  );
  await expect
    .poll(() => page.evaluate((count) => window.sung.slice(0, count), notes.length))
    .toEqual(notes.map((note) => [...note, true]));
  await expect(page.locator('[aria-current="true"]')).toHaveCount(1);
});
