// A song with a line every four seconds, and a check of where an atlas puts those lines.
import { expect } from 'vitest';
import { read } from '../../compiler/index.js';
import { openTimeline } from '../../loading/index.js';
import { evenly, joined, part, song } from './synthetic-song.js';
import { findAtlas } from '../warping/find-atlas.js';

const eightSeconds = (seed: number) => part(song(evenly(0, 120, 17), { seed }), 0, 8);
export const CHORUS = eightSeconds(1);
/** The chorus is at 8 s and at 24 s, sample for sample. */
export const SONG = joined(eightSeconds(2), CHORUS, eightSeconds(3), CHORUS, eightSeconds(4));
const STARTS = [1, 5, 9, 13, 17, 21, 25, 29, 33, 37];
const SOURCE = STARTS.map(
  (at) => `line/at${at}::\n  text -> "${at}"\n  time -> ${at}s+2.5s\n`,
).join('');
const FILE = new File([SOURCE], 'song.aura');
export const { document } = await read(SOURCE, { name: FILE.name });

/** `truth` gives a line's start in the variant, or nothing if it is cut. */
export async function expectLines(variant, truth: (start: number) => number | undefined) {
  const found = await findAtlas(document, SONG, variant);
  const timeline = await openTimeline(FILE, { atlas: found.atlas });
  const lines = timeline.between(0, Infinity, { level: 'line' });
  expect(lines.map(({ text }) => Number(text))).toEqual(
    STARTS.filter((at) => truth(at) !== undefined),
  );
  for (const { text, start } of lines) expect(start, text).toBeCloseTo(truth(Number(text)), 1);
  return found;
}
