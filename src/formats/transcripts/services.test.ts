import { describe, expect, test } from 'vitest';
import { imported } from '../testing/lines.js';

const open = (json) => imported(typeof json === 'string' ? json : JSON.stringify(json));

const TIDE = '1-3 Tide turns. [1-2 Tide | 2-3 turns.]';
const by = (speaker) => TIDE.replace(' [', ` @${speaker} [`);
/** The words of TIDE, as `make` writes them. */
const tide = (make) => [make('Tide', 1, 2), make('turns.', 2, 3)];
const CROSSTALK = [by('Channel 1'), '1.5-2 Oh @Channel 2 [1.5-2 Oh]'];

const plain = (word, start, end) => ({ word, start, end });
const cpp = (text, from, to) => ({ text, offsets: { from: from * 1000, to: to * 1000 } });
const scribe = (text, start, end, type = 'word') => ({ text, start, end, type });
const assembly = (text, start, end) => ({
  text,
  start: start * 1000,
  end: end * 1000,
  confidence: 1,
});
const deepgram = (text, start, end) => ({
  ...plain(text.toLowerCase(), start, end),
  punctuated_word: text,
});
const channel = (words, more = {}) => ({ alternatives: [{ words, ...more }] });
const aws = (content, start?, end?) => ({
  type: start ? 'pronunciation' : 'punctuation',
  start_time: start?.toFixed(1),
  end_time: end?.toFixed(1),
  alternatives: [{ content }],
});
const AWS_ITEMS = [aws('Tide', 1, 2), aws('turns', 2, 3), aws('.')];
const awsJob = (results) => ({
  jobName: 'a',
  status: 'COMPLETED',
  results: { transcripts: [], ...results },
});
const SENTENCE = { ...assembly('Tide turns.', 1, 3), words: tide(assembly) };

