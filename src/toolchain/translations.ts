// Adds the files that `--translation` names to a work.
import { resolve } from 'node:path';
import { translate, type ReadingOptions } from '../compiler/catalog.js';
import { AuraError, type Diagnostic } from '../document/error.js';
import type { Document } from '../document/model.js';
import type { Disk } from './disk.js';
import { readGiven } from './project.js';

export interface SourceOptions extends ReadingOptions {
  translation?: [language: string, file: string][];
}

/** Gives the warnings. */
export async function addTranslations(
  works: Document[],
  options: SourceOptions,
  disk: Disk,
  cwd: string,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const [language, file] of options.translation ?? []) {
    if (works.length !== 1) {
      throw new AuraError(
        'bad-argument',
        `--translation is for one work, and there are ${works.length}. Name its file.`,
      );
    }
    const path = resolve(cwd, file);
    diagnostics.push(
      ...(await translate(works[0]!, language, disk.nameOf(path), readGiven(path, disk), options)),
    );
  }
  return diagnostics;
}
