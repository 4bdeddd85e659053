import { expect, test } from 'vitest';
import { fMeasure } from '../../../bench/f-measure.js';
import {
  evenly,
  noise,
  part,
  RATE,
  silence,
  song,
  soundOf,
  speech,
} from '../testing/synthetic-song.js';
import { findBeats } from './find-beats.js';

const ON_THE_BEAT = evenly(0.5, 120, 32);
const STEADY = song(ON_THE_BEAT);

test('the F-measure counts each marked beat once, within 70 ms', () => {
  expect(fMeasure([0.95, 1.05, 2.08, 3], [1, 2, 3])).toBeCloseTo(4 / 7);
  expect(fMeasure([], [1])).toBe(0);
});

const tone = soundOf(new Float32Array(20 * RATE).map((_, i) => 0.3 * Math.sin(0.1731 * i)));

test.each([
  ['no audio', silence(0), 'lasts 0 s'],
  ['a short clip', part(STEADY, 0, 2.5), 'lasts 2.5 s, and a beat takes at least 4 s'],
  ['silence', silence(10), 'is silent'],
  ['noise', noise(20), 'no steady beat'],
  ['a held tone', tone, 'no steady beat'],
  ['speech', speech(25), 'no steady beat'],
])('%s has no beat', async (_, sound, says) => {
  await expect(findBeats(sound)).rejects.toMatchObject({
    code: 'no-beat',
    message: expect.stringContaining(says),
  });
});

test('progress rises to 1, and an abort stops the work', async () => {
  const shares = [];
  await findBeats(STEADY, { onProgress: (share) => shares.push(share) });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
  const stop = new AbortController();
  const stopped = findBeats(STEADY, { signal: stop.signal, onProgress: () => stop.abort() });
  await expect(stopped).rejects.toMatchObject({ name: 'AbortError' });
});
