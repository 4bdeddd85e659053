import { describe, expect, test } from 'vitest';
import { flatten, imported } from './testing/lines.js';
import { APPLE, ass, grid, SAMPLES, ttml } from './testing/samples.js';

const linesIn = async (source) => (await imported(source)).lines;

describe('LRC', () => {
  test('a repeated line moves its word times, and a second line with one stamp is a translation', async () => {
    const { lines, translations, meta } = await imported(SAMPLES.lrc);
    expect(lines).toEqual([
      '0.9-2.9 Tide turning [0.9-1.4 Tide | 1.4-2.9 turning [1.4-1.9 tur | 1.9-2.9 ning]]',
      '3.9-5.9 Café at the quay',
      '20.9-22.9 Tide turning [20.9-21.4 Tide | 21.4-22.9 turning [21.4-21.9 tur | 21.9-22.9 ning]]',
    ]);
    expect([translations, meta.name]).toEqual([['zh @section/one/line/two 码头的咖啡馆'], 'Quay']);
  });

  test.each([
    ['[00:01]a\n[00:05.5]b', ['1-5.5 a', '5.5-8.6 b']],
    ['[length:00:02]\n[00:01,50]a', ['1.5-2 a']],
    ['[00:01:50]a\n[1:00:00.00]', ['1.5-3600 a']],
    ['[offset:2000]\n[00:01]a\n[00:03]', ['0-1 a']],
    ['[00:01]one[00:02] two[00:03]', ['1-3 one two [1-2 one | 2-3 two]']],
    ['[00:01]<00:01>a <00:02>b\n[00:40]', ['1-40 a b [1-2 a | 2-4 b]']],
    ['[00:01]M: a\n[00:01]F: b\n[00:02]', ['1-2 a @M', '1-2 b @F']],
    ['[00:01]D: is a letter\n[00:02]', ['1-2 D: is a letter']],
    ['[00:01]a\n[bg: <00:02>oh<00:03>]\n[00:04]', ['1-4 a', '2-3 oh [2-3 oh]']],
    ['[00:01]a [Chorus] <3\n[00:01]a [Chorus] <3\n[00:02]', ['1-2 a [Chorus] <3']],
  ])('%j', async (source, lines) => expect(await linesIn(source)).toEqual(lines));

  test('romaji is a romanisation, and English a translation', async () => {
    const { translations } = await imported(
      '[00:01]月の切符\n[00:01]tsuki no kippu\n[00:01]A ticket to the moon',
    );
    expect(translations.map((each) => each.split(' ')[0])).toEqual(['und-Latn', 'und']);
  });

  test('lines are grouped into sections at long gaps', async () => {
    const { document } = await imported('[00:01]a\n[00:06]b\n[00:30]c\n[00:33]\n[00:39]d');
    expect(
      document.nodes.map(({ path, children }) => `${path} ${children.map(({ text }) => text)}`),
    ).toEqual(['section/one a,b', 'section/two c', 'section/three d']);
  });

  test('a line with no time is named, and the rest plays', async () => {
    expect(await imported('Lyrics by us\n[00:01]a\n[0x:02]b')).toMatchObject({
      lines: ['1-4.1 a'],
      warnings: ['bad-cue 1', 'bad-cue 3'],
    });
  });
});

