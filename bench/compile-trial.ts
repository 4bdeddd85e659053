// Compiles one file once, from its bytes to the bytes of the pair.
import { readFileSync } from 'node:fs';
import { compile } from '../src/compiler/index.js';
import type { DocumentNode } from '../src/document/model.js';

export interface Compilation {
  seconds: number;
  /** On all threads, those of the garbage collector and the optimiser too. */
  cpuSeconds: number;
  /** The most that the whole process had resident. */
  peakBytes: number;
  outputBytes: number;
  nodes: number;
}

const count = (nodes: DocumentNode[]): number =>
  nodes.reduce((sum, { children }) => sum + 1 + count(children), 0);

const source = readFileSync(process.argv[2]!);
const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
const { atom, hami, document } = await compile(source);
const seconds = (performance.now() - start) / 1000;
const { user, system } = process.cpuUsage(cpuBefore);
const result: Compilation = {
  seconds,
  cpuSeconds: (user + system) / 1e6,
  peakBytes: peakBytes(),
  outputBytes: atom.length + hami.length,
  nodes: count(document.nodes),
};
console.log(JSON.stringify(result));

function peakBytes(): number {
  // On Linux, `maxRSS` starts at the size of the parent process.
  const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
