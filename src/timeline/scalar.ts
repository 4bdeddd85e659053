// The twin of kernel.wat, for where WebAssembly or SIMD is refused.
import { BLOCK_WORDS, LANES } from '../binary/layout.js';
import { levelStarts, type Kernel } from './kernel.js';

export function scalarKernel(index: Int32Array, intervals: number): Kernel {
  const starts = levelStarts(intervals);
  const found = new Int32Array(intervals);

  function visit(
    level: number,
    block: number,
    first: number,
    last: number,
    bits: number,
    count: number,
  ): number {
    const at = starts[level]! + block * BLOCK_WORDS;
    // Starts rise along a block, so the first that is too late ends it.
    for (let lane = 0; lane < LANES && index[at + lane]! <= last; lane++) {
      if (index[at + LANES + lane]! <= first || !(index[at + 2 * LANES + lane]! & bits)) continue;
      const entry = block * LANES + lane;
      if (level === 0) found[count++] = entry;
      else count = visit(level - 1, entry, first, last, bits, count);
    }
    return count;
  }

  return {
    search: (first, last, bits) => visit(starts.length - 1, 0, first, last, bits, 0),
    found,
  };
}
