// Files that the real ffmpeg writes and decodes.
import { execFileSync } from 'node:child_process';
import { renameSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { findOnPath } from '../../../scripts/browser.js';
import { workspace } from '../../toolchain/testing/workspace.js';
import { readAudio } from './read-audio.js';
import { burst, onsetOf } from '../testing/burst.js';

describe('with ffmpeg', { timeout: 30_000 }, () => {
  beforeEach(({ skip }) => skip(!findOnPath('ffmpeg'), 'There is no ffmpeg on PATH.'));

  const PICTURE = '-f lavfi -i color=s=16x16:r=5:d=3';
  function made(args, seconds?) {
    const { at } = workspace({ 'in.wav': burst(seconds) });
    execFileSync('ffmpeg', ['-v', 'error', ...args.split(' ')], { cwd: at('.') });
    return at(args.split(' ').at(-1));
  }

  test.each(['a.mp3', 'a.m4a', 'a.opus', '-c:a pcm_mulaw a.wav'])(
    '%s keeps its times',
    async (args) => {
      const audio = await readAudio(made(`-i in.wav ${args}`));
      expect(audio.duration).toBeCloseTo(2, 0);
      expect(await onsetOf(audio)).toBeCloseTo(1, 2);
    },
  );

  test('audio that starts after the picture keeps its place', async () => {
    const file = made(`${PICTURE} -itsoffset 0.5 -i in.wav -c:v mpeg4 -c:a flac a.mkv`);
    expect(await onsetOf(await readAudio(file))).toBeCloseTo(1.5, 2);
  });

  test('a name is only a name', async () => {
    const file = made('-i in.wav a.flac');
    const odd = file.replace('a.flac', "-i concat:a|b $(c) 'd' %d?.flac");
    renameSync(file, odd);
    expect(await onsetOf(await readAudio(odd))).toBeCloseTo(1, 3);
  });

  test('a silent film and a text are refused', async () => {
    await expect(readAudio(made(`${PICTURE} -c:v mpeg4 a.mp4`))).rejects.toThrow(
      'a.mp4 has no audio track.',
    );
    const { at } = workspace({ 'a.ogg': 'Not found' });
    await expect(readAudio(at('a.ogg'))).rejects.toThrow(/^ffmpeg cannot read a\.ogg as audio/);
  });

  test.each(['a.flac', 'a.wav'])('an abort ends the reading of %s', async (name) => {
    const stop = new AbortController();
    const audio = await readAudio(made(`-i in.wav ${name}`, 20), { signal: stop.signal });
    const blocks = audio[Symbol.asyncIterator]();
    await blocks.next();
    stop.abort();
    await expect(blocks.next()).rejects.toMatchObject({ name: 'AbortError' });
  });
});