describe('SRT', () => {
  test('italics and placement become fields', async () => {
    expect(await imported(SAMPLES.srt)).toMatchObject({
      lines: ['1-2 Tide turning', '3-4.5 Café at\nthe quay'],
      fields: [{ anchor: 'top', emphasis: 'Tide' }, {}],
    });
  });

  test.each([
    [
      'no separators or counters',
      '00:00:03,000 --> 00:00:04,000\nb\n00:00:01,000 --> 00:00:02,000\n7\n9\n0:00:05.000-->0:00:06.000\nc',
      ['1-2 7', '3-4 b', '5-6 c'],
    ],
    [
      'doubled line endings',
      '1\r\r\n00:00:01,000 --> 00:00:02,000\r\r\na\r\r\n\r\r\n2\r\r\n00:00:03,000 --> 00:00:04,000\r\r\nb',
      ['1-2 a', '3-4 b'],
    ],
    [
      'a number as the text, with no counter after it',
      '00:00:01,000 --> 00:00:02,000\n42\n\n00:00:03,000 --> 00:00:04,000\nb',
      ['1-2 42', '3-4 b'],
    ],
    [
      'bare signs',
      '1\n00:00:01,000 --> 00:00:02,000\na < b & <c> --> {d}',
      ['1-2 a < b & <c> --> {d}'],
    ],
    [
      'an empty cue',
      '1\n00:00:01,000 --> 00:00:02,000\n\n2\n00:00:03,000 --> 00:00:04,000\nb',
      ['3-4 b'],
    ],
  ])('with %s', async (_, source, lines) => expect(await linesIn(source)).toEqual(lines));

  test('bad cues are skipped with their lines, and leave no text in their neighbours', async () => {
    const cue = (times, text) => `1\n${times}\n${text}\n\n`;
    const source =
      cue('00:00:01,000 --> 00:00:02,000', 'a') +
      cue('00:0x:03,000 --> 00:00:04,000', 'b') +
      cue('00:00:06,000 --> 00:00:05,000', 'c') +
      cue('999:00:00,000 --> 999:00:01,000', 'd');
    expect(await imported(source)).toMatchObject({
      lines: ['1-2 a'],
      warnings: ['bad-cue 6', 'bad-cue 10', 'bad-cue 14'],
    });
  });
});

describe('WebVTT', () => {
  const cue = (settings, text = 'a') =>
    imported(`WEBVTT\n\n00:01.000 --> 00:03.000 ${settings}\n${text}`);

  test('voices, timestamps, ruby, italics and regions are kept', async () => {
    expect(await imported(SAMPLES.vtt)).toMatchObject({
      lines: ['1-3 Tide 港 @Pilot [1-2 Tide | 2-3 港]', '4-5 Café & quay'],
      fields: [
        { y: 10, anchor: 'top', align: 'left', ruby: '港=みなと' },
        { x: 50, y: 100, anchor: 'bottom', emphasis: 'quay' },
      ],
    });
  });

  test.each([
    ['line:0', { anchor: 'top' }],
    ['line:-1 align:middle size:101%', {}],
    ['line:-3', { y: 89.34, anchor: 'bottom' }],
    [
      'line:50%,center position:10%,line-left size:40%',
      { x: 30, y: 50, width: 40, anchor: 'middle' },
    ],
    [
      'vertical:rl line:90% position:5% align:start',
      { x: 90, y: 5, align: 'start', vertical: 'rl' },
    ],
  ])('%s', async (settings, fields) => expect((await cue(settings)).fields).toEqual([fields]));

  test('two voices in a cue are two lines', async () => {
    expect((await cue('', '<v A>one</v>\n<v B>two')).lines).toEqual(['1-3 one @A', '1-3 two @B']);
  });

  test('a timestamp outside its cue is kept inside', async () => {
    expect((await cue('', 'a <00:09.000>b')).lines).toEqual(['1-3 a b [1-3 a | 3-3 b]']);
  });

  test('a line of spaces neither ends a cue nor hides the next', async () => {
    expect((await cue('', ' \na\n \n2\n00:04,000 --> 00:05,000\nb &hearts;')).lines).toEqual([
      '1-3 a',
      '4-5 b ♥',
    ]);
  });
});

describe('a cue with a mistyped separator between its times', () => {
  const FILES = {
    WebVTT: (arrow) =>
      `WEBVTT\n\n00:01.000 --> 00:02.000\na\n\n00:03.000 ${arrow} 00:04.000\nb\n\nNOTE c\n\nSTYLE\n::cue {}\n`,
    SRT: (arrow) =>
      `1\n00:00:01,000 --> 00:00:02,000\na\n\n2\n00:00:03,000 ${arrow} 00:00:04,000\nb\n`,
    SBV: (arrow) => `\n\n0:00:01.000,0:00:02.000\na\n\n0:00:03.000 ${arrow} 0:00:04.000\nb\n`,
  };

  test.each(Object.keys(FILES))('is named in %s, and the rest plays', async (format) => {
    for (const arrow of ['-', '=>', 'to'])
      expect(await imported(FILES[format](arrow))).toMatchObject({
        lines: ['1-2 a'],
        warnings: ['bad-cue 6'],
      });
  });
});

