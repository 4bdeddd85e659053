// Point queries, beside flatbush and beside our own scalar kernel.
import { compiledCorpus, isolate } from './isolate.js';
import type { QueryTimes } from './query-trial.js';
import type { Row } from './row.js';

export async function queryBench(): Promise<Row[]> {
  const trial = await isolate<QueryTimes>('query-trial');
  const rows: Row[] = [];
  for (const nodes of [100_000, 1_000_000]) {
    const { simd, scalar, flatbush, settings } = trial(await compiledCorpus(nodes));
    const beside = (peer: string, time: number, budget: number): Row => ({
      what: `Point query, ${nodes.toLocaleString('en')} nodes`,
      ours: `${simd.toFixed(0)} ns`,
      peer: `${peer} ${time.toFixed(0)} ns`,
      ratio: `${(time / simd).toFixed(1)}× faster`,
      budget: `at least ${budget}×`,
      met: time / simd >= budget,
    });
    rows.push(beside(`flatbush (${settings})`, flatbush, 4), beside('our scalar', scalar, 2));
  }
  return rows;
}
