// Applies the `>>` lines of a project's files.
import { MAX_DEPTH } from '../document/limits.js';
import type { DocumentNode } from '../document/model.js';
import { excerpt, Report, type Located, type SourceText } from '../document/report.js';
import { LINE_SIZE, sizeOfFields, sizeOfTexts, type Budget } from './budget.js';
import { ambiguity, Finder } from './finder.js';
import { movedTo, placementHint, placementOf } from './moving.js';
import { Outline } from './outline.js';
import { parse } from './parse.js';
import type { Past, PastBlock, PastTake } from './past.js';
import { isGlobal } from './reference.js';
import { isStrict, merge, type Block, type Term } from './syntax.js';

/** In characters. A shorter source is quick anyway, and its document is plain data throughout. */
export const PACKED_FROM = 250_000;

/** What a `>>` line names: nothing if it is missing, and `null` if it was reported as an error. */
type Base = Block | undefined | null;

/** What inheritance needs of a project's files. */
interface InheritanceSources {
  texts: Map<string, SourceText>;
  report: Report;
  budget: Budget;
  past?: Past;
  locate(target: string, from: string): string | undefined;
  findInPast(take: PastTake, file: string, path: string | undefined): PastBlock[];
  suggest(written: string, candidates: () => Iterable<string>): string | undefined;
  unresolved(where: Located, strict: boolean, message: string, hint?: string): void;
}

interface Extent {
  size: number;
  depth: number;
}

/** Finds the block of a node in a tree whose own `>>` lines may still be waiting. */
interface Lookup {
  finder: Finder;
  blocks: Map<DocumentNode | undefined, Block>;
  /** The blocks that may yet gain fields, because a node above them inherits. */
  unfinished: Set<Block>;
}

function lookupOf(root: Block, budget: Budget): Lookup {
  // The file is outlined again when it is lowered, and its faults are reported then.
  const outline = new Outline(root, new Report(), budget);
  const blocks = new Map(outline.nodes.map((node, i) => [node, outline.blocks[i]!]));
  const unfinished = new Set<Block>();
  for (const [{ children }, block] of blocks) {
    if (!block.inherits && !unfinished.has(block)) continue;
    for (const child of children) unfinished.add(blocks.get(child)!);
  }
  return { finder: new Finder(outline), blocks, unfinished };
}

/** `>> beats` does not show that it names a file. */
function fileHint(target: string): string | undefined {
  return /^[\w/-]+$/.test(target) ? `There is no file ${excerpt(target)}.aura.` : undefined;
}

export class Inheritance {
  /** The files that another file inherits. */
  readonly inherited = new Set<string>();
  readonly #expanded = new Map<string, Block>();
  readonly #lookups = new Map<Block, Lookup>();
  readonly #extents = new Map<Block, Extent>();
  readonly #openFiles: string[] = [];
  readonly #openBlocks = new Set<Block>();
  #following = 0;

  constructor(private readonly sources: InheritanceSources) {}

  /** A file's tree with every `>>` applied. */
  expand(path: string): Block {
    let root = this.#expanded.get(path);
    if (root) return root;
    const { sources } = this;
    this.#openFiles.push(path);
    const source = sources.texts.get(path)!;
    // The checks of `aura lint` look into every block.
    const packs = source.text.length >= PACKED_FROM && !sources.report.today;
    const parsed = parse(source, sources.report, { packs });
    const missing: Term[] = [];
    root = this.#apply(parsed.root, (term) => this.#otherFile(term, path), missing);
    root = { ...root, inherits: undefined };
    const waiting = parsed.inheritsWithin ? this.#expandWithin(root, path) : { root, missing: [] };
    root = waiting.root;
    for (const term of [...missing, ...waiting.missing]) {
      const files = (): string[] =>
        [...sources.texts.keys()].map((each) => each.replace(/\.aura$/i, ''));
      const hint = isGlobal(term.text)
        ? 'Global references are never fetched.'
        : (sources.suggest(term.text.replace(/^@|\.aura$/gi, ''), files) ??
          placementHint(term.text) ??
          fileHint(term.text));
      const message = `Nothing to inherit at "${excerpt(term.text)}".`;
      sources.unresolved(term, isStrict(root), message, hint);
    }
    this.#openFiles.pop();
    this.#expanded.set(path, root);
    return root;
  }

