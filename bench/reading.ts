// How the time to read and compile each format grows with ten times the input.
import { compile } from '../src/compiler/index.js';
import { LONG_INPUTS } from '../src/formats/testing/long-inputs.js';
import type { Row } from './row.js';

const SMALL = 10_000;
/** Below this many milliseconds, a ratio is mostly noise. */
const MEASURABLE = 5;

/** The least processor time of three tries, in milliseconds. */
async function cost(text: string): Promise<number> {
  const tries = [];
  for (let i = 0; i < 3; i++) {
    const before = process.cpuUsage();
    await compile(text, { name: 'file.dat' }).catch(() => undefined);
    const { user, system } = process.cpuUsage(before);
    tries.push((user + system) / 1000);
  }
  return Math.min(...tries);
}

export async function readingBench(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [name, make] of Object.entries(LONG_INPUTS)) {
    const [small, large] = [await cost(make(SMALL)), await cost(make(10 * SMALL))];
    const growth = large / Math.max(small, MEASURABLE);
    rows.push({
      what: `Reading ${name}`,
      ours: `${large.toFixed(0)} ms`,
      peer: `a tenth of it ${small.toFixed(0)} ms`,
      ratio: `${growth.toFixed(1)}× the time`,
      budget: 'at most 20×',
      met: growth <= 20,
    });
  }
  return rows;
}