describe('TTML', () => {
  test("Apple's agents, backing vocals, translations and song parts are kept", async () => {
    const { document, lines, fields, translations } = await imported(SAMPLES.ttml);
    expect(lines).toEqual([
      '1-3 Tide café @Pilot [1-2 Tide | 2-3 café]',
      '2-3 (oh) @Pilot [2-3 (oh)]',
    ]);
    expect([fields[1], translations, document.nodes[0].path]).toEqual([
      { role: 'background' },
      ['fr @verse/one/line/one Marée'],
      'verse/one',
    ]);
  });

  test("glosses in Apple's head go to their lines and to their backing vocals", async () => {
    const head = `<metadata><iTunesMetadata xmlns="http://music.apple.com/lyric-ttml-internal"><translations><translation xml:lang="en"><text for="L1">Moon <span ttm:role="x-bg">(ah)</span></text></translation></translations><transliterations><transliteration><text for="L1"><span begin="1" end="2">tsu</span><span begin="2" end="3">ki</span></text></transliteration></transliterations></iTunesMetadata></metadata>`;
    const { translations } = await imported(
      ttml(
        '<div><p begin="1" end="3" itunes:key="L1">月<span ttm:role="x-bg">(あ)</span></p></div>',
        head,
        `${APPLE} xml:lang="ja"`,
      ),
    );
    expect(translations).toEqual([
      'en @section/one/line/one Moon',
      'ja-Latn @section/one/line/one tsuki',
      'en @section/one/line/two (ah)',
    ]);
  });

  test('unnamed singers take sides', async () => {
    const body = ['v1', 'v2', 'v1000']
      .map((agent, i) => `<p begin="${i}" end="${i + 1}" ttm:agent="${agent}">a</p>`)
      .join('');
    const { fields } = await imported(
      ttml(`<div>${body}</div>`, '<ttm:agent xml:id="v1000" type="group"/>', APPLE),
    );
    expect(fields.map(({ side }) => side)).toEqual([undefined, 'right', 'center']);
  });

  test.each([
    [
      'a sequence',
      '<div begin="1s" timeContainer="seq"><p dur="2s">a</p><p begin="1s" end="2s">b</p></div>',
      '',
      ['1-3 a', '4-5 b'],
    ],
    [
      'a child cut off by its parent',
      '<div begin="1s" end="3s"><p>a</p><p begin="1s" end="9s" dur="8s">b</p></div>',
      '',
      ['1-3 a', '2-3 b'],
    ],
    [
      'a frame rate multiplier',
      '<div><p begin="00:00:01:15" end="60f">a</p></div>',
      'ttp:frameRate="30" ttp:frameRateMultiplier="1000 1001"',
      ['1.501-2.002 a'],
    ],
    [
      'drop-frame time code',
      '<div><p begin="00:01:00:02" end="00:10:00:00">a</p></div>',
      'ttp:timeBase="smpte" ttp:dropMode="dropNTSC" ttp:frameRate="30" ttp:frameRateMultiplier="1000 1001"',
      ['60.06-599.999 a'],
    ],
    [
      'preserved space, a bare ampersand and an HTML entity',
      '<div><p begin="1s" end="2s" xml:space="preserve">R & B\ncaf&eacute;<![CDATA[ <3]]></p></div>',
      '',
      ['1-2 R & B\ncafé <3'],
    ],
    [
      'times only on spans',
      '<div><p><span begin="1s" end="2s">a b</span></p></div>',
      '',
      ['1-2 a b'],
    ],
  ])('with %s', async (_, body, root, lines) =>
    expect(await linesIn(ttml(body, '', root))).toEqual(lines),
  );

  test('elements are matched by namespace, whatever their prefix', async () => {
    expect(
      await linesIn(
        '\n<?xml version="1.0"?><x:tt xmlns:x="http://www.w3.org/2006/10/ttaf1"><x:body><x:div><x:p begin="1s" end="2s">a<x:br/>b</x:p></x:div></x:body></x:tt>',
      ),
    ).toEqual(['1-2 a\nb']);
  });

  test('styles, regions and ruby become fields', async () => {
    const head =
      '<styling><style xml:id="a" style="b"/><style xml:id="b" style="a" tts:fontStyle="italic"/></styling><layout><region xml:id="r" tts:origin="10% 5%" tts:extent="40% 20%" tts:textAlign="left"/></layout>';
    const body =
      '<div region="r"><p begin="1s" end="2s" style="a"><span tts:ruby="container"><span tts:ruby="base">港</span> <span tts:ruby="text">みなと</span></span>へ</p></div>';
    expect(await imported(ttml(body, head))).toMatchObject({
      lines: ['1-2 港へ'],
      fields: [
        { x: 10, y: 5, width: 40, anchor: 'top', align: 'left', italic: true, ruby: '港=みなと' },
      ],
    });
  });

  test('a bad time skips its line, and broken XML is refused at its place', async () => {
    expect(
      await imported(ttml('<div><p begin="soon" end="2s">a</p><p begin="3s" end="4s">b</p></div>')),
    ).toMatchObject({ lines: ['3-4 b'], warnings: ['bad-cue 1'] });
    await expect(imported(ttml('\n<div>\n<p></div>'))).rejects.toMatchObject({
      code: 'invalid-source',
      message: expect.stringMatching(/^file\.dat:3:\d+: This is not well-formed XML/),
    });
  });
});

