// The files of a project: parsed when first needed, with inheritance applied.
import { MAX_DEPTH, MAX_NODES } from '../document/limits.js';
import { excerpt, Report, type Located, type SourceText } from '../document/report.js';
import { WORK_DOMAINS } from '../document/vocabulary.js';
import { ambiguity, Finder } from './finder.js';
import { filesNamedBy } from './gather.js';
import { Outline } from './outline.js';
import { parse } from './parse.js';
import { isIndex, stemOf } from './paths.js';
import { isGlobal, parseReference } from './reference.js';
import { blockOf, fieldOf, merge, type Block, type Term } from './syntax.js';

/** Looks up the block of a node in a file, before that file's own `>>` lines are applied. */
class NodeBlocks {
  readonly #finder: Finder;
  readonly #blocks: Map<unknown, Block>;

  constructor(root: Block) {
    // The file is outlined again when it is lowered, and its faults are reported then.
    const outline = new Outline(root, new Report());
    this.#finder = new Finder(outline);
    this.#blocks = new Map(outline.nodes.map((node, i) => [node, outline.blocks[i]!]));
  }

  find(path: string, term: Term, report: Report): Block | undefined {
    const nodes = this.#finder.find(path);
    if (nodes.length > 1) report.error(term, 'ambiguous-reference', ambiguity(term.text, nodes));
    return this.#blocks.get(nodes[0]);
  }
}

export class Sources {
  /** The files that another file inherits. */
  readonly inherited = new Set<string>();
  readonly #expanded = new Map<string, Block>();
  readonly #nodeBlocks = new Map<Block, NodeBlocks>();
  readonly #extents = new Map<Block, [size: number, depth: number]>();
  readonly #chain: string[] = [];
  readonly #byName = new Map<string, string>();

  constructor(
    readonly texts: Map<string, SourceText>,
    readonly report: Report,
  ) {
    for (const path of texts.keys()) {
      this.#byName.set(path.toLowerCase(), path);
      if (!isIndex(path) && !/^(\.\.|info|meta|templates)\//.test(path)) {
        this.#byName.set(`@${stemOf(path)}`, path);
      }
    }
  }

