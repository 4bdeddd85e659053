// A version 1 file that is damaged at one byte after another.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { outcome } from '../../compiler/testing/outcome.js';

const HAMI = readFileSync(`${import.meta.dirname}/fixtures/ct1d3s0.hami`);
const open = (bytes) => outcome({ 'old.hami': bytes }, { entry: 'old.hami' });

describe('a version 1 .hami', () => {
  it('is refused as cut, wherever it is cut', async () => {
    for (let length = 6; length < HAMI.length; length++) {
      expect([length, (await open(HAMI.subarray(0, length))).error?.code]).toEqual([
        length,
        'truncated',
      ]);
    }
  });

  it('ends with works or an AuraError, whichever byte is changed', async () => {
    for (let at = 10; at < HAMI.length; at += 5) {
      const { works, error } = await open(
        Uint8Array.from(HAMI).with(at, [0x1c, 0x1d, 0x1e, 0x1f, 0x22, 0x0a, 0x41][at % 7]),
      );
      expect(works.length > 0 || error !== undefined).toBe(true);
    }
  });
});