describe('ASS', () => {
  const event = (text, kind = 'Dialogue', effect = '') =>
    `${kind}: 0,0:00:01.00,0:00:03.00,Default,,${effect},${text}`;

  test('karaoke, names, styles and positions are kept', async () => {
    expect(await imported(SAMPLES.ass)).toMatchObject({
      lines: [
        '1-3 Tide turning @Pilot [1-1.5 Tide | 1.5-3 turning [1.5-2.2 tur | 2.2-3 ning]]',
        '4-5 Café, at\nthe quay',
      ],
      fields: [{}, { x: 10, y: 10, anchor: 'top', italic: true }],
    });
  });

  test.each([
    ['{\\kt50\\k50}a {\\k}b', '1-3 a b [1.5-2 a | 2-3 b]'],
    ['a\\nb\\hc {\\q2}d\\ne', '1-3 a b\xa0c d\ne'],
    ['{\\iclip(1,2,3,4)\\pos(1,1)\\t(0,1,\\k9)\\pbo5}a {unclosed', '1-3 a {unclosed'],
  ])('%s', async (text, line) => expect(await linesIn(ass(event(text)))).toEqual([line]));

  test('a line repeated on other layers is one line', async () => {
    expect(await linesIn(ass(event('{\\bord3}a'), event('a')))).toEqual(['1-3 a']);
  });

  test('a file made by templates gives its karaoke lines, not their fragments', async () => {
    expect(
      await linesIn(
        ass(
          event('{\\k200}tide', 'Comment', 'karaoke'),
          event('t', 'Dialogue', 'fx'),
          event('code', 'Comment', 'template'),
        ),
      ),
    ).toEqual(['1-3 tide [1-3 tide]']);
  });
});

describe('UltraStar', () => {
  test('a ~ note lengthens its syllable and shows no tilde, and pitch is kept', async () => {
    const { lines, document } = await imported(SAMPLES.ultrastar);
    expect(lines).toEqual([
      '1-2 Café @P1 [1-2 Café [1-1.4 Ca | 1.4-2 fé]]',
      '3-3.5 quay @P2 [3-3.5 quay]',
    ]);
    expect(
      flatten(document.nodes).flatMap(({ fields }) => ('pitch' in fields ? fields : [])),
    ).toEqual([{ pitch: 5 }, { pitch: 7, kind: 'golden' }, { pitch: 0, kind: 'freestyle' }]);
  });

  test.each([
    [
      '#bpm:150\n: 0 1 0 a\n: 1 1 0 ~, \n: 2 1 0 b\n: 3 1 0 ~n',
      '0-0.4 a, bn [0-0.2 a, | 0.2-0.4 bn [0.2-0.3 b | 0.3-0.4 n]]',
    ],
    ['#BPM:150  \n: 0 1 0 a  \n: 1 1 0 b  \n', '0-0.2 ab [0-0.2 ab [0-0.1 a | 0.1-0.2 b]]'],
    ['#VERSION:2.0.0\n#BPM:600\n: 1 1 0 a', '0.1-0.2 a [0.1-0.2 a]'],
  ])('%j', async (source, line) => expect(await linesIn(source)).toEqual([line]));

  test('without a tempo it is refused', async () => {
    await expect(imported('#TITLE:a\n#BPM:fast\n: 0 1 0 a')).rejects.toThrow(
      'file.dat:2:1: An UltraStar song needs a number as #BPM',
    );
  });
});

