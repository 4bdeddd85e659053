// Runs kernel.wat over a copy of the index in WebAssembly memory.
import { blocksFor } from '../binary/layout.js';
import { levelStarts, type Kernel } from './kernel.js';
import bytes from './kernel.wat';

/** The blocks begin after the table of levels, on a cache line. */
const BLOCKS_AT = 64;
const PAGE = 65_536;

/** `null` once refused, so that a content security policy is tripped only once. */
let module: WebAssembly.Module | null | undefined;

/** Gives nothing where WebAssembly, SIMD or the memory for it is refused. */
export function simdKernel(index: Int32Array, intervals: number): Kernel | undefined {
  if (module === null) return undefined;
  try {
    module ??= new WebAssembly.Module(bytes);
    const foundAt = BLOCKS_AT + index.byteLength;
    const spareAt = foundAt + 4 * (intervals + 1);
    const initial = Math.ceil((spareAt + 4 * blocksFor(intervals)) / PAGE);
    const memory = new WebAssembly.Memory({ initial, maximum: initial });
    const { exports } = new WebAssembly.Instance(module, { index: { memory } });
    const search = exports.search as (...parameters: number[]) => number;
    const starts = levelStarts(intervals);
    const top = starts.length - 1;
    const words = new Int32Array(memory.buffer);
    words.set(starts.map((start) => BLOCKS_AT + 4 * start));
    words.set(index, BLOCKS_AT / 4);
    return {
      search: (first, last, bits) => search(first, last, bits, top, foundAt, spareAt),
      found: new Int32Array(memory.buffer, foundAt, intervals),
    };
  } catch {
    module ??= null;
    return undefined;
  }
}