test.each([
  [
    'a plain list',
    [
      { start: 1, end: 2, text: 'Tide' },
      { start: 2, end: 3, text: 'Quay' },
    ],
    ['1-2 Tide', '2-3 Quay'],
  ],
  [
    'a plain list with clock times',
    [{ start: '00:01:01,5', end: '1:02', text: 'a b' }],
    ['61.5-62 a b'],
  ],
  ['a list of words', tide(plain), [TIDE]],
  [
    'OpenAI, words only',
    { text: 'Tide turns.', segments: null, words: [plain('Tide', 1, 2), plain('turns', 2, 3)] },
    [TIDE],
  ],
  [
    'OpenAI, diarized',
    {
      segments: [{ type: 'transcript.text.segment', start: 1, end: 2, text: 'a b', speaker: 'A' }],
    },
    ['1-2 a b @A'],
  ],
  [
    'faster-whisper, tuples',
    [
      {
        start: 1,
        end: 3,
        text: ' Tide turns.',
        words: tide((text, start, end) => [start, end, ` ${text}`, 0.9]),
      },
    ],
    [TIDE],
  ],
  [
    'Transformers, phrases',
    {
      chunks: [
        { text: ' a b', timestamp: [0, null] },
        { text: ' c d', timestamp: [2, 3] },
      ],
    },
    ['0-2 a b', '2-3 c d'],
  ],
  [
    'Transformers, words',
    {
      chunks: [
        { text: ' a', timestamp: [0, 1] },
        { text: ' b', timestamp: [1, null] },
      ],
    },
    ['0-3.3 a b [0-1 a | 1-3 b]'],
  ],
  [
    'Transformers, Chinese phrases',
    {
      chunks: [
        { text: '渡轮离开了港口', timestamp: [0, 2] },
        { text: '厨师走上了甲板', timestamp: [2, 4] },
      ],
    },
    ['0-2 渡轮离开了港口', '2-4 厨师走上了甲板'],
  ],
  [
    'whisper.cpp, tokens',
    {
      transcription: [
        {
          ...cpp(' Tide turns.', 1, 3),
          tokens: [
            cpp('[_BEG_]', 1, 1),
            cpp(' Tide', 1, 2),
            cpp(' turns', 2, 3),
            cpp('.', 3, 3),
            cpp('[_TT_150]', 3, 3),
          ],
        },
      ],
    },
    [TIDE],
  ],
  [
    'whisper.cpp, -ml 1',
    {
      transcription: [
        cpp('', 0, 1),
        cpp(' Tide', 1, 2),
        cpp(' tur', 2, 2.5),
        cpp('ns', 2.5, 3),
        cpp('.', 3, 4),
      ],
    },
    ['1-3 Tide turns. [1-2 Tide | 2-3 turns. [2-2.5 tur | 2.5-3 ns.]]'],
  ],
  [
    'whisper.cpp, split characters',
    {
      transcription: [
        {
          ...cpp('小港口', 1, 5),
          tokens: [cpp('小', 1, 2), cpp('\ufffd', 2, 3), cpp('\ufffd', 3, 4), cpp('口', 4, 5)],
        },
      ],
    },
    ['1-5 小港口 [1-2 小 | 2-4 港 | 4-5 口]'],
  ],
  [
    'ElevenLabs, a sound',
    {
      words: [
        scribe('(wind)', 0, 1, 'audio_event'),
        scribe(' ', 1, 2, 'spacing'),
        scribe('Oh', 2, 3),
      ],
    },
    ['0-3 (wind) Oh [0-1 (wind) | 2-3 Oh]'],
  ],
  [
    'ElevenLabs, channels',
    { transcripts: [{ words: tide(scribe) }, { words: [scribe('Oh', 1.5, 2)] }] },
    CROSSTALK,
  ],
  [
    'AssemblyAI, words',
    { audio_url: '', status: 'completed', utterances: null, words: tide(assembly) },
    [TIDE],
  ],
  ['AssemblyAI, its words alone', tide(assembly), [TIDE]],
  ['AssemblyAI, sentences', { sentences: [{ ...SENTENCE, speaker: 'B' }] }, [by('B')]],
  ['AssemblyAI, paragraphs', { paragraphs: [SENTENCE] }, [TIDE]],
  [
    'Deepgram, channels',
    { results: { channels: [channel(tide(deepgram)), channel([deepgram('Oh', 1.5, 2)])] } },
    CROSSTALK,
  ],
  [
    'Deepgram, paragraphs',
    {
      results: {
        channels: [
          channel(tide(deepgram), {
            paragraphs: {
              paragraphs: [{ speaker: 0, sentences: [{ text: 'Tide turns.', start: 1, end: 3 }] }],
            },
          }),
        ],
      },
    },
    [by('Speaker 0')],
  ],
  [
    'Deepgram, a stream',
    [
      { is_final: false, channel: channel([deepgram('Tied', 1, 2)]) },
      { is_final: true, channel: channel(tide(deepgram)) },
      { type: 'Metadata' },
    ]
      .map((each) => JSON.stringify(each))
      .join('\r\n'),
    [TIDE],
  ],
  [
    'AWS, speaker labels',
    awsJob({
      items: AWS_ITEMS,
      speaker_labels: { segments: [{ items: [{ start_time: '1.0', speaker_label: 'spk_0' }] }] },
    }),
    [by('spk_0')],
  ],
  [
    'AWS, an opening mark',
    awsJob({ items: [aws('¿'), aws('Ya', 1, 2), aws('?')] }),
    ['1-2 ¿Ya? [1-2 ¿Ya?]'],
  ],
  [
    'AWS, audio segments',
    awsJob({
      items: AWS_ITEMS.map((item, id) => ({ ...item, id })),
      audio_segments: [
        {
          transcript: 'Tide turns.',
          start_time: '1.0',
          end_time: '3.0',
          speaker_label: 'spk_1',
          items: [0, 1, 2],
        },
      ],
    }),
    [by('spk_1')],
  ],
  [
    'AWS, channels',
    awsJob({
      channel_labels: { channels: [{ items: AWS_ITEMS }, { items: [aws('Oh', 1.5, 2)] }] },
    }),
    CROSSTALK,
  ],
  [
    'a podcast, words',
    {
      segments: tide((body, startTime, endTime) => ({ body, startTime, endTime, speaker: 'Host' })),
    },
    [by('Host')],
  ],
  [
    'a podcast, two rows of a caption',
    { segments: ['a b', 'c'].map((body) => ({ body, startTime: 1, endTime: 2 })) },
    ['1-2 a b c'],
  ],
  ['a podcast, phrases', { segments: [{ body: 'a b', startTime: 1, endTime: 2 }] }, ['1-2 a b']],
  [
    'youtube-transcript-api',
    [
      { text: 'a b', start: 1, duration: 4 },
      { text: 'c d', start: 3, duration: 1 },
      { text: 'e', start: 9, duration: 1 },
    ],
    ['1-3 a b', '3-4 c d', '9-10 e'],
  ],
  [
    'json3, rolling and appended',
    {
      events: [
        { tStartMs: 0, dDurationMs: 9000, id: 1 },
        {
          tStartMs: 1000,
          dDurationMs: 4000,
          wWinId: 1,
          segs: [{ utf8: 'Tide' }, { utf8: ' turns.', tOffsetMs: 1000 }],
        },
        { tStartMs: 2990, wWinId: 1, aAppend: 1, segs: [{ utf8: '\n' }] },
        { tStartMs: 3000, dDurationMs: 1000, wWinId: 1, aAppend: 1, segs: [{ utf8: 'a' }] },
        { tStartMs: 4000, dDurationMs: 1000, wWinId: 1, aAppend: 1, segs: [{ utf8: ' b' }] },
      ],
    },
    [TIDE, '3-5 a b [3-4 a | 4-5 b]'],
  ],
  [
    'json3, written captions that overlap',
    {
      events: [
        { tStartMs: 1000, dDurationMs: 4000, segs: [{ utf8: 'a\n' }, { utf8: 'b', pPenId: 1 }] },
        { tStartMs: 2000, dDurationMs: 1000, segs: [{ utf8: 'c' }] },
      ],
    },
    ['1-5 a\nb', '2-3 c'],
  ],
])('%s', async (_, json, lines) => {
  const found = await open(json);
  expect([found.lines, found.warnings]).toEqual([lines, []]);
});