  /** Lays a block over what it inherits. The lines that name nothing stay on it. */
  #apply(block: Block, find: (term: Term) => Base, missing: Term[]): Block {
    if (!block.inherits) return block;
    const { report, budget } = this.sources;
    const bases: Block[] = [];
    let inherits: Term[] | undefined;
    for (const term of block.inherits) {
      if (++this.#following > MAX_DEPTH)
        report.refuse(term, `Inheritance is more than ${MAX_DEPTH} deep`);
      const { target, at } = placementOf(term.text);
      const base = find({ ...term, text: target });
      this.#following--;
      if (base === undefined) {
        missing.push(term);
        inherits ??= [];
        inherits.push(term);
      } else if (base) {
        budget.spend(term, this.#measure(base).size);
        bases.push(at === undefined ? base : movedTo(base, at));
      }
    }
    return merge([...bases, { ...block, inherits }]);
  }

  /** Another file, or a node in it. */
  #otherFile(term: Term, from: string): Base {
    const [target, leap] = term.text.split('::');
    if (target!.startsWith('@history/')) return this.#inPast(target!.slice(9), leap, term, from);
    const path = this.sources.locate(target!, from);
    if (path === undefined) return undefined;
    const first = this.#openFiles.indexOf(path);
    if (first >= 0) {
      const cycle = [...this.#openFiles.slice(first), path].join(' >> ');
      const message = `Inheritance goes in a cycle: ${cycle}.`;
      this.sources.report.error(term, 'inheritance-cycle', message);
      return null;
    }
    this.inherited.add(path);
    const root = this.expand(path);
    return leap === undefined ? root : this.#node(root, leap, term);
  }

  #inPast(name: string, leap: string | undefined, term: Term, from: string): Base {
    const take = this.sources.past?.takeOf(name, from);
    const found = take ? this.sources.findInPast(take, from, leap) : [];
    return found.length < 2 ? found[0]?.block : this.#ambiguous(term, found);
  }

  #ambiguous(term: Term, nodes: { path: string }[]): null {
    const message = ambiguity(term.text, nodes);
    this.sources.report.error(term, 'ambiguous-reference', message, 'Write more of the path.');
    return null;
  }

  #node(root: Block, path: string, term: Term): Base {
    if (!this.#lookups.has(root)) this.#lookups.set(root, lookupOf(root, this.sources.budget));
    const lookup = this.#lookups.get(root)!;
    const nodes = lookup.finder.find(path);
    return nodes.length < 2 ? lookup.blocks.get(nodes[0]) : this.#ambiguous(term, nodes);
  }

  /**
   * A node may inherit one that exists, or is complete, only by inheritance. So this goes on while
   * it gains, and waits for unfinished nodes until waiting gains nothing.
   */
  #expandWithin(root: Block, path: string): { root: Block; missing: Term[] } {
    for (let round = 0, patient = true; ; round++) {
      const { missing, gained, result } = this.#round(root, path, patient);
      this.#lookups.delete(root);
      root = result;
      if (missing.length === 0 || !(gained || patient) || round === MAX_DEPTH)
        return { root, missing };
      patient = gained;
    }
  }

  #round(
    root: Block,
    path: string,
    patient: boolean,
  ): { result: Block; missing: Term[]; gained: boolean } {
    const { report } = this.sources;
    const open = this.#openBlocks;
    const done = new Map<Block, Block>();
    const missing: Term[] = [];
    let gained = false;

    const find = (term: Term): Base => {
      const local = term.text.startsWith('@') && !term.text.includes('::');
      const node = local ? this.#node(root, term.text.slice(1), term) : undefined;
      if (node && open.has(node)) {
        const message = `Inheritance goes in a cycle through ${excerpt(term.text)}.`;
        report.error(term, 'inheritance-cycle', message, undefined, [node]);
        return null;
      }
      if (node && patient && this.#lookups.get(root)!.unfinished.has(node)) return undefined;
      const base = node === undefined ? this.#otherFile(term, path) : node && expand(node);
      gained ||= Boolean(base);
      return base;
    };
    const expand = (block: Block): Block => {
      let result = done.get(block);
      if (result) return result;
      // Nesting and inheritance each have a limit; this keeps their product off the call stack.
      if (open.add(block).size > 4 * MAX_DEPTH) this.#refuseDepth(block);
      const blocks = block.blocks.map(expand);
      const same = blocks.every((each, i) => each === block.blocks[i]);
      result = this.#apply(same ? block : { ...block, blocks }, find, missing);
      if (result !== block) this.#measure(result);
      open.delete(block);
      done.set(block, result);
      return result;
    };
    const result = expand(root);
    return { result, missing, gained };
  }

  /** Inherited blocks are shared, so a tree is measured in far less time than it takes to walk. */
  #measure(block: Block): Extent {
    let extent = this.#extents.get(block);
    if (extent) return extent;
    const own = sizeOfFields(block.fields) + sizeOfTexts(block.annotations ?? []);
    extent = { size: LINE_SIZE + block.name.length + own, depth: 0 };
    for (const child of block.blocks) {
      const { size, depth } = this.#measure(child);
      extent.size += size;
      extent.depth = Math.max(extent.depth, depth + 1);
    }
    if (extent.depth > MAX_DEPTH) this.#refuseDepth(block);
    this.#extents.set(block, extent);
    return extent;
  }

  #refuseDepth(block: Block): never {
    return this.sources.report.refuse(block, `Blocks nest more than ${MAX_DEPTH} deep`);
  }
}
