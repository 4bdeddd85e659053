import { expect, test } from 'vitest';
import { findAtlas } from './find-atlas.js';
import { CHORUS, SONG, document, expectLines } from '../testing/edited-song.js';

test('the same recording changes nothing', async () => {
  expect(await expectLines(SONG, (at) => at)).toMatchObject({
    speed: 1,
    semitones: 0,
    cut: [],
    added: [],
  });
});

test('progress rises to 1, and an abort stops the work', async () => {
  const shares = [];
  await findAtlas(document, CHORUS, CHORUS, { onProgress: (share) => shares.push(share) });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
  const stop = new AbortController();
  const stopped = findAtlas(document, SONG, SONG, {
    signal: stop.signal,
    onProgress: () => stop.abort(),
  });
  await expect(stopped).rejects.toMatchObject({ name: 'AbortError' });
});
