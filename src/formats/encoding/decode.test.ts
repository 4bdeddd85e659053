import { expect, test } from 'vitest';
import { imported } from '../testing/lines.js';
import { SAMPLES } from '../testing/samples.js';
import { decodeAs } from './decoders.js';

/** The bytes of each character that the encoding decodes to. */
function codesOf(encoding) {
  const codes = new Map();
  const wide = !encoding.startsWith('windows');
  for (let lead = 0x80; lead <= 0xff; lead++) {
    const forms = [
      [lead],
      ...(wide ? Array.from({ length: 191 }, (_, i) => [lead, 0x40 + i]) : []),
    ];
    const characters = decodeAs(
      new Uint8Array(forms.flatMap((form) => [...form, 10, 10])),
      encoding,
    ).split(/\n+/);
    forms.forEach((form, i) => codes.has(characters[i]) || codes.set(characters[i], form));
  }
  return codes;
}

const tables = new Map();

function encode(text, encoding) {
  if (!tables.has(encoding)) tables.set(encoding, codesOf(encoding));
  const codes = tables.get(encoding);
  return new Uint8Array(
    [...text].flatMap((character) =>
      character < '\x80' ? character.charCodeAt(0) : codes.get(character),
    ),
  );
}

const TEXTS = {
  'windows-1252': [
    'Le café ouvre à sept heures',
    '“Un œuf”, 2 €…',
    'Größe über Bäume',
    '¿Dónde está el niño?',
    'Não há pão',
    'It’s late',
    'ÉCOUTE',
    'Så långt härifrån',
  ],
  'windows-1251': ['Паром уходит в море', 'Привет', 'ТИХО НА ПРИЧАЛЕ', 'Їжак і човен', '— Да.'],
  gbk: ['小船慢慢离开码头', '你好', '春天来了，风也来了', '星空之下'],
  big5: ['小船慢慢離開碼頭', '你好嗎', '春天來了，風也來了', '這是我的夢'],
  shift_jis: ['小さな船が港を出る', 'ソーダとボート', 'ありがとう', '表示', '東京の夜'],
  'euc-kr': ['작은 배가 항구를 떠난다', '안녕하세요', '사랑해', '봄이 오면 바람도 온다'],
};

test.each(Object.entries(TEXTS))(
  '%s is guessed from a single short line, with a warning',
  async (encoding, texts) => {
    for (const text of texts) {
      expect(await imported(encode(`[00:01]${text}\n[00:02]`, encoding))).toMatchObject({
        lines: [`1-2 ${text}`],
        warnings: ['encoding-guessed 1'],
      });
    }
  },
);

test('Windows-1252 has its own characters at 0x80 to 0x9F', () => {
  expect(decodeAs(new Uint8Array([0x80, 0x85, 0x93, 0x9c, 0x9f]), 'windows-1252')).toBe('€…“œŸ');
});

test('an AURA file is guessed at too', async () => {
  expect((await imported(encode(SAMPLES.aura, 'windows-1252'), { name: 'a.aura' })).lines).toEqual([
    '1-3 Café at the quay',
  ]);
});

test('a named encoding overrides the guess, and a byte-order mark overrides both', async () => {
  const polish = encode('[00:01]Łódź\n[00:02]', 'windows-1250');
  expect(await imported(polish, { encoding: 'CP1250' })).toMatchObject({
    lines: ['1-2 Łódź'],
    warnings: [],
  });
  expect(
    (await imported(Buffer.from('\ufeff[00:01]é\n[00:02]'), { encoding: 'gbk' })).lines,
  ).toEqual(['1-2 é']);
  await expect(imported(polish, { encoding: 'polish' })).rejects.toMatchObject({
    code: 'bad-argument',
  });
});

test('a declaration is believed, unless the file has since been saved as UTF-8', async () => {
  const song = '#ENCODING:CP1250\n#BPM:150\n: 0 10 0 Łódź';
  for (const bytes of [encode(song, 'windows-1250'), Buffer.from(song)]) {
    expect(await imported(bytes)).toMatchObject({ lines: ['0-1 Łódź [0-1 Łódź]'], warnings: [] });
  }
});

test('UTF-8 with a broken byte stays UTF-8, and the place is named', async () => {
  const bytes = Buffer.concat([Buffer.from('[00:01]港の朝 café\n[00:02]a'), Buffer.from([0xe6])]);
  expect(await imported(bytes)).toMatchObject({
    lines: ['1-2 港の朝 café', '2-5.2 a\ufffd'],
    warnings: ['encoding 2'],
  });
});

const utf32 = (text) =>
  new Uint8Array(Uint32Array.from([...text], (each) => each.codePointAt(0)).buffer);

test.each(Object.keys(SAMPLES))('%s reads alike however it is saved', async (format) => {
  const text = SAMPLES[format];
  const little = Buffer.from(`\ufeff${text}`, 'utf16le');
  const saved = [
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    text.replaceAll('\n', '\r'),
    `${text.trimEnd()}\x1a`,
    little,
    Buffer.from(little).swap16(),
    little.subarray(2),
    utf32(`\ufeff${text}`),
  ];
  const clean = await imported(text);
  for (const source of saved) expect(await imported(source)).toEqual(clean);
});
