// Compiles sources for tests, and gives what came out whether or not there were errors.
import { AuraError, type Diagnostic } from '../../document/error.js';
import type { DocumentNode } from '../../document/model.js';
import { readCatalog, type CatalogOptions, type FileData } from '../catalog.js';

export function flatten(nodes: DocumentNode[]): DocumentNode[] {
  return nodes.flatMap((node) => [node, ...flatten(node.children)]);
}

/** Takes away the first line break of a template literal, and the indentation of its first line. */
export function dedent(text: string): string {
  const [, indent] = /^\n( *)/.exec(text) ?? [];
  return indent === undefined ? text : text.slice(1).replace(new RegExp(`^${indent}`, 'gm'), '');
}

/** One source, called `song.aura`, or a project by its paths. */
export async function outcome(
  source: string | Record<string, FileData>,
  options: CatalogOptions & { entry?: string } = {},
) {
  const files = new Map(
    Object.entries(typeof source === 'string' ? { 'song.aura': source } : source),
  );
  const read = (path: string) => {
    const data = files.get(path);
    return typeof data === 'string' ? dedent(data) : data;
  };
  const entry = typeof source === 'string' ? 'song.aura' : options.entry;
  let error: AuraError | undefined;
  const reading = await readCatalog({ paths: [...files.keys()], read }, entry, options).catch(
    (thrown) => {
      if (!(thrown instanceof AuraError)) throw thrown;
      error = thrown;
      return { works: [], collections: [], diagnostics: thrown.diagnostics };
    },
  );
  // Most sources here are fragments.
  const diagnostics: Diagnostic[] = reading.diagnostics.filter(({ code }) => code !== 'no-schema');
  const [work] = reading.works;
  return {
    ...reading,
    error,
    diagnostics,
    meta: work?.meta,
    entities: work?.entities,
    nodes: Object.fromEntries(flatten(work?.nodes ?? []).map((node) => [node.path, node])),
    /** Such as `warning W003 4:3`. */
    found: diagnostics.map(
      ({ severity, code, line, column }) =>
        `${severity} ${code}${line ? ` ${line}:${column}` : ''}`,
    ),
    codes: diagnostics.map(({ code }) => code),
  };
}
