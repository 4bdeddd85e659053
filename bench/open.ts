// Opening a million compiled nodes, beside `JSON.parse` of the same timeline.
import { strictEqual } from 'node:assert';
import { statSync } from 'node:fs';
import { compiledCorpus, isolate } from './isolate.js';
import { median } from './median.js';
import type { Opening } from './open-trial.js';
import type { Row } from './row.js';

const ROUNDS = 7;
/** A time inside one of the corpus's verses, in seconds. */
const TIME = '1000';

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

export async function openBench(): Promise<Row[]> {
  const trial = await isolate<Opening>('open-trial');
  const stem = await compiledCorpus(1_000_000);
  const rounds = Array.from({ length: ROUNDS }, () => ({
    ours: trial(stem, 'compiled', TIME),
    json: trial(stem, 'json', TIME),
  }));
  for (const { ours, json } of rounds) strictEqual(ours.answer, json.answer);
  const of = (who: 'ours' | 'json', what: 'milliseconds' | 'bytes'): number =>
    median(rounds.map((round) => round[who][what]));
  const speed = of('json', 'milliseconds') / of('ours', 'milliseconds');
  const files = statSync(`${stem}.atom`).size + statSync(`${stem}.hami`).size;
  const memory = of('ours', 'bytes') / files;
  return [
    {
      what: 'Opening 1,000,000 nodes',
      ours: `${of('ours', 'milliseconds').toFixed(0)} ms`,
      peer: `JSON.parse ${of('json', 'milliseconds').toFixed(0)} ms`,
      ratio: `${speed.toFixed(1)}× faster`,
      budget: 'at least 10×',
      met: speed >= 10,
    },
    {
      what: 'Memory with 1,000,000 nodes open',
      ours: megabytes(of('ours', 'bytes')),
      peer: `JSON.parse ${megabytes(of('json', 'bytes'))}`,
      ratio: `${memory.toFixed(2)}× the files' ${megabytes(files)}`,
      budget: 'at most 2×',
      met: memory <= 2,
    },
  ];
}