test('a plain list that looks like milliseconds is warned of', async () => {
  expect((await open([{ start: 200, end: 500, text: 'a b' }])).warnings).toEqual(['bad-value']);
});

describe('chapters', () => {
  const chaptersOf = ({ document }) =>
    document.nodes
      .filter(({ type }) => type === 'chapter')
      .map(({ start, end, fields }) => [start, end, fields]);

  test('of a podcast, less those that are hidden', async () => {
    const found = await open({
      version: '1.2.0',
      title: 'Seeds',
      chapters: [
        { startTime: 0, title: 'Beans', img: 'https://example.com/a.png' },
        { startTime: 5, toc: false },
        { startTime: 9.5, endTime: 20, title: 'Peas' },
      ],
    });
    expect(chaptersOf(found)).toEqual([
      [0, 9.5, { name: 'Beans', cover: 'https://example.com/a.png' }],
      [9.5, 20, { name: 'Peas' }],
    ]);
    expect([found.meta.name, found.warnings]).toEqual(['Seeds', ['bad-cue']]);
  });

  test('of AssemblyAI', async () => {
    const chapters = [{ start: 1000, end: 3000, gist: 'Tides', summary: 'It turns.' }];
    expect(chaptersOf(await open({ words: tide(assembly), chapters }))).toEqual([
      [1, 3, { name: 'Tides', description: 'It turns.' }],
    ]);
  });
});

describe('LRCLIB', () => {
  const track = {
    trackName: 'Quay',
    artistName: 'Pilots',
    albumName: 'Tides',
    duration: 30,
    plainLyrics: 'a b',
    syncedLyrics: null,
  };
  const synced = { ...track, syncedLyrics: '[00:01.00] a b\r\n[00:03.00] ' };
  const lyricsfile = (words) =>
    `version: '1.0'\nmetadata:\n  title: Quay\n  artist: Pilots\nlines:\n  - text: a b\n    start_ms: 1000\n    end_ms: 2500\n${words}`;

  test('a track has its lines and its names', async () => {
    expect(await open(synced)).toMatchObject({
      lines: ['1-3 a b'],
      meta: { name: 'Quay', creator: 'Pilots', album: 'Tides', duration: 30 },
      warnings: [],
    });
  });

  test('a Lyricsfile is preferred only if it is richer', async () => {
    const words =
      "    words:\n      - text: 'a '\n        start_ms: 1000\n      - text: b\n        start_ms: 2000\n";
    expect((await open({ ...synced, lyricsfile: lyricsfile('') })).lines).toEqual(['1-3 a b']);
    expect((await open({ ...synced, lyricsfile: lyricsfile(words) })).lines).toEqual([
      '1-2.5 a b [1-2 a | 2-2.5 b]',
    ]);
  });

  test('a search gives its first timed result, and says so', async () => {
    expect(await open([track, synced])).toMatchObject({
      lines: ['1-3 a b'],
      warnings: ['bad-value'],
    });
  });

  test('plain lyrics have no times, and an instrumental has no lines', async () => {
    expect((await open(track)).lines).toEqual(['undefined-undefined a b']);
    const silent = await open({ ...track, plainLyrics: null, instrumental: true });
    expect(silent.lines).toEqual([]);
    expect(silent.warnings).toEqual(['no-cues']);
  });
});

test.each([
  [{ results: [{ alternatives: [{ transcript: 'a' }] }] }, 'Google Speech-to-Text'],
  [{ recognizedPhrases: [] }, 'Azure'],
  [[{ start: 1200, end: 3400, text: 'a b' }], 'are not seconds'],
  [{ monologues: [] }, 'Rev.ai'],
  [{ job: {}, results: [] }, 'Speechmatics'],
  [{ audio_url: '', status: 'processing', words: null }, 'AssemblyAI job is not finished'],
  [{ audio_url: '', status: 'error', error: 'No\naudio' }, 'AssemblyAI job failed ("No audio")'],
  [{ TranscriptionJob: { TranscriptionJobStatus: 'FAILED' } }, 'AWS Transcribe job failed'],
  [{ err_code: 'Bad Request', err_msg: 'No audio' }, 'error message ("No audio")'],
  [{ code: 404, name: 'TrackNotFound', message: 'No track' }, 'error message ("No track")'],
  [{ text: 'Tide turns.' }, 'a transcript with no times'],
  [{ segments: [{ from: 1, content: 'a' }], lang: 'en' }, 'with the keys "segments", "lang"'],
  [[{ offset: 1, duration: 2, text: 'a' }], 'entries with the keys "offset", "duration", "text"'],
])('%j is refused in one line', async (json, why) => {
  const error = await open(json).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'not-a-timeline', message: expect.stringContaining(why) });
  expect(error.message).not.toContain('\n');
});
