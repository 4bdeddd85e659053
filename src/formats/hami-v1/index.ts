// Reads the reference compiler's version 1 `.hami`, by turning it back into a project's files.
import { groupBy } from '../../document/group.js';
import { Report, SourceText } from '../../document/report.js';
import { ENTITY_GROUPS } from '../../document/vocabulary.js';
import { lower, type Catalog } from '../../language/lower.js';
import { stemOf } from '../../language/paths.js';
import { readBlocks, type Block } from './blocks.js';

/** The file is compiled already and its reader cannot edit it, so only what stops play is told. */
class ErrorsOnly extends Report {
  override add(...found: Parameters<Report['add']>): void {
    const [severity, , code] = found;
    // These are errors only under a `strict` directive, and file names are lost.
    const isLint = code === 'unresolved-reference' || code === 'reserved-domain';
    if (severity === 'error' && !isLint) super.add(...found);
  }
}

/** `file` is its name in messages, and `id` names a lone work that declares no ID. */
export function readVersion1(bytes: Uint8Array, file: string, id: string): Catalog {
  const texts = new Map<string, SourceText>();
  for (const [path, blocks] of restoreFiles(readBlocks(bytes, file), id)) {
    const text = blocks.flatMap(({ lines }) => lines).join('\n');
    texts.set(path, new SourceText(`${file} (${path})`, text));
  }
  const report = new ErrorsOnly();
  const catalog = lower(texts, report);
  report.settle();
  return catalog;
}

const isIndexBlock = ({ name }: Block): boolean => name === 'name' || name === 'namespace';
const titleOf = (file: Block[]): string | undefined =>
  file.find(({ name }) => name === 'manifest')?.fields.get('name');
const hasNodes = (file: Block[]): boolean =>
  file.some(
    ({ name, lines }) => name === 'support' || lines.some((line) => /^ +time -> /.test(line)),
  );

/** File names are lost, so a new file is taken to begin wherever a block can only be a first. */
function splitFiles(blocks: Block[]): Block[][] {
  const files: Block[][] = [];
  const names = new Set<string>();
  for (const block of blocks) {
    const begins =
      files.length === 0 ||
      isIndexBlock(block) ||
      block.name === 'schema' ||
      names.has('contains') ||
      (block.name === 'manifest' && names.has('manifest'));
    if (begins) {
      files.push([]);
      names.clear();
    }
    files.at(-1)!.push(block);
    names.add(block.name);
  }
  return files;
}

/** The path of every work that the project names, under its ID. */
function namedPaths(blocks: Block[], ids: string[]): Map<string, string> {
  const paths = new Map(ids.map((id) => [id, `tracks/${id}.aura`]));
  for (const link of blocks.flatMap(({ links }) => links)) {
    const [, domain, id] = /^\W(\w+)\/([\w.-]+)$/.exec(link) ?? [];
    if (id) paths.set(id, `${domain}s/${id}.aura`);
    else if (/^\w[\w./-]*\.aura$/.test(link)) paths.set(stemOf(link), link);
  }
  return paths;
}

function restoreFiles(blocks: Block[], fallbackId: string): Map<string, Block[]> {
  const files = splitFiles(blocks.filter(({ name }) => !ENTITY_GROUPS.has(name)));
  const root = files.find(([first]) => isIndexBlock(first!) && !first!.fields.has('folder'));
  const restored = new Map([
    ['info/entities.aura', blocks.filter(({ name }) => ENTITY_GROUPS.has(name))],
  ]);
  if (root) restored.set('name.aura', root);

  const contained = blocks.flatMap(({ name, fields }) => (name === 'contains' ? [...fields] : []));
  const titled = groupBy(
    contained.sort(([a], [b]) => (a < b ? 1 : -1)),
    ([, title]): string | undefined => title,
  );
  const paths = namedPaths(
    blocks,
    contained.map(([id]) => id),
  );
  const works: Block[][] = [];
  for (const file of files) {
    if (isIndexBlock(file[0]!)) continue;
    if (hasNodes(file) || titled.has(titleOf(file))) works.push(file);
    else restored.set(`info/${fallbackId}-info-${restored.size}.aura`, file);
  }

  // Works stand in the order of their file names, which settles those that no title does.
  const inOrder = paths.size === works.length ? [...paths.values()].sort() : [];
  works.forEach((work, i) => {
    const [id = ''] = titled.get(titleOf(work))?.pop() ?? [];
    const unnamed =
      works.length === 1 ? (root?.[0]!.fields.get('id') ?? fallbackId) : `${fallbackId}-${i + 1}`;
    const path = [paths.get(id), inOrder[i]].find((each) => each && !restored.has(each));
    restored.set(path ?? `tracks/${unnamed}.aura`, work);
  });
  return restored;
}
