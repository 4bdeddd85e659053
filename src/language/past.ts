// Finds what a `@history/` reference names, among takes that were loaded beforehand.
import { Report, type SourceText } from '../document/report.js';
import { Finder } from './finder.js';
import { Outline } from './outline.js';
import { Sources } from './sources.js';
import { blockOf, type Block } from './syntax.js';

export interface PastTake {
  id: string;
  texts: Map<string, SourceText>;
  /** What its own files inherit from takes before it. */
  past: Past | undefined;
}

export interface Past {
  /** Every name that a take goes by. */
  names: string[];
  takeOf(name: string, file: string): PastTake | undefined;
}

interface Opened {
  sources: Sources;
  files: Map<string, { outline: Outline; finder: Finder }>;
}

const opened = new WeakMap<PastTake, Opened>();

/**
 * The nodes, or else the block, that `path` named in a take: in `file`, or failing that in any other.
 * With no path it is the whole file. A past take's faults are not the present one's to report.
 */
export function findInPast(
  take: PastTake,
  file: string,
  path: string | undefined,
): { path: string; block: Block }[] {
  if (!opened.has(take))
    opened.set(take, {
      sources: new Sources(take.texts, new Report(), take.past),
      files: new Map(),
    });
  const { sources, files } = opened.get(take)!;
  const within = (each: string): { path: string; block: Block }[] => {
    if (!take.texts.has(each)) return [];
    const root = sources.inheritance.expand(each);
    if (path === undefined) return [{ path: '', block: root }];
    if (!files.has(each)) {
      const outline = new Outline(root, sources.report, sources.budget);
      files.set(each, { outline, finder: new Finder(outline) });
    }
    const { outline, finder } = files.get(each)!;
    const nodes = new Set(finder.find(path));
    const block =
      nodes.size === 0 && path.split('/').reduce<Block | undefined>(blockOf, outline.head);
    if (block) return [{ path, block }];
    return outline.nodes.flatMap((node, i) =>
      nodes.has(node) ? { path: node.path, block: outline.blocks[i]! } : [],
    );
  };
  const own = within(file);
  return own.length > 0 || path === undefined ? own : [...take.texts.keys()].flatMap(within);
}
