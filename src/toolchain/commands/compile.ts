// `aura compile`: writes the compiled files of a project, or of one file.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { forAudience } from '../../compiler/audience.js';
import { outputsOf } from '../../compiler/outputs.js';
import { AuraError } from '../../document/error.js';
import { Disk } from '../disk.js';
import { readProject } from '../project.js';
import { counted, say, sayDiagnostics, type Terminal } from '../terminal.js';
import { addTranslations } from '../translations.js';
import { watch } from '../watch.js';
import { protectInput, writeFiles } from '../write-files.js';
import { projectPath, takesProject, type ProjectOptions } from './arguments.js';

interface Options extends ProjectOptions {
  out?: string;
  watch?: boolean;
  audience?: string;
}

async function compileOnce(
  path: string,
  options: Options,
  disk: Disk,
  terminal: Terminal,
): Promise<void> {
  const { cwd } = terminal;
  const { out, audience } = options;
  const whole = await readProject(path, disk, options);
  sayDiagnostics(terminal, whole.diagnostics);
  sayDiagnostics(terminal, await addTranslations(whole.works, options, disk, cwd));
  const reading = audience === undefined ? whole : forAudience(whole, audience);
  const folder = out === undefined ? join(whole.home, 'dist') : resolve(cwd, out);
  const outputs = Object.entries(outputsOf(reading));
  if (outputs.length === 0) {
    const whose = audience === undefined ? '' : ` for the audience "${audience}"`;
    throw new AuraError('not-found', `${disk.nameOf(path)} has no work to compile${whose}.`);
  }
  for (const [name] of outputs) protectInput(path, join(folder, name), cwd);
  writeFiles(folder, new Map(outputs.map(([name, bytes]) => [name, [bytes]])), cwd);
  const written = new Set(outputs.map(([name]) => name));
  const leftovers = [...whole.works, ...whole.collections]
    .map(({ meta }) => `${meta.id}.hami`)
    .filter((name) => !written.has(name) && existsSync(join(folder, name)));
  sayDiagnostics(
    terminal,
    leftovers.map((name) => ({
      severity: 'warning',
      code: 'stricter-file',
      file: disk.nameOf(join(folder, name)),
      message: 'An earlier compile wrote this, and it is not for this audience.',
      hint: 'Delete it before you publish the folder.',
    })),
  );
  const files = outputs.map(([name]) => `\n  ${disk.nameOf(join(folder, name))}`);
  say(terminal, `Compiled ${counted(reading.works.length, 'work')}:${files.join('')}`);
}

export function compile(command: Command, terminal: Terminal): void {
  takesProject(command)
    .description('write the .atom and .hami files of a project or a file')
    .option('--out <dir>', "where to write (default: dist in the project's root)")
    .option('--audience <level>', 'leave out all that is stricter than this access level')
    .option('--watch', 'compile again whenever a source changes')
    .action((given: string | undefined, options: Options) => {
      const path = projectPath(given, options, terminal.cwd);
      const once = (disk: Disk): Promise<void> => compileOnce(path, options, disk, terminal);
      return options.watch ? watch(once, terminal) : once(new Disk(terminal.cwd));
    });
}
