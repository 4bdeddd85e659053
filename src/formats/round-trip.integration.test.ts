// Random documents, written in each format and read back.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { documents } from '../binary/testing/documents.js';
import { read, write } from '../compiler/index.js';
import { Report, SourceText } from '../document/report.js';
import { Composer } from './cues/composer.js';
import { toDocument } from './cues/to-document.js';
import { brief, imported, linesOf } from './testing/lines.js';

/** Text that each format could take for its own markup. No two pieces of a line are alike. */
const PIECES = [
  'tide',
  'Café',
  '<i>',
  '</b>',
  '&amp;',
  '&',
  '{\\an8}',
  '\\N',
  '[00:01]',
  '<00:01.000>',
  '-->',
  'M:',
  '"',
  '##',
  '|',
  '@x',
  '7',
  'a,b',
  'ש',
  '👩‍👧',
  ']]>',
  'WEBVTT',
];

const cue = fc.record({
  gap: fc.nat(900),
  pieces: fc.uniqueArray(
    fc.record({
      text: fc.constantFrom(...PIECES),
      joint: fc.constantFrom(' ', ' ', '', '\n'),
      pause: fc.nat(2),
      length: fc.integer({ min: 1, max: 90 }),
    }),
    { minLength: 2, maxLength: 6, selector: ({ text }) => text },
  ),
  timed: fc.boolean(),
  italic: fc.boolean(),
  speaker: fc.constantFrom(undefined, 'Pilot', 'R&B <2>'),
  anchor: fc.constantFrom(undefined, 'top'),
  translation: fc.constantFrom(undefined, 'la <mer> & "moi"'),
});

/** `unit` is the smallest step of time, in milliseconds. */
function documentOf(drafts, holds, unit) {
  let clock = 0;
  const cues = drafts.map(({ gap, pieces, timed, italic, speaker, anchor, translation }) => {
    const composer = new Composer();
    const start = (clock += gap * unit);
    composer.italic = italic && holds.includes('italics');
    for (const { text, joint, pause, length } of pieces) {
      const times = { start: (clock += pause * unit), end: (clock += length * unit) };
      if (timed && holds.includes('words')) composer.begin(times);
      composer.add(text + (joint === '\n' && !holds.includes('breaks') ? ' ' : joint));
    }
    return {
      ...composer.finish(),
      ...{ offset: 0, start, end: clock },
      speaker: holds.includes('speakers') ? speaker : undefined,
      fields: anchor && holds.includes('anchor') ? { anchor } : {},
      translations:
        translation && holds.includes('translations') ? [{ locale: 'und', text: translation }] : [],
    };
  });
  return toDocument(
    { meta: { id: 'file', kind: 'audio::music' }, cues },
    new SourceText('a', ''),
    new Report(),
  );
}

const essence = (document) => ({
  lines: linesOf(document).map((line) => [brief(line), line.fields.italic, line.fields.anchor]),
  translations: document.nodes
    .filter((node) => node.class === 'translation')
    .map(({ start, text }) => [start, text]),
});

test.each([
  ['lrc', 'translations', 1],
  ['elrc', 'words translations', 1],
  ['srt', 'italics breaks anchor', 1],
  ['vtt', 'words italics breaks speakers anchor', 1],
  ['ass', 'words italics breaks speakers anchor', 10],
  ['ttml', 'words italics breaks speakers anchor translations', 1],
  ['aura', 'words italics breaks speakers anchor translations', 1],
  ['json', 'words italics breaks speakers anchor translations', 1],
])('%s keeps, and warns of none of: %s', async (format, holds, unit) => {
  const property = fc.asyncProperty(
    fc.array(cue, { minLength: 1, maxLength: 6 }),
    async (drafts) => {
      const document = documentOf(drafts, holds, unit);
      const { text, diagnostics } = await write(document, format);
      const back = await imported(text);
      expect(essence(back.document), text).toEqual(essence(document));
      expect(back.warnings, text).toEqual([]);
      expect(
        diagnostics.filter(({ message }) => !message.endsWith(': the languages of translations.')),
      ).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 150 });
});

test('any document goes to JSON and back unchanged', async () => {
  const property = fc.asyncProperty(documents, async (document) => {
    expect((await read((await write(document, 'json')).text)).document).toEqual(document);
  });
  await fc.assert(property, { seed: 5, numRuns: 25 });
});