describe('Whisper', () => {
  test('an untimed word is kept, in the gap between its neighbours', async () => {
    const { lines, document } = await imported(SAMPLES.whisper);
    expect(lines).toEqual(['1-3 Café 9 turning @A [1-1.5 Café | 1.5-2 9 | 2-3 turning]']);
    expect(flatten(document.nodes).find(({ text }) => text === '9').fields).toEqual({
      estimated: true,
    });
  });

  test.each([
    [
      'no text',
      '{"segments":[{"start":1,"end":2,"text":"","words":[{"word":" a","start":1}]}]}',
      '1-2 a [1-2 a]',
    ],
    [
      'whisper.cpp',
      '{"transcription":[{"offsets":{"from":1000,"to":2000},"text":" a b"}]}',
      '1-2 a b',
    ],
    [
      'words apart',
      '{"segments":[{"start":1,"end":2,"text":"A b."}],"words":[{"word":"a","start":1,"end":1.5},{"word":"b","start":1.5,"end":2}]}',
      '1-2 A b. [1-1.5 A | 1.5-2 b]',
    ],
    [
      'NaN',
      '{"segments":[{"start":1,"end":2,"text":"a","words":[{"word":"a","start": NaN}]}]}',
      '1-2 a',
    ],
  ])('with %s', async (_, source, line) => expect(await linesIn(source)).toEqual([line]));
});

describe('TextGrid', () => {
  test('phones become the phonemes of their word', async () => {
    const { lines, document } = await imported(SAMPLES.textgrid);
    expect(lines).toEqual(['1-3 café quay [1-2 café [1-1.5 k | 1.5-2 e] | 2-3 quay]']);
    expect(flatten(document.nodes)[3].path).toBe('section/one/line/one/word/one/phoneme/one');
  });

  test('words are cut into lines at pauses, speaker by speaker', async () => {
    expect(
      await linesIn(
        grid(
          ['a - words', [0, 1, 'say ""x""'], [1, 2, 'sil'], [2, 3, 'y']],
          ['b - words', [1, 2, 'z']],
        ),
      ),
    ).toEqual(['0-1 say "x" @a', '1-2 z @b [1-2 z]', '2-3 y @a [2-3 y]']);
  });

  test('tiers of other names are speakers, and a cut file gives what it has', async () => {
    const source = grid(['Host', [0, 1, 'hello there']], ['Guest', [1, 2, 'hi'], [2, 3, 'lost']]);
    expect(await imported(source.slice(0, -10))).toMatchObject({
      lines: ['0-1 hello there @Host', '1-2 hi @Guest'],
      warnings: [expect.stringMatching(/^bad-cue/)],
    });
  });
});

describe('detection', () => {
  test.each(Object.keys(SAMPLES))(
    '%s is told by its content, under a name that lies',
    async (format) => {
      const lying = await imported(SAMPLES[format], {
        name: format === 'aura' ? 'file.srt' : 'file.aura',
      });
      expect(lying.lines).toEqual(await linesIn(SAMPLES[format]));
      expect(lying.lines).not.toEqual([]);
    },
  );

  test('a file that quotes another format is still its own', async () => {
    expect(await linesIn('1\n00:00:01,000 --> 00:00:02,000\n[00:05]WEBVTT\na -> b')).toEqual([
      '1-2 [00:05]WEBVTT\na -> b',
    ]);
  });

  test.each([
    ['no format with times', 'Just some words\nwith no times'],
    ['it is empty', ' \n'],
    ['it is JSON', '{"name": "a"}'],
    ['binary data', Uint8Array.from({ length: 4000 }, (_, i) => (i * i * 31) % 256)],
  ])('what is no timed text is refused with "%s"', async (why, source) => {
    await expect(imported(source)).rejects.toMatchObject({
      code: 'not-a-timeline',
      message: expect.stringMatching(`^file.dat is not timed text: .*${why}`),
    });
  });
});