  /** The file that a path, or a reference such as `@info/people` or `@track/id`, names. */
  locate(target: string, from: string): string | undefined {
    const candidates = filesNamedBy(target, from).filter((path) => path !== from);
    const found =
      candidates.find((path) => this.texts.has(path)) ??
      candidates.map((path) => this.#byName.get(path.toLowerCase())).find(Boolean);
    if (found) return found;
    const reference = parseReference(target);
    if (reference && WORK_DOMAINS.has(reference.domain)) {
      return this.#byName.get(`@${reference.ids[0]}`);
    }
    return filesNamedBy(target, from).includes(from) ? from : undefined;
  }

  /** Reports a reference that leads nowhere: a warning, or an error where the rules are strict. */
  unresolved(where: Located, strict: boolean, message: string, hint?: string): void {
    const severity = strict || this.report.strict ? 'error' : 'warning';
    this.report.add(severity, where, 'unresolved-reference', message, hint);
  }

  /** A file's tree with every `>>` applied. */
  expand(path: string): Block {
    let root = this.#expanded.get(path);
    if (root) return root;
    this.#chain.push(path);
    const parsed = parse(this.texts.get(path)!, this.report);
    const missing: Term[] = [];
    root = { ...parsed.root, inherits: undefined };
    for (const term of parsed.root.inherits?.toReversed() ?? []) {
      const base = this.#otherFile(term, path);
      if (base) root = merge(base, root);
      else if (base === undefined) missing.push(term);
    }
    if (parsed.inheritsWithin) root = this.#expandWithin(root, path, missing);
    for (const term of missing) {
      const hint = isGlobal(term.text) ? 'Global references are never fetched.' : undefined;
      this.unresolved(term, isStrict(root), `Nothing to inherit at "${excerpt(term.text)}".`, hint);
    }
    this.#chain.pop();
    this.#expanded.set(path, root);
    return root;
  }

  /** Another file, or a node in it. `null` if the attempt was reported as an error. */
  #otherFile(term: Term, from: string): Block | undefined | null {
    const [target, leap] = term.text.split('::');
    const path = this.locate(target!, from);
    if (path === undefined) return undefined;
    if (this.#chain.includes(path)) {
      const cycle = [...this.#chain.slice(this.#chain.indexOf(path)), path].join(' >> ');
      this.report.error(term, 'inheritance-cycle', `Inheritance goes in a cycle: ${cycle}.`);
      return null;
    }
    if (this.#chain.length > MAX_DEPTH)
      this.#refuse(term, `Inheritance is more than ${MAX_DEPTH} deep`);
    this.inherited.add(path);
    const root = this.expand(path);
    return leap === undefined ? root : this.#node(root, leap, term);
  }

  #node(root: Block, path: string, term: Term): Block | undefined {
    if (!this.#nodeBlocks.has(root)) this.#nodeBlocks.set(root, new NodeBlocks(root));
    return this.#nodeBlocks.get(root)!.find(path, term, this.report);
  }

  /** A node may inherit one that exists only by inheritance, so this goes on while it gains. */
  #expandWithin(root: Block, path: string, missing: Term[]): Block {
    for (let round = 0; ; round++) {
      const done = new Map<Block, Block>();
      const open = new Set<Block>();
      const waiting: Term[] = [];
      let gained = false;

      const expand = (block: Block): Block => {
        let result = done.get(block);
        if (result) return result;
        if (open.add(block).size > 4 * MAX_DEPTH)
          this.#refuse(block, `Inheritance is more than ${MAX_DEPTH} deep`);
        result = { ...block, blocks: block.blocks.map(expand), inherits: undefined };
        for (const term of block.inherits?.toReversed() ?? []) {
          const local = term.text.startsWith('@') && !term.text.includes('::');
          const node = local ? this.#node(root, term.text.slice(1), term) : undefined;
          if (node && open.has(node)) {
            const message = `Inheritance goes in a cycle through ${excerpt(term.text)}.`;
            this.report.error(term, 'inheritance-cycle', message, undefined, [node]);
            continue;
          }
          const base = node ? expand(node) : this.#otherFile(term, path);
          if (base === undefined) {
            waiting.push(term);
            result.inherits = [term, ...(result.inherits ?? [])];
          } else if (base) {
            gained = true;
            this.#measure((result = merge(base, result)));
          }
        }
        open.delete(block);
        done.set(block, result);
        return result;
      };

      root = expand(root);
      this.#measure(root);
      if (waiting.length === 0 || !gained || round === MAX_DEPTH) {
        for (const term of waiting) missing.push(term);
        return root;
      }
    }
  }

  /** Inherited blocks are shared, so a small file can stand for more nodes than memory holds. */
  #measure(block: Block): [size: number, depth: number] {
    let extent = this.#extents.get(block);
    if (extent) return extent;
    extent = [1, 0];
    for (const child of block.blocks) {
      const [size, depth] = this.#measure(child);
      extent = [extent[0] + size, Math.max(extent[1], depth + 1)];
    }
    // Up to half of all blocks only group nodes.
    if (extent[0] > 2 * MAX_NODES)
      this.#refuse(block, `Inheritance makes more than ${MAX_NODES} nodes`);
    if (extent[1] > MAX_DEPTH) this.#refuse(block, `Blocks nest more than ${MAX_DEPTH} deep`);
    this.#extents.set(block, extent);
    return extent;
  }

  #refuse(where: Located, what: string): void {
    this.report.error(where, 'limit-exceeded', `${what}, which is the limit.`);
    this.report.settle();
  }
}

export function isStrict(root: Block | undefined): boolean {
  return /^(live|true)$/i.test(fieldOf(blockOf(root, 'directives'), 'strict')?.text ?? '');
}
