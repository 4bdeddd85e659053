import { expect, it } from 'vitest';
import { linesIn, lrcOf, recording, VERSE } from '../../audio/testing/singing.js';
import { SENTENCES, SPEECH } from '../../audio/testing/speech.js';
import { wavFile } from '../../audio/testing/wav-file.js';
import { workspace } from '../testing/workspace.js';

const files = () => ({ 'a.wav': wavFile(recording()), 'a.lrc': `[la:en]\n${lrcOf(VERSE)}` });

it('writes the format of the extension, and keeps speakers and translations', async () => {
  const { must, json, text, list } = workspace({
    ...files(),
    'a.vtt': 'WEBVTT\n\n00:03.915 --> 00:07.750\n<v High>Morning spills on sleepy hills\n',
    'fr.srt': '1\n00:00:03,915 --> 00:00:07,750\nLe matin\n',
  });
  const result = await json(
    'align a.wav a.vtt --lang EN_us --translation fr=fr.srt -o b.JSON --json',
  );
  expect(result).toMatchObject({ language: 'en-US', lines: [{ start: 3.915, estimated: false }] });
  const document = JSON.parse(text('b.JSON'));
  expect(linesIn(document)).toMatchObject([{ speaker: 'High', children: { length: 5 } }]);
  expect(document.nodes.at(-1)).toMatchObject({ class: 'translation', text: 'Le matin' });

  expect(await must('align a.wav b.JSON -o b.lrc')).toContain('--overwrite times them again');
  expect(text('b.lrc')).toMatch(/ning <00:04\.\d+>spills/);
  await must('align a.wav b.JSON -o dist/b.atom');
  expect(list('dist')).toEqual(['b.atom', 'b.hami']);
  expect(await must('query dist/b.atom --at 4.9 --level word')).toContain('spills');
});

it('lists the doubtful lines', async () => {
  const { aura, edit } = workspace(files());
  edit('a.lrc', /$/, '\n[01:00.00]Nobody sings this');
  const { status, out, err } = await aura('align a.wav a.lrc');
  expect(status).toBe(0);
  expect(out).toContain('phoneme/one::');
  expect(err).toMatch(/1 doubtful line.*\n +1m0s +0\.00 +Nobody sings this/);
});

it('fails on the wrong audio, and still writes the estimate', async () => {
  const silence = wavFile({ sampleRate: 8000, channels: [new Float32Array(160_000)] });
  const { aura, text } = workspace({ ...files(), 'a.wav': silence });
  const { status, err } = await aura('align a.wav a.lrc -o b.aura');
  expect([status, err]).toEqual([1, expect.stringContaining('a.wav does not seem to match a.lrc')]);
  expect(text('b.aura')).toMatch(/estimated +-> live/);
});

it('takes a plain text as Notepad saves it', async () => {
  const text = Buffer.from(`\ufeff${SENTENCES.join('\r\n')}`, 'utf16le');
  const { json } = workspace({ 'a.txt': text });
  const { document } = await json(['align', SPEECH, 'a.txt', '--json']);
  expect(linesIn(document)[1]).toMatchObject({ text: SENTENCES[1], start: expect.closeTo(4, 0) });
});

it.each([
  ['a.wav a.lrc -o a.lrc', 'it is the file being read'],
  ['a.wav a.lrc -o b.docx', 'b.docx must end in one of .aura, .json'],
  ['b.wav a.lrc', 'b.wav does not exist'],
  ['a.wav a.lrc --lang e', '"e" is no language tag'],
  ['a.wav a.lrc --lang German', '"German" is no language tag'],
  ['a.lrc a.wav', 'aura align MEDIA TIMELINE'],
])('refuses align %s', async (args, message) => {
  const { aura, list } = workspace(files());
  expect((await aura(`align ${args}`)).err).toContain(message);
  expect(list('.')).toEqual(['a.lrc', 'a.wav']);
});

it('writes into the layout of an AURA file that stands alone, and writes any other out whole', async () => {
  const source = '-- Mine\nline/one::\n    text  ->  Row home\n    time  ->  00:01.0~00:03.0\n';
  const { must, text } = workspace({ ...files(), 'a.aura': source, 'show.aura': '>> a.lrc\n' });
  await must('align a.wav a.aura --lang vi -o b.aura');
  expect(text('b.aura').split('\n')).toEqual(expect.arrayContaining(source.split('\n')));
  expect(await must('query b.aura --at 1.1 --level word')).toContain('Row');
  await must('align a.wav show.aura --lang vi -o out/b.aura');
  expect(await must('query out/b.aura --at 4 --level word')).toContain('Morning');
});
