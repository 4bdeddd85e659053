// One small file of each format, with most of what the format can say.

export const ttml = (body: string, head = '', root = '') =>
  `<tt xmlns="http://www.w3.org/ns/ttml" xmlns:ttm="http://www.w3.org/ns/ttml#metadata" xmlns:tts="http://www.w3.org/ns/ttml#styling" xmlns:ttp="http://www.w3.org/ns/ttml#parameter" ${root}><head>${head}</head><body>${body}</body></tt>`;
export const APPLE = 'xmlns:itunes="http://music.apple.com/lyric-ttml-internal"';

export const ass = (...events: string[]) =>
  `[Script Info]\nTitle: Quay\nPlayResX: 1000\nPlayResY: 500\n\n[V4+ Styles]\nFormat: Name, Italic, Alignment\nStyle: Default,0,2\nStyle: Sign,-1,8\n\n[Events]\nFormat: Layer, Start, End, Style, Name, Effect, Text\n${events.join('\n')}\n`;

export const grid = (...tiers: [name: string, ...items: (number | string)[][]][]) =>
  `File type = "ooTextFile"\nObject class = "TextGrid"\n0\n9\n<exists>\n${tiers.length}\n${tiers
    .map(
      ([name, ...items]) =>
        `"IntervalTier"\n"${name}"\n0\n9\n${items.length}\n${items.map(([start, end, text]) => `${start}\n${end}\n"${text}"\n`).join('')}`,
    )
    .join('')}`;

export const SAMPLES = {
  lrc: '[ti:Quay]\n[offset:100]\n[00:01.00][00:21.00]<00:01.00>Tide <00:01.50>tur<00:02.00>ning<00:03.00>\n[00:04.00]Café at the quay\n[00:04.00]码头的咖啡馆\n[00:06.00]\n',
  srt: '1\n00:00:01,000 --> 00:00:02,000\n{\\an8}<i>Tide</i> turning\n\n2\n00:00:03,000 --> 00:00:04,500\nCafé at\nthe quay\n',
  vtt: 'WEBVTT\n\nREGION\nid:a\n\n00:01.000 --> 00:03.000 line:10% align:left\n<v Pilot>Tide <00:02.000><ruby>港<rt>みなと</rt></ruby>\n\n00:04.000 --> 00:05.000 region:a\nCafé &amp; <i>quay</i>\n',
  ttml: ttml(
    '<div itunes:songPart="Verse"><p begin="1" end="3" ttm:agent="v1"><span begin="1" end="2">Tide</span> <span begin="2" end="3">café</span><span ttm:role="x-bg"><span begin="2" end="3">(oh)</span></span><span ttm:role="x-translation" xml:lang="fr">Marée</span></p></div>',
    '<metadata><ttm:agent xml:id="v1"><ttm:name>Pilot</ttm:name></ttm:agent></metadata>',
    APPLE,
  ),
  ass: ass(
    'Dialogue: 0,0:00:01.00,0:00:03.00,Default,Pilot,,{\\k50}Tide {\\kf70}tur{\\k80}ning',
    'Dialogue: 0,0:00:04.00,0:00:05.00,Sign,,,{\\pos(100,50)}Café, at\\Nthe quay',
  ),
  ultrastar:
    '#TITLE:Quay\n#BPM:150\n#GAP:1000\nP1\n: 0 4 5 Ca\n* 4 4 7 fé\n: 8 2 9 ~\n- 12\nP2\nF 20 5 0 quay\nE\n',
  whisper: JSON.stringify(
    {
      language: 'en',
      segments: [
        {
          start: 1,
          end: 3,
          text: ' Café 9 turning',
          speaker: 'A',
          words: [
            { word: 'Café', start: 1, end: 1.5 },
            { word: '9' },
            { word: 'turning', start: 2, end: 3 },
          ],
        },
      ],
    },
    null,
    1,
  ),
  textgrid: grid(
    ['words', [1, 2, 'café'], [2, 3, 'quay']],
    ['phones', [1, 1.5, 'k'], [1.5, 2, 'e']],
  ),
  aura: 'schema::\n  kind -> audio::music\nline/one::\n  text -> "Café at the quay"\n  time -> 1s~3s\n',
};
