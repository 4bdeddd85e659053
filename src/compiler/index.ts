// `aura-player/compiler`: reads sources and compiles them, in Node and in a browser.
import { writePair, type Pair } from '../binary/write.js';
import type { Diagnostic } from '../document/error.js';
import type { Document } from '../document/model.js';
import { chooseTrack } from '../document/tracks.js';
import { readCatalog, type CatalogOptions, type FileData } from './catalog.js';
import { outputsOf } from './outputs.js';
import { compiledPaths, IGNORE_FILE } from './project-paths.js';

export type { Level, NodeClass } from '../document/classes.js';
export { AuraError, type Diagnostic, type ErrorCode } from '../document/error.js';
export type { Document, DocumentNode, Fields, Interval, Value } from '../document/model.js';
export { formatDiagnostic } from '../document/report.js';

export interface ReadOptions extends CatalogOptions {
  /** The file's path in its project. It appears in messages, and its stem is the work's ID. */
  name?: string;
  /** The project's other files, by path. */
  files?: Record<string, FileData>;
  /** The ID of the work to take from a collection. By default, its first. */
  track?: string;
}

export interface ReadResult {
  document: Document;
  /** The warnings. Errors are thrown, as an `AuraError` that carries every diagnostic. */
  diagnostics: Diagnostic[];
}

/** Reads one work from a source. */
export async function read(source: FileData, options: ReadOptions = {}): Promise<ReadResult> {
  const { name = 'timeline.aura', track } = options;
  const files = new Map(Object.entries({ ...options.files, [name]: source }));
  const paths = compiledPaths([...files.keys()], files.get(IGNORE_FILE));
  const project = { paths, read: (path: string) => files.get(path) };
  const { works, diagnostics } = await readCatalog(project, name, options);
  return { document: chooseTrack(works, ({ meta }) => meta, track, name), diagnostics };
}

/** Reads one work from a source, and gives the bytes of its `.atom` and `.hami` too. */
export async function compile(source: FileData, options?: ReadOptions): Promise<ReadResult & Pair> {
  const result = await read(source, options);
  return { ...result, ...writePair(result.document) };
}

/** Compiles a project, given as its files by path, to the compiled files by name. */
export async function compileProject(
  files: Record<string, FileData>,
  options?: CatalogOptions,
): Promise<{ files: Record<string, Uint8Array<ArrayBuffer>>; diagnostics: Diagnostic[] }> {
  const all = new Map(Object.entries(files));
  const paths = compiledPaths([...all.keys()], all.get(IGNORE_FILE));
  const reading = await readCatalog({ paths, read: (path) => all.get(path) }, undefined, options);
  return { files: outputsOf(reading), diagnostics: reading.diagnostics };
}
