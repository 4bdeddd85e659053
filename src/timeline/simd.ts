// Runs kernel.wat over a copy of the index in WebAssembly memory.
import { BLOCK_WORDS, blocksFor, LANES } from '../binary/layout.js';
import { levelStarts, type Kernel } from './kernel.js';
import bytes from './kernel.wat';

/** The blocks begin after the table of levels, on a pair of cache lines. */
const BLOCKS_AT = 128;
/** The starts and the ends of one block. */
const SPAN_WORDS = 2 * LANES;
const PAGE = 65_536;

/** `null` once refused, so that a content security policy is tripped only once. */
let module: WebAssembly.Module | null | undefined;

/** A query on a large index waits mostly for memory, and one with no filter needs no class bits. */
function copyApart(index: Int32Array, words: Int32Array, spans: number, bits: number): void {
  for (let i = 0; i < index.length; i++) {
    words[i % BLOCK_WORDS < SPAN_WORDS ? spans++ : bits++] = index[i]!;
  }
}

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
    const addressOf = (word: number): number => BLOCKS_AT + (4 * SPAN_WORDS * word) / BLOCK_WORDS;
    const bitsAt = addressOf(index.length);
    words.set(starts.map(addressOf));
    copyApart(index, words, BLOCKS_AT / 4, bitsAt / 4);
    const classes = bitsAt - BLOCKS_AT / 2;
    return {
      search: (first, last, bits) => search(first, last, bits, top, classes, foundAt, spareAt),
      found: new Int32Array(memory.buffer, foundAt, intervals),
    };
  } catch {
    module ??= null;
    return undefined;
  }
}
