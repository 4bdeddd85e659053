// The recordings are those of the demo song's synthesizer, which knows when each phoneme sounds.
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { read, write } from '../../compiler/index.js';
import { loadModelFile, readAudio } from '../node/index.js';
import { linesIn, lrcOf, recording, VERSE } from '../testing/singing.js';
import { SENTENCES, SPEECH, STARTS } from '../testing/speech.js';
import { align } from './align.js';
import { filledIn, widened, withRoom } from './bounds.js';
import { posteriorsOf } from './lines/lattice.js';
import { sentencesOf } from './speech/sentences.js';

const options = { loadFile: loadModelFile, language: 'en' };
const documentOf = async (text, name = 'a.lrc') => (await read(text, { name })).document;
const flat = (node) => [node, ...node.children.flatMap(flat)];

function shareWithin(document, seconds) {
  const truth = VERSE.flatMap(({ words }) => words.slice(1));
  const found = linesIn(document).flatMap(({ children }) => children.slice(1));
  expect(found).toHaveLength(truth.length);
  return (
    found.filter(({ start }, i) => Math.abs(start - truth[i].start / 1000) <= seconds).length /
    truth.length
  );
}

describe('lines with times', () => {
  let given, result;
  const shares = [];
  beforeAll(async () => {
    given = await documentOf(lrcOf(VERSE));
    result = await align(given, recording(), { ...options, onProgress: (s) => shares.push(s) });
  }, 60_000);

  it('puts the words where they are sung', () => {
    expect(result).toMatchObject({ mismatched: false, warnings: [] });
    expect(shareWithin(result.document, 0.1)).toBeGreaterThan(0.8);
  });

  it('nests phonemes in syllables in words, each inside its parent and in order', () => {
    const [word] = linesIn(result.document)[0].children;
    expect(word.children.map(({ text }) => text).join('')).toBe('Morning');
    expect(flat(word).flatMap(({ type, text }) => (type === 'phoneme' ? text : []))).toEqual([
      'm',
      'ɔ',
      'ɹ',
      'n',
      'ɪ',
      'ŋ',
    ]);
    for (const { start, end, children } of linesIn(result.document).flatMap(flat)) {
      const times = [start, ...children.flatMap((child) => [child.start, child.end]), end];
      expect(times).toEqual(times.toSorted((a, b) => a - b));
      expect(end).toBeGreaterThan(start);
    }
  });

  it('keeps the lines as they were, and leaves the given document alone', () => {
    const heads = (document) =>
      linesIn(document).map(({ path, start, end, text }) => [path, start, end, text]);
    expect(heads(result.document)).toEqual(heads(given));
    expect(linesIn(given)[0]).toMatchObject({ children: [], fields: {} });
  });

  it('gives a document that reads back from AURA with no warning', async () => {
    const { text } = await write(result.document, 'aura');
    const again = await read(text, { name: 'a.aura', strict: true });
    expect(again.diagnostics).toEqual([]);
    expect(again.document.nodes).toEqual(result.document.nodes);
  });

  it('reports progress that never falls and ends at 1', () => {
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  it('leaves word times alone unless told, and then keeps what the words carry', async () => {
    const timed = structuredClone(result.document);
    const word = linesIn(timed)[0].children[1];
    const { start } = word;
    Object.assign(word, { start: start + 0.2, annotations: ['sic'], fields: { pitch: 7 } });
    expect((await align(timed, recording(), options)).document).toEqual(timed);
    const again = await align(timed, recording(), { ...options, overwrite: true });
    expect(linesIn(again.document)[0].children[1]).toMatchObject({
      start,
      annotations: ['sic'],
      fields: { pitch: 7 },
    });
  });
});

it('finds the words when every line time is late, and moves the lines to hold them', async () => {
  const late = await documentOf(lrcOf(VERSE, 0.45));
  const { document, warnings } = await align(late, recording(), options);
  expect(warnings.join()).toContain('line times are loose');
  expect(shareWithin(document, 0.15)).toBeGreaterThan(0.8);
  expect(linesIn(document)[1].start).toBeCloseTo(VERSE[1].start / 1000, 0);
  expect(linesIn(document)[0].end).toBe(linesIn(document)[1].start);
});

it("gives a last line whose end is a guess the room that the others' pace needs", () => {
  const line = (start, end, count) => ({ start, end, words: [{ syllables: Array(count) }] });
  const lines = [line(0, 2, 4), line(2, 4, 4), line(4, 12, 20)];
  expect(withRoom(lines)).toEqual(lines);
  expect(withRoom(lines.with(2, { ...lines[2], isOpenEnded: true }))[2].end).toBe(24);
});

it('spreads a line that lies beyond the recording, and marks it', async () => {
  const given = await documentOf(`${lrcOf(VERSE)}\n[05:00.00]Nobody sings this`);
  const { document, lines, warnings } = await align(given, recording(), options);
  expect(lines.filter(({ estimated }) => estimated)).toMatchObject([{ start: 300, confidence: 0 }]);
  expect(linesIn(document).at(-1).fields).toEqual({ estimated: true, confidence: 0 });
  expect(
    linesIn(document)
      .at(-1)
      .children.map(({ text }) => text),
  ).toEqual(['Nobody', 'sings', 'this']);
  expect(warnings).toEqual(['The recording ends before 1 of the 5 lines begin.']);
});

it.each([
  ['silence', () => ({ sampleRate: 8000, channels: [new Float32Array(8000 * 22)] })],
  [
    'the song backwards',
    () => ({ ...recording(), channels: recording().channels.map((each) => each.toReversed()) }),
  ],
])('notices that %s does not hold the text', async (_, sound) => {
  const { mismatched, lines } = await align(await documentOf(lrcOf(VERSE)), sound(), options);
  expect(mismatched).toBe(true);
  expect(lines.map(({ estimated }) => estimated)).toEqual([true, true, true, true]);
});

it('spreads a language that it cannot pronounce, with a warning', async () => {
  const given = await documentOf('[00:01.00]שלום עולם\n[00:03.00]');
  const { document, warnings } = await align(given, recording(), { ...options, language: 'he' });
  expect(warnings.join()).toContain('no pronunciation for the language "he"');
  expect(linesIn(document)[0].children).toMatchObject([{ start: 1 }, { text: 'עולם' }]);
});

it('stops when it is told to', async () => {
  const controller = new AbortController();
  const onProgress = () => controller.abort();
  const work = align(await documentOf(lrcOf(VERSE)), recording(), {
    ...options,
    signal: controller.signal,
    onProgress,
  });
  await expect(work).rejects.toMatchObject({ name: 'AbortError' });
});

it('names the file of a damaged model', async () => {
  const loadFile = async (path) =>
    (await loadModelFile(path)).subarray(0, path.endsWith('means') ? 999 : undefined);
  await expect(
    align(await documentOf(lrcOf(VERSE)), recording(), { ...options, loadFile }),
  ).rejects.toThrow(/\/means is damaged: it is cut short/);
});

describe('a text with no times', () => {
  it.each([
    ['as it is read', SENTENCES, STARTS],
    [
      'past a sentence that is not read',
      SENTENCES.toSpliced(2, 0, 'Figure 3 shows a specimen.'),
      STARTS,
    ],
    ['after words that it does not have', SENTENCES.slice(1), STARTS.slice(1)],
  ])('is found in speech %s', async (_, sentences, starts) => {
    const { lines } = await align(sentences.join(' '), await readAudio(SPEECH), options);
    expect(lines.map(({ text }) => text)).toEqual(sentences);
    const heard = lines.filter(({ estimated }) => !estimated);
    expect(heard).toHaveLength(starts.length);
    heard.forEach(({ start }, i) => expect(Math.abs(start - starts[i])).toBeLessThan(0.1));
  });

  it.each([
    ['a song', VERSE.map(({ lyric }) => lyric.replaceAll('-', '')).join('\n'), recording],
    [
      'other speech',
      'Quarterly figures exceeded expectations. Shareholders objected.',
      () => readAudio(SPEECH),
    ],
  ])('is refused for %s, with the way to make line times', async (_, text, open) => {
    await expect(align(text, await open(), options)).rejects.toThrow(
      /line times are needed.*tap to sync/,
    );
  });

  it('is cut into sentences across wrapped rows, and not at a title', () => {
    const rows = [
      'Chapter One',
      'Mr. Vale came down to the harbour before it was',
      'light. "Is it you?" Nobody answered.',
    ];
    expect(sentencesOf(rows)).toEqual([
      'Chapter One',
      'Mr. Vale came down to the harbour before it was light.',
      '"Is it you?"',
      'Nobody answered.',
    ]);
    for (const sentences of [
      ['"Is it you?" she asked.', 'Capt. Vale read No. 5, e.g. The Ferry.'],
      ['« Personne ne vient ! » dit M. Dupont.', '« Il pleut. »', 'Le vent tourne.'],
      ['1. Es regnet, z. B. am 3. Mai.', 'Dann nicht.'],
    ])
      expect(sentencesOf([sentences.join(' ')])).toEqual(sentences);
    expect(sentencesOf(['tide turns', 'ropes go slack'])).toHaveLength(2);
    expect(sentencesOf(['潮が変わる。船が出る。'])).toEqual(['潮が変わる。', '船が出る。']);
    expect(sentencesOf(['la '.repeat(200).trim()])).toHaveLength(3);
  });

  it('gives the sentences that were not found the time between the others', () => {
    const sentence = [{ syllables: [{}, {}] }];
    const found = [{ start: 1, end: 2 }, undefined, undefined, { start: 2.5, end: 4 }, undefined];
    expect(
      filledIn(
        found.map(() => sentence),
        found,
        9,
      ).map(({ start }) => start),
    ).toEqual([1, 2, 2.25, 2.5, 4]);
  });
});

it('moves the joint of two lines only as far as their words need', () => {
  const given = [0, 2, 4].map((start) => ({ start, end: start + 2 }));
  const heard = [
    { start: 0.3, end: 2.2 },
    { start: 2.4, end: 3.5 },
    { start: 3.7, end: 5 },
  ];
  expect(widened(given, heard)).toEqual([
    { start: 0, end: 2.2 },
    { start: 2.2, end: 3.7 },
    { start: 3.7, end: 6 },
  ]);
});

it('gives the likelihood that summing over every segmentation does', () => {
  const chances = (length) =>
    fc.array(fc.integer({ min: 1, max: 9 }), { minLength: length, maxLength: length });
  const segment = fc.record({ fits: chances(7), durations: chances(4) });
  fc.assert(
    fc.property(
      fc.array(segment, { minLength: 1, maxLength: 3 }),
      chances(7),
      chances(7),
      (segments, opening, closing) => {
        const from = (at, i) =>
          at >= 7
            ? 0
            : i === segments.length
              ? closing[at]
              : segments[i].durations.reduce(
                  (sum, chance, length) =>
                    sum +
                    segments[i].fits.slice(at, at + length).reduce((a, b) => a * b, chance) *
                      from(at + length, i + 1),
                  0,
                );
        const total = opening.reduce((sum, chance, at) => sum + chance * from(at, 0), 0);
        const found = posteriorsOf(
          segments,
          Float64Array.from(opening),
          Float64Array.from(closing),
        );
        expect(found.logLikelihood).toBeCloseTo(Math.log(total), 9);
        expect(found.starts[0][2]).toBeCloseTo((opening[2] * from(2, 0)) / total, 9);
      },
    ),
    { seed: 16, numRuns: 40 },
  );
});
