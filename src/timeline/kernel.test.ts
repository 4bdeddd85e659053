import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { documentOf, nodeOf } from '../binary/testing/documents.js';
import { buildIndex, Intervals } from '../binary/write-index.js';
import { MAX_MILLISECONDS } from '../document/limits.js';
import { ALL_BITS } from './kernel.js';
import { scalarKernel } from './scalar.js';
import { simdKernel } from './simd.js';

const SPAN = 3000;

/** Short, overlapping, nested about the middle, zero-length and whole-work, with a class bit. */
const interval = fc.tuple(
  fc.oneof(
    { weight: 12, arbitrary: fc.tuple(fc.nat(SPAN), fc.nat(20)) },
    { weight: 2, arbitrary: fc.tuple(fc.nat(SPAN), fc.nat(SPAN)) },
    { weight: 2, arbitrary: fc.nat(SPAN / 2).map((start) => [start, SPAN - 2 * start]) },
    { weight: 3, arbitrary: fc.tuple(fc.nat(SPAN), fc.constant(0)) },
    { weight: 1, arbitrary: fc.constant([0, MAX_MILLISECONDS]) },
  ),
  fc.nat(22),
);

const query = fc.tuple(
  fc.oneof(fc.integer({ min: -1, max: 2 * SPAN }), fc.nat(SPAN), fc.constant(MAX_MILLISECONDS)),
  fc.oneof(fc.constant(0), fc.nat(50), fc.nat(SPAN)),
  fc.oneof(
    fc.constant(ALL_BITS),
    fc.nat(22).map((bit) => 1 << bit),
    fc.nat(ALL_BITS),
  ),
);

// The sizes are those on either side of a full block, and of each new level.
it.each([0, 1, 15, 16, 17, 255, 256, 257, 1000, 4096, 4097])(
  'SIMD, scalar and brute force agree over %i intervals',
  (size) => {
    const intervals = fc.array(interval, { minLength: size, maxLength: size });
    fc.assert(
      fc.property(intervals, fc.array(query, { minLength: 40, maxLength: 40 }), (list, queries) => {
        const all = list.map(([[start, length], bit], id) => ({ start, length, bit, id }));
        const columns = new Intervals();
        for (const each of all) {
          columns.add(each.start, each.start + each.length, 1 << each.bit, each.id);
        }
        const { index, owners } = buildIndex(columns);
        const kernels = [simdKernel(index, size)!, scalarKernel(index, size)];
        all.sort((a, b) => a.start - b.start);
        for (const [first, width, bits] of queries) {
          const expected = all
            .filter(({ start }) => start <= first + width)
            .filter(({ start, length }) => (length ? start + length > first : start >= first))
            .filter(({ bit }) => bits & (1 << bit))
            .map(({ id }) => id);
          for (const { search, found } of kernels) {
            const entries = found.subarray(0, search(first, first + width, bits));
            expect(entries.map((entry) => owners[entry]).join()).toBe(expected.join());
          }
        }
        for (const { search } of kernels) expect(search(-1, 2 ** 31 - 2, ALL_BITS)).toBe(size);
      }),
      { seed: size, numRuns: size > 500 ? 5 : 20, endOnFailure: true },
    );
  },
);

describe('the scalar twin takes over', () => {
  afterEach(() => vi.unstubAllGlobals());
  const real = WebAssembly;

  async function answersTwice() {
    vi.resetModules();
    const { timelineOf } = await import('./testing/timeline-of.js');
    const document = documentOf([nodeOf('line/one', { start: 1, end: 2 })]);
    for (const timeline of [timelineOf(document), timelineOf(document)]) {
      expect([timeline.at(1).length, timeline.at(2).length]).toEqual([1, 0]);
    }
  }

  it('where there is no WebAssembly', async () => {
    vi.stubGlobal('WebAssembly', undefined);
    await answersTwice();
  });

  it.each([
    ['Module', 1],
    ['Memory', 2],
  ])('where a %s is refused, which is asked for %i times in two', async (name, times) => {
    const refuse = vi.fn(function () {
      throw new Error('Refused');
    });
    vi.stubGlobal('WebAssembly', Object.create(real, { [name]: { value: refuse } }));
    await answersTwice();
    expect(refuse).toHaveBeenCalledTimes(times);
  });
});
