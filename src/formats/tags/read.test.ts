import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { read, write } from '../../compiler/index.js';
import { embeddedImage } from '../../document/embedded-image.js';
import { workspace } from '../../toolchain/testing/workspace.js';
import { imported } from '../testing/lines.js';
import {
  comments,
  COVER,
  flac,
  frame,
  id3,
  join,
  latin1,
  LRC,
  mpegFrames,
  picture,
  PNG,
  SONGS,
  u32,
  utf16,
} from './testing/audio-files.js';

const LINES = ['1-4 Pears fall upward', '4-6 Nets wait'];
const chaptersOf = ({ nodes }) =>
  nodes
    .filter(({ type }) => type === 'chapter')
    .map(({ start, fields }) => `${start} ${fields.name}`);
const sylt = (language, format, entries, version = 4) =>
  frame(
    version,
    version === 2 ? 'SLT' : 'SYLT',
    0,
    language,
    format,
    1,
    0,
    Object.entries(entries).map(([time, text]) => join(latin1(text), 0, u32(+time))),
  );

test.each(Object.keys(SONGS))('%s gives its lyrics, chapters, title and cover', async (kind) => {
  const { document, meta, lines, warnings } = await imported(SONGS[kind](1000));
  expect({ lines, warnings }).toEqual({ lines: LINES, warnings: [] });
  expect(chaptersOf(document)).toEqual(['0 One', '5 Twö']);
  expect(meta).toMatchObject({ name: 'Tide', cover: COVER });
});

test('SYLT syllables make words, in MPEG frames too, and win over untimed lyrics', async () => {
  const entries = { 50: 'Pears', 75: ' up', 100: 'ward', 125: '\nNets', 150: ' wait', 175: '' };
  const tag = id3(4, [frame(4, 'USLT', 3, 'eng\0Plain'), sylt('eng', 1, entries)]);
  expect((await imported(join(tag, mpegFrames(2)))).lines).toEqual([
    '1.2-3 Pears upward [1.2-1.8 Pears | 1.8-3 upward [1.8-2.4 up | 2.4-3 ward]]',
    '3-4.2 Nets wait [3-3.6 Nets | 3.6-4.2 wait]',
  ]);
});

test.each(['', '\n'])('SYLT lines that begin with %j are lines, in ID3v2.2 too', async (lead) => {
  const entries = { 1000: `${lead}Pears fall upward`, 4000: `${lead}Nets wait`, 6000: lead };
  const { lines, meta } = await imported(
    id3(2, [frame(2, 'TT2', 0, latin1('Café')), sylt('eng', 2, entries, 2)]),
  );
  expect([lines, meta.name]).toEqual([LINES, 'Café']);
});

test('an unsynchronised tag reads like a plain one', async () => {
  const frames = frame(3, 'TXXX', 1, utf16('LYRICS'), utf16(LRC));
  const stored = join([...frames].flatMap((byte) => (byte === 0xff ? [byte, 0] : byte)));
  expect((await imported(id3(3, [stored], 0x80))).lines).toEqual(LINES);
});

test('lyrics in another language are a translation only where their times agree', async () => {
  const { meta, translations, warnings } = await imported(
    id3(4, [
      frame(4, 'USLT', 3, 'eng\0', LRC),
      sylt('ger', 2, { 1000: 'Birnen fallen aufwärts', 4050: 'Netze warten' }),
      sylt('fra', 2, { 2500: 'Un autre chant' }),
    ]),
  );
  expect(meta.lang).toBe('en');
  expect(translations.map((each) => each.replace(/ @\S+/, ''))).toEqual([
    'de Birnen fallen aufwärts',
    'de Netze warten',
  ]);
  expect(warnings).toEqual(['other-lyrics']);
});

test('lyrics with no times are kept as untimed lines', async () => {
  const { lines, warnings } = await imported(flac([4, comments('UNSYNCEDLYRICS=Pears\r\nNets')]));
  expect([lines, warnings]).toEqual([
    ['undefined-undefined Pears', 'undefined-undefined Nets'],
    [],
  ]);
});

