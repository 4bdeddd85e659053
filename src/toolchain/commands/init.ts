// `aura init` and `aura generate`: a new project, and new IDs.
import { existsSync, lstatSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { didYouMean } from '../../document/suggest.js';
import { Disk } from '../disk.js';
import { attempt, Refusal } from '../failure.js';
import { newId, PREFIXES } from '../scaffold/ids.js';
import { GIT_IGNORES, KINDS, projectFiles } from '../scaffold/project.js';
import type { Terminal } from '../terminal.js';
import { writeFile } from '../write-files.js';
import { toCount } from './arguments.js';
import { reporting } from './report.js';

export function oneOf(text: string, choices: string[]): string {
  const wanted = text.toLowerCase().replace(/[ _]/g, '-');
  const found = [wanted, `audio::${wanted}`, `video::${wanted}`].find((each) =>
    choices.includes(each),
  );
  if (found) return found;
  throw new InvalidArgumentError(
    didYouMean(wanted, choices) ?? `Choose from ${choices.join(', ')}.`,
  );
}

function toLanguage(text: string): string {
  if (/^[a-z]{2,3}(-[a-z\d]{1,8})*$/i.test(text)) return text;
  throw new InvalidArgumentError('Give a language tag, such as en or pt-BR.');
}

export function init(command: Command, terminal: Terminal): void {
  command
    .description('begin a project')
    .argument('<kind>', [...KINDS.keys()].join(', '), (text) => oneOf(text, [...KINDS.keys()]))
    .option('--name <name>', "the work's name", 'Untitled')
    .option('--lang <tag>', 'its language', toLanguage, 'en')
    .option('--dir <dir>', 'where to put it (default: a new folder named after the kind)');
  reporting(
    command,
    terminal,
    (kind: string, options: { name: string; lang: string; dir?: string }) => {
      const disk = new Disk(terminal.cwd);
      const folder = resolve(terminal.cwd, options.dir ?? KINDS.get(kind)![0]);
      const { id, files } = projectFiles(kind, options.name, options.lang);
      const taken =
        disk.indexOf(folder) ??
        Object.keys(files)
          .map((path) => join(folder, path))
          .find((path) => attempt(() => lstatSync(path)));
      if (taken)
        throw new Refusal(
          'exists',
          `${disk.nameOf(taken)} exists, so nothing is written. Choose another folder with --dir.`,
        );
      if (!existsSync(join(folder, '.gitignore'))) files['.gitignore'] = GIT_IGNORES;
      for (const [path, text] of Object.entries(files))
        writeFile(join(folder, path), [text], terminal.cwd);
      const paths = Object.keys(files);
      return {
        data: { id, folder, files: paths },
        lines: [
          `Began the project ${id} in ${disk.nameOf(folder)}:`,
          ...paths.map((path) => `  ${path}`),
        ],
      };
    },
  );
}

export function generate(command: Command, terminal: Terminal): void {
  const prefixes = [...PREFIXES.values()];
  command
    .description('print a new ID')
    .argument('<type>', `${[...PREFIXES.keys()].join(', ')}; or a prefix`, (text) =>
      prefixes.includes(text) ? text : PREFIXES.get(oneOf(text, [...PREFIXES.keys()]))!,
    )
    .option('--count <count>', 'how many', toCount, 1);
  reporting(command, terminal, (prefix: string, { count }: { count: number }) => {
    const ids = new Set<string>();
    while (ids.size < count) ids.add(newId(prefix, ids));
    return { data: [...ids], lines: [...ids] };
  });
}
