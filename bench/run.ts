// `npm run bench [name ...]`: runs the benchmarks, and prints their rows as one table.
import { availableParallelism, cpus, totalmem } from 'node:os';
import type { Row } from './row.js';

const BENCHMARKS = new Map<string, () => Promise<Row[]>>([
  ['query', async () => (await import('./query.js')).queryBench()],
  ['open', async () => (await import('./open.js')).openBench()],
  ['compile', async () => (await import('./compile.js')).compileBench()],
  ['reading', async () => (await import('./reading.js')).readingBench()],
  ['append', async () => (await import('./append.js')).appendBench()],
  ['alignment', async () => (await import('./alignment.js')).alignmentBench()],
  ['speech', async () => (await import('./speech.js')).speechBench()],
  ['lateness', async () => (await import('./lateness.js')).latenessBench()],
  ['signals', async () => (await import('./signals.js')).signalsBench()],
  ['pixel-output', async () => (await import('./pixel-output.js')).pixelOutputBench()],
  ['effects', async () => (await import('./effects.js')).effectsBench()],
  ['bridge', async () => (await import('./bridge.js')).bridgeBench()],
  ['download', async () => (await import('./download.js')).downloadBench()],
  ['start-up', async () => (await import('./start-up.js')).startUpBench()],
  ['playlist', async () => (await import('./playlist.js')).playlistBench()],
  ['rendering', async () => (await import('./rendering.js')).renderingBench()],
  ['atlas', async () => (await import('./atlas.js')).atlasBench()],
  ['beats', async () => (await import('./beats.js')).beatsBench()],
]);

function tableOf(rows: Row[]): string {
  const cells = [
    ['What', 'Ours', 'Peer', 'Ratio', 'Budget', 'Met'],
    ...rows.map(({ what, ours, peer, ratio, budget, met }) => {
      return [what, ours, peer, ratio, budget, met === undefined ? '' : met ? 'yes' : 'NO'];
    }),
  ];
  const widths = cells[0]!.map((_, i) => Math.max(...cells.map((row) => row[i]!.length)));
  return cells
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i]!)).join(' | ')} |`)
    .join('\n');
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !BENCHMARKS.has(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}"; use ${[...BENCHMARKS.keys()].join(', ')}.`);
  process.exit(2);
}

const rows: Row[] = [];
for (const name of asked.length > 0 ? asked : BENCHMARKS.keys()) {
  console.error(`Running ${name}…`);
  try {
    rows.push(...(await BENCHMARKS.get(name)!()));
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}
const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
const machine = [cpus()[0]?.model.trim(), `${availableParallelism()} cores`, memory];
console.log(
  `\n${machine.join(', ')}; ${process.platform} ${process.arch}; Node ${process.version}`,
);
console.log(`\n${tableOf(rows)}`);
if (rows.some(({ met }) => met === false)) process.exitCode = 1;
