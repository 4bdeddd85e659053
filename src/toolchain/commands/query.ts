// `aura query`: prints the nodes that are active at a time.
import { InvalidArgumentError, type Command } from 'commander';
import { listOf, type TimedNode } from '../../document/model.js';
import { formatTime, parseTime } from '../../document/time.js';
import { bitsOf, type Filter } from '../../timeline/filter.js';
import { Queries } from '../../timeline/queries.js';
import { openWork } from '../open-work.js';
import { print, printable, say, type Terminal } from '../terminal.js';
import { takesWork } from './arguments.js';

interface Options extends Filter {
  at: number;
  json?: boolean;
  track?: string;
}

function toSeconds(text: string): number {
  const seconds = /^\d*\.?\d+$/.test(text) ? Number(text) : parseTime(text) / 1000;
  if (seconds >= 0) return seconds;
  throw new InvalidArgumentError('Give seconds, as in 64.5, or a time such as 1m4.5s or 01:04.5.');
}

/** An option may be repeated, or hold several names between commas. */
function addNames(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim().toLowerCase())];
}

function cellsOf({ start, end, path, text, speaker, fields }: TimedNode): string[] {
  const times = [...new Set([start, end])].map((time) => formatTime(Math.round(time * 1000)));
  const says = text ?? listOf(fields.signal).join(' | ');
  return [times.join('~'), path, speaker && says ? `${speaker}: ${says}` : says];
}

function tableOf(nodes: TimedNode[]): string[] {
  const rows = nodes.map(cellsOf);
  const widths = [0, 1].map((i) => rows.reduce((most, row) => Math.max(most, row[i]!.length), 0));
  return rows.map((row) => {
    const line = row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join('  ');
    return `${printable(line).replaceAll('\n', ' ').trimEnd()}\n`;
  });
}

export function query(command: Command, terminal: Terminal): void {
  takesWork(command)
    .description('print the nodes that are active at a time')
    .requiredOption('--at <time>', 'seconds, or a time such as 1m4.5s', toSeconds)
    .option('--class <class>', 'only these classes, such as content or event,chapter', addNames)
    .option('--level <level>', 'only these levels of content, such as line or word', addNames)
    .option('--json', 'print an array of nodes')
    .action(async (file: string, options: Options) => {
      // A wrong name is told before the file is read, which may take a while.
      bitsOf(options);
      const nodes = new Queries(await openWork(file, options, terminal)).at(options.at, options);
      if (options.json) await print(terminal, [`${JSON.stringify(nodes, null, 2)}\n`]);
      else if (nodes.length > 0) await print(terminal, tableOf(nodes));
      else say(terminal, 'Nothing is active then.');
    });
}