test('a file with no lyrics says so, and gives what it has', async () => {
  const { meta, warnings } = await imported(
    flac([4, comments('TITLE=Tide', 'ARTIST=Ana', 'ARTIST=Bo')], [6, picture(PNG)]),
  );
  expect(meta).toMatchObject({ name: 'Tide', creator: ['Ana', 'Bo'], cover: COVER });
  expect(warnings).toEqual(['no-lyrics']);
  expect((await imported(mpegFrames(2))).warnings).toEqual(['no-lyrics']);
});

test('only a raster image within the bound is a cover, whatever type is declared', async () => {
  const svg = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>');
  for (const image of [svg, join(PNG, Buffer.alloc(4 * 2 ** 20))]) {
    const { meta, warnings } = await imported(
      flac([4, comments(`LYRICS=${LRC}`)], [6, picture(image)]),
    );
    expect([meta.cover, warnings]).toEqual([undefined, ['bad-cover']]);
  }
  for (const type of ['image/png', 'image/svg+xml'])
    expect(embeddedImage(`data:${type};base64,${svg.toString('base64')}`)).toBeUndefined();
  expect(embeddedImage(COVER)).toBe(COVER);
});

test.each(['aura', 'json'])('the cover survives a conversion to %s', async (format) => {
  const { text } = await write((await imported(SONGS.mp3(0))).document, format);
  expect((await read(text, { name: `song.${format}` })).document.meta.cover).toBe(COVER);
});

test('the command reads a book beyond the source limit, also where a source inherits it', async () => {
  const folder = await mkdtemp(`${tmpdir()}/aura-tags-`);
  onTestFinished(() => rm(folder, { recursive: true }));
  writeFileSync(`${folder}/book.m4a`, SONGS.m4a(0));
  truncateSync(`${folder}/book.m4a`, 300 * 2 ** 20);
  writeFileSync(`${folder}/own.aura`, '>> book.m4a\n');
  for (const name of ['book.m4a', 'own.aura']) {
    const { err } = await workspace().aura([
      'convert',
      `${folder}/${name}`,
      '--to',
      'json',
      '-o',
      `${folder}/${name}.json`,
    ]);
    expect(err).toBe('');
    const document = JSON.parse(readFileSync(`${folder}/${name}.json`, 'utf8'));
    expect([chaptersOf(document), document.meta.cover]).toEqual([['0 One', '5 Twö'], COVER]);
  }
});

const legacyTag = (title, lyrics) =>
  join(
    id3(3, [frame(3, 'TIT2', 0, title), frame(3, 'USLT', 0, 'eng', 0, '[00:01.00]', lyrics)]),
    mpegFrames(2),
  );
const hex = (digits) => Buffer.from(digits, 'hex');

test.each([
  [
    'GBK',
    '门',
    hex('c3c5'),
    '我们在海边等着风来',
    hex('ced2c3c7d4dabaa3b1dfb5c8d7c5b7e7c0b4'),
    ['encoding-guessed'],
  ],
  [
    'Windows-1251',
    'Море',
    hex('cceef0e5'),
    'Лодка спит у берега',
    hex('cbeee4eae020f1efe8f220f320e1e5f0e5e3e0'),
    ['encoding-guessed'],
  ],
  ['UTF-8', 'Море', hex('d09cd0bed180d0b5'), 'Café', hex('436166c3a9'), []],
  ['Latin-1', 'Été', hex('c974e9'), 'Björn på kajen', hex('426af6726e2070e5206b616a656e'), []],
])(
  'ID3 text that is declared as Latin-1 may be %s',
  async (_, title, titleBytes, line, lineBytes, expected) => {
    const { meta, lines, warnings } = await imported(legacyTag(titleBytes, lineBytes));
    expect(meta.name).toBe(title);
    expect(lines).toEqual([expect.stringContaining(` ${line}`)]);
    expect(warnings).toEqual(expected);
  },
);

test('the encoding of ID3 text can be named', async () => {
  const { meta, warnings } = await imported(legacyTag(hex('e9'), 'a'), {
    encoding: 'windows-1251',
  });
  expect([meta.name, warnings]).toEqual(['й', []]);
});
