// Decides which files of a project are compiled.
import { Report } from '../document/report.js';
import { decodePlainly } from '../formats/encoding/decode.js';
import { parse } from '../language/parse.js';
import { termsOf, type Block } from '../language/syntax.js';
import type { FileData } from './catalog.js';
import { globOf } from './glob.js';

export const IGNORE_FILE = 'configs/ignore.aura';

/** Folders that hold no sources, at any depth. Hidden ones, such as `.history`, hold none either. */
export function isSkippedFolder(name: string): boolean {
  return /^(configs|dist|node_modules|\.[^.].*)$/i.test(name);
}

function itemsOf({ fields, blocks }: Block): string[] {
  return [...fields.flatMap(termsOf).map(({ text }) => text), ...blocks.flatMap(itemsOf)];
}

/** The `.aura` files among `paths`, less those that `ignore`, the project's ignore file, names. */
export function compiledPaths(paths: string[], ignore: FileData | undefined): string[] {
  const report = new Report();
  const globs = itemsOf(parse(decodePlainly(ignore ?? '', IGNORE_FILE), report).root).map(globOf);
  report.settle();
  return paths.filter(
    (path) =>
      /(^|\/)[^./][^/]*\.aura$/i.test(path) &&
      !path.split('/').slice(0, -1).some(isSkippedFolder) &&
      !globs.some((matches) => matches(path)),
  );
}
