// `aura validate` and `aura lint`: report what compiling would, and write nothing.
import type { Command } from 'commander';
import { Disk } from '../disk.js';
import { Refusal } from '../failure.js';
import { announcing } from '../progress.js';
import { readProject } from '../project.js';
import { counted, say, sayDiagnostics, type Terminal } from '../terminal.js';
import { addTranslations } from '../translations.js';
import { projectPath, takesProject, toCount, type ProjectOptions } from './arguments.js';
import { reporting, type Report } from './report.js';

interface Options extends ProjectOptions {
  json?: boolean;
  maxWarnings?: number;
}

async function check(
  given: string | undefined,
  options: Options,
  terminal: Terminal,
): Promise<Report> {
  const path = projectPath(given, options, terminal.cwd);
  const disk = new Disk(terminal.cwd);
  const { works, diagnostics } = await readProject(path, disk, {
    ...options,
    onLongWork: announcing(terminal),
  });
  diagnostics.push(...(await addTranslations(works, options, disk, terminal.cwd)));
  const warnings = counted(diagnostics.length, 'warning');
  if (!options.json) {
    sayDiagnostics(terminal, diagnostics);
    say(terminal, `Checked ${counted(works.length, 'work')}: no errors, ${warnings}.`);
  }
  const { maxWarnings = Infinity } = options;
  return {
    data: { works: works.map(({ meta }) => meta.id), diagnostics },
    lines: [],
    failure:
      diagnostics.length > maxWarnings
        ? new Refusal('check-failed', `${warnings}, and --max-warnings is ${maxWarnings}.`)
        : undefined,
  };
}

export function validate(command: Command, terminal: Terminal): void {
  takesProject(command).description('check a project or a file, and write nothing');
  reporting(command, terminal, (given: string | undefined, options: Options) =>
    check(given, options, terminal),
  );
}

export function lint(command: Command, terminal: Terminal): void {
  takesProject(command)
    .description(
      'validate, and look for mistyped keys, overlaps, fast lines and rights that are not in order',
    )
    .option('--max-warnings <count>', 'fail if there are more warnings than this', toCount);
  reporting(command, terminal, (given: string | undefined, options: Options) =>
    check(given, { ...options, today: new Date().toISOString().slice(0, 10) }, terminal),
  );
}
