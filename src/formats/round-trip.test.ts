import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { read, write } from '../compiler/index.js';
import { CASES, NO_CASES } from '../compiler/testing/folders.js';
import { workspace } from '../toolchain/testing/workspace.js';
import { imported } from './testing/lines.js';
import { SAMPLES } from './testing/samples.js';

test.each(['vtt', 'ttml'])('%s keeps ruby and exact placement', async (format) => {
  const { document, fields, lines } = await imported(
    SAMPLES.vtt.replace('line:10%', 'line:10% position:20% size:50%'),
  );
  const back = await imported((await write(document, format)).text);
  expect([back.lines, back.fields[0]]).toEqual([lines, fields[0]]);
});

test('ttml keeps backing vocals and song parts', async () => {
  const { document } = await imported(SAMPLES.ttml);
  expect((await imported((await write(document, 'ttml')).text)).document.nodes).toEqual(
    document.nodes,
  );
});

const SONG = readFileSync('public/song/song.aura');

test('a warning names what the target cannot hold', async () => {
  const [{ message }] = (await write((await read(SONG)).document, 'srt')).diagnostics;
  for (const what of [
    'word times',
    'phonemes',
    'speakers',
    'backing vocals',
    'translations',
    'events',
    'chapters',
    'slots',
    'the title',
  ])
    expect(message).toContain(what);
});

describe('written AURA', () => {
  test('is tidy, with ordinal labels', async () => {
    const { text } = await write(
      (await imported('[ti:Quay]\n[ar:Us]\n[00:01]<00:01>Say <00:02>"hi"<01:03.5>\n')).document,
      'aura',
    );
    expect(text).toBe(`schema::
  kind -> audio::music

manifest::
  name    -> "Quay"
  creator -> Us

section/one::
  lines::
    line/one::
      text -> "Say \\"hi\\""
      time -> 1s~1m3.5s
      words::
        word/one::
          text -> "Say"
          time -> 1s~2s
        word/two::
          text -> "\\"hi\\""
          time -> 2s~1m3.5s

`);
  });

  test.each([...Object.entries(SAMPLES), ['the demo song', SONG]])(
    'reads back as the very document, from %s, under --strict',
    async (_, source) => {
      const { document } = await imported(source);
      const back = await imported((await write(document, 'aura')).text, { strict: true });
      expect([back.document, back.warnings]).toEqual([document, []]);
    },
  );

  test('reads back as the very document, from the shared project', async ({ skip }) => {
    if (!existsSync(CASES)) skip(NO_CASES);
    const { aura } = workspace();
    const file = `${CASES}/aura/lantern/tracks/tl1n2t3.aura`;
    await aura(['convert', file, '--to', 'aura', '-o', 'tl1n2t3.aura']);
    const [back, own] = [
      await aura('convert tl1n2t3.aura --to json'),
      await aura(['convert', file, '--to', 'json']),
    ];
    expect(JSON.parse(back.out)).toEqual(JSON.parse(own.out));
  });
});

test.each(['lrc', 'elrc', 'srt', 'vtt', 'ass'])(
  'the warning for %s says that backing vocals become ordinary lines, as they do',
  async (format) => {
    const { text, diagnostics } = await write((await imported(SAMPLES.ttml)).document, format);
    expect((await imported(text)).lines.at(-1)).toContain('(oh)');
    expect(diagnostics[0].message).toMatch(/\. It writes backing vocals as ordinary lines\./);
    expect(diagnostics[0].message).not.toMatch(/leaves out: [^.]*backing/);
  },
);
