// `aura atlas` and `aura beats`, on WAV files.
import { expect, test } from 'vitest';
import { songFiles } from '../../audio/testing/song-files.js';
import { silence } from '../../audio/testing/synthetic-song.js';
import { wavFile } from '../../audio/testing/wav-file.js';
import { openTimeline } from '../../loading/index.js';
import { workspace } from '../testing/workspace.js';

const FILES = { ...songFiles(), 'silence.wav': wavFile(silence(5)) };

test.each([
  ['song.lrc', 'song.lrc'],
  ['dist/song.atom', 'song.lrc'],
  ['song.lrc', 'dist/song.atom'],
])('an atlas made for %s fits %s', async (given, played) => {
  const { must, json, at } = workspace(FILES);
  await must('compile song.lrc');
  const result = await json(`atlas ${given} song.wav edit.wav -o edit.atlas --json`);
  expect(result).toMatchObject({
    speed: expect.closeTo(1),
    added: [],
    cutLines: [expect.any(String)],
  });
  const timeline = await openTimeline(at(played), { atlas: at('edit.atlas') });
  expect(timeline.between(0, Infinity, { level: 'line' })).toMatchObject([
    { text: 'Tide turns', start: expect.closeTo(1, 1) },
    { text: 'Row home', start: expect.closeTo(8, 1) },
  ]);
});

test('an atlas for a timeline that outlasts its recording comes with a warning', async () => {
  const { aura } = workspace({ ...FILES, 'long.lrc': '[00:01.00]Tide\n[05:00.00]Home' });
  const { err } = await aura('atlas long.lrc song.wav edit.wav -o a.atlas');
  expect(err).toContain('song.wav ends before 1 line of long.lrc');
});

test('beats are printed as AURA or as JSON, and an earlier result is replaced', async () => {
  const { aura, must, json, text, write } = workspace(FILES);
  const { out: printed } = await aura('beats song.wav');
  write('beats.aura', printed.replace(/bpm .*/, 'bpm -> 1'));
  const { bpm, beats } = await json('beats song.wav -o beats.aura --json');
  expect([bpm, beats.length, beats[2]]).toEqual([
    expect.closeTo(120, 0),
    40,
    expect.closeTo(1.5, 1),
  ]);
  expect(text('beats.aura')).toBe(printed);
  expect(await must('fmt beats.aura --check', 'validate beats.aura --strict')).toContain(
    '0 warnings',
  );
});

test.each([
  ['beats silence.wav -o beats.aura', 1, 'no-beat: The audio is silent'],
  ['beats gone.wav -o beats.aura', 1, 'gone.wav does not exist'],
  ['beats song.wav -o show.aura', 1, 'exists: show.aura was not written by aura beats'],
  ['beats song.wav -o song.wav', 2, 'must end in .aura'],
  ['atlas song.lrc song.wav silence.wav -o a.atlas', 1, 'mismatched: The variant is silent'],
  ['atlas song.lrc song.wav gone.wav -o a.atlas', 1, 'gone.wav does not exist'],
  ['atlas song.lrc song.wav edit.wav -o edit.wav', 1, 'it is the file being read'],
  ['atlas song.lrc song.wav edit.wav -o show.aura', 2, 'must end in .atlas'],
  ['atlas song.wav song.lrc edit.wav -o a.atlas', 2, 'in the wrong order'],
  ['atlas song.lrc song.wav edit.wav', 2, '--out'],
])('aura %s fails, and writes nothing', async (call, status, says) => {
  const { aura, list, text } = workspace({ ...FILES, 'show.aura': '## Mine\n' });
  const before = list('.');
  expect(await aura(call)).toMatchObject({ status, out: '', err: expect.stringContaining(says) });
  expect([list('.'), text('show.aura')]).toEqual([before, '## Mine\n']);
});

test.each(['beats song.wav -o beats.aura', 'atlas song.lrc song.wav edit.wav -o edit.atlas'])(
  'aura %s can be stopped',
  async (call) => {
    const { start, list } = workspace(FILES);
    const stop = new AbortController();
    const { status } = start(call, '.', stop.signal);
    stop.abort();
    expect(await status).toBe(130);
    expect(list('.')).toEqual(Object.keys(FILES).sort());
  },
);
