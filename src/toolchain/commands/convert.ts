// `aura convert`: prints a work in another format.
import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import type { Document } from '../../document/model.js';
import { toDocument } from '../../timeline/to-document.js';
import { jsonText } from '../json.js';
import { openWork } from '../open-work.js';
import { print, type Terminal } from '../terminal.js';
import { protectInput, writeFile } from '../write-files.js';
import { takesWork } from './arguments.js';

const WRITERS = { json: jsonText } satisfies Record<string, (work: Document) => Iterable<string>>;

interface Options {
  to: keyof typeof WRITERS;
  out?: string;
  track?: string;
}

export function convert(command: Command, terminal: Terminal): void {
  const formats = new Option('--to <format>', 'the format to write').choices(Object.keys(WRITERS));
  takesWork(command)
    .description('print a work in another format')
    .addOption(formats.makeOptionMandatory())
    .option('-o, --out <file>', 'write to a file instead')
    .action(async (file: string, { to, out, track }: Options) => {
      const { cwd } = terminal;
      const chunks = WRITERS[to](toDocument(await openWork(file, track, terminal)));
      if (out === undefined || out === '-') return print(terminal, chunks);
      protectInput(resolve(cwd, file), resolve(cwd, out), cwd);
      writeFile(resolve(cwd, out), chunks, cwd);
    });
}
