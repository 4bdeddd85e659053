import { afterEach, expect, test, vi } from 'vitest';
import { workspace } from '../../toolchain/testing/workspace.js';
import { burst, onsetOf } from '../testing/burst.js';
import { readAudio } from './read-audio.js';

afterEach(() => vi.unstubAllEnvs());

test('WAV needs no ffmpeg, whatever its name, and can be read twice', async () => {
  const { at } = workspace({ 'a.mp3': burst(), 'b.mp3': 'ID3 and so on' });
  vi.stubEnv('PATH', at('.'));
  const audio = await readAudio(at('a.mp3'));
  expect(audio.duration).toBe(2);
  expect(await onsetOf(audio)).toBeCloseTo(1, 3);
  expect(await onsetOf(audio)).toBeCloseTo(1, 3);
  await expect(readAudio(at('b.mp3'))).rejects.toThrow(/b\.mp3 needs ffmpeg, which is not on/);
});

test('a missing file, an empty one and a folder are named', async () => {
  const { at } = workspace({ 'folder/empty.wav': '' });
  await expect(readAudio(at('no.wav'))).rejects.toMatchObject({ code: 'not-found' });
  await expect(readAudio(at('folder/empty.wav'))).rejects.toThrow('empty.wav is empty.');
  await expect(readAudio(at('folder'))).rejects.toThrow('folder is a folder');
});
