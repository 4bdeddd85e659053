// Opens one timeline once, as a page would: from compiled files, or from its JSON form.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Document } from '../src/document/model.js';
import { openTimeline } from '../src/loading/index.js';

export interface Opening {
  /** From the data in memory to the first answer. */
  milliseconds: number;
  /** What stays in use while it is open: heap, buffers and WebAssembly memory. */
  bytes: number;
  /** The path of the verse at the given time, by which the two ways are compared. */
  answer: string;
}

const [stem, form, time] = process.argv.slice(2);

async function memoryInUse(): Promise<number> {
  // Buffers are freed a little after the collection that finds them dead.
  for (let i = 0; i < 2; i++) await setTimeout(20, gc!());
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function openCompiled(): Promise<[kept: object, start: number, answer: string]> {
  const pair = { atom: readFileSync(`${stem}.atom`), hami: readFileSync(`${stem}.hami`) };
  const start = performance.now();
  const timeline = await openTimeline(pair);
  return [timeline, start, timeline.at(Number(time))[0]!.path];
}

function openJson(): [kept: object, start: number, answer: string] {
  const text = readFileSync(`${stem}.json`, 'utf8');
  const start = performance.now();
  const document = JSON.parse(text) as Document;
  return [document, start, document.nodes.find(({ end }) => end! > Number(time))!.path];
}

const before = await memoryInUse();
const [kept, start, answer] = form === 'json' ? openJson() : await openCompiled();
const milliseconds = performance.now() - start;
const result: Opening = { milliseconds, bytes: (await memoryInUse()) - before, answer };
// Used after the measurement, so that it is not collected before.
if (kept) console.log(JSON.stringify(result));
