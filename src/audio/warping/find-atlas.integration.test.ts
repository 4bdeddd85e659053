// Atlases between a song and edits of it, read as the player reads them.
import { expect, test } from 'vitest';
import {
  evenly,
  joined,
  noise,
  part,
  silence,
  song,
  soundOf,
  sped,
} from '../testing/synthetic-song.js';
import { findAtlas } from './find-atlas.js';
import { SONG, document, expectLines } from '../testing/edited-song.js';

const without = (from: number, to: number) => joined(part(SONG, 0, from), part(SONG, to));
const afterCut =
  (from: number, to: number, speed = 1) =>
  (at: number) => {
    if (at < from) return at / speed;
    return at < to ? undefined : (at - to + from) / speed;
  };

test.each([
  ['a verse', 16, 24, 1.03],
  ['the first chorus', 8, 16, 0.97],
  ['the second chorus', 24, 32, 1.03],
  ['the start', 0, 12, 1],
  ['the end', 28, 40, 1],
])('with %s cut, its lines go and the rest move', async (_, from, to, speed) => {
  const found = await expectLines(sped(without(from, to), speed), afterCut(from, to, speed));
  expect(found.speed).toBeCloseTo(speed, 2);
  expect(found.semitones).toBeCloseTo(12 * Math.log2(speed), 0);
  expect(found.cut).toEqual([{ start: expect.closeTo(from, 0), end: expect.closeTo(to, 0) }]);
});

test('a variant that begins just inside a line has the later lines on time', async () => {
  await expectLines(part(SONG, 13.25), (at) => (at < 13 ? undefined : Math.max(0, at - 13.25)));
});

test('an added intro and a chorus played twice push the lines back', async () => {
  const variant = joined(noise(6), part(SONG, 0, 16), part(SONG, 8));
  const { added } = await expectLines(variant, (at) => at + (at < 16 ? 6 : 14));
  expect(added.map(({ start, end }) => [Math.round(start), Math.round(end)])).toEqual([
    [0, 6],
    [22, 30],
  ]);
});

test('a muted word, and another tone and level, are no edit', async () => {
  const [samples] = joined(part(SONG, 0, 17), silence(1), part(SONG, 18)).channels;
  const thin = samples.map((sample, i) => (sample - 0.9 * (samples[i - 1] ?? 0)) / 4);
  expect(await expectLines(soundOf(thin), (at) => at)).toMatchObject({ cut: [], added: [] });
});

test.each([
  [
    'another song at the same tempo',
    song(evenly(0, 120, 60), { seed: 99 }),
    'not a cut of the same recording',
  ],
  ['noise', noise(20), 'nothing in common'],
  ['silence', silence(20), 'The variant is silent'],
  ['no audio', silence(0), 'The variant is silent'],
])('%s is refused', async (_, variant, says) => {
  await expect(findAtlas(document, SONG, variant)).rejects.toMatchObject({
    code: 'mismatched',
    message: expect.stringContaining(says),
  });
});
