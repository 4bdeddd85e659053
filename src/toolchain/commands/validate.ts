// `aura validate`: reports what compiling would, and writes nothing.
import type { Command } from 'commander';
import { Disk } from '../disk.js';
import { readProject } from '../project.js';
import { counted, say, sayDiagnostics, type Terminal } from '../terminal.js';
import { addTranslations } from '../translations.js';
import { projectPath, takesProject, type ProjectOptions } from './arguments.js';

export function validate(command: Command, terminal: Terminal): void {
  takesProject(command)
    .description('check a project or a file, and write nothing')
    .action(async (given: string | undefined, options: ProjectOptions) => {
      const path = projectPath(given, options, terminal.cwd);
      const disk = new Disk(terminal.cwd);
      const { works, diagnostics } = await readProject(path, disk, options);
      diagnostics.push(...(await addTranslations(works, options, disk, terminal.cwd)));
      sayDiagnostics(terminal, diagnostics);
      const warnings = counted(diagnostics.length, 'warning');
      say(terminal, `Checked ${counted(works.length, 'work')}: no errors, ${warnings}.`);
    });
}
