// The arguments and options that several commands share.
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { AuraError } from '../../document/error.js';

export interface ProjectOptions {
  project?: string;
  strict?: boolean;
}

/** For a command that takes a project, or one file of it. */
export function takesProject(command: Command): Command {
  return command
    .argument('[path]', 'a project or one file (default: the project you are in)')
    .option('--project <dir>', 'another way to give the path')
    .option('--strict', 'make errors of unresolved references, and report unknown keys');
}

export function projectPath(
  path: string | undefined,
  { project }: ProjectOptions,
  cwd: string,
): string {
  if (path !== undefined && project !== undefined) {
    throw new AuraError('bad-argument', 'Give a path or --project, not both.');
  }
  return resolve(cwd, path ?? project ?? '.');
}

/** For a command that takes one work. */
export function takesWork(command: Command): Command {
  return command
    .argument('<file>', 'a source, a compiled file or a project')
    .option('--track <id>', 'the work to take from a collection (default: its first)');
}
