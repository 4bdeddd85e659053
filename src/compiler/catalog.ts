// Reads one file, or a whole project, into the documents of its works and collections.
import { identify } from '../binary/container.js';
import { AuraError, type Diagnostic } from '../document/error.js';
import { Report, type SourceText } from '../document/report.js';
import { decode } from '../formats/decode.js';
import { gather } from '../language/gather.js';
import { lower, type Catalog } from '../language/lower.js';
import { stemOf } from '../language/paths.js';

export type FileData = string | Uint8Array;

/** Where a compilation gets its files. Paths count from the project's root, and use `/`. */
export interface ProjectFiles {
  /** Every source file of the project. Without it, files are looked for as they are needed. */
  paths?: string[];
  read(path: string): Promise<FileData | undefined> | FileData | undefined;
  /** What to call a file in messages. */
  nameOf?(path: string): string;
}

export interface CatalogOptions {
  /** Makes errors of unresolved references, and reports unknown keys. */
  strict?: boolean;
}

export interface Reading extends Catalog {
  diagnostics: Diagnostic[];
}

/** Reads the file at `entry`, or with no entry the whole project. Throws if there are errors. */
export async function readCatalog(
  files: ProjectFiles,
  entry: string | undefined,
  options: CatalogOptions = {},
): Promise<Reading> {
  const report = new Report(options.strict);
  const nameOf = (path: string): string => files.nameOf?.(path) ?? path;
  const data = entry === undefined ? undefined : await files.read(entry);
  let catalog: Catalog;
  if (entry !== undefined && data === undefined) {
    throw new AuraError('not-found', `${nameOf(entry)} does not exist.`);
  } else if (data instanceof Uint8Array && identify(data)) {
    const { magic, version } = identify(data)!;
    if (magic !== 'HAMI' || version !== 1) {
      throw new AuraError('bad-argument', `${nameOf(entry!)} is compiled already.`);
    }
    const { readVersion1 } = await import('../formats/hami-v1/index.js');
    catalog = readVersion1(data, nameOf(entry!), stemOf(entry!));
  } else {
    const read = async (path: string): Promise<SourceText | undefined> => {
      const found = path === entry ? data : await files.read(path);
      return found === undefined ? undefined : decode(found, nameOf(path), report);
    };
    const paths = [...new Set([...(entry === undefined ? [] : [entry]), ...(files.paths ?? [])])];
    catalog = lower(await gather(paths, read, files.paths !== undefined), report, entry);
  }
  return { ...catalog, diagnostics: report.settle() };
}
