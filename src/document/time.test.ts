import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_MILLISECONDS } from './limits.js';
import { formatTime, parseTime } from './time.js';

describe('times', () => {
  it('reads back what it prints', () => {
    const property = fc.property(
      fc.nat(MAX_MILLISECONDS),
      (time) => parseTime(formatTime(time)) === time,
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('reads every short spelling as its capitals, which take no short cut', () => {
    const grow = (texts) => texts.flatMap((text) => [...'07.hms'].map((letter) => text + letter));
    let texts = [''];
    for (let length = 1; length <= 7; length++) {
      texts = grow(texts);
      expect(
        texts.filter((text) => !Object.is(parseTime(text), parseTime(text.toUpperCase()))),
      ).toEqual([]);
    }
  });
});
