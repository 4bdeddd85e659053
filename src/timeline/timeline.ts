// A compiled pair, opened. Nodes are numbers here until a caller asks for one to be described.
import type { Atom } from '../binary/atom.js';
import type { Hami } from '../binary/hami.js';
import { LANES, POINT_BIT, wordOf } from '../binary/layout.js';
import { AuraError } from '../document/error.js';
import { MAX_MILLISECONDS } from '../document/limits.js';
import type { About, TimelineNode } from '../document/model.js';
import { ALL_BITS, levelStarts, type Kernel } from './kernel.js';
import { scalarKernel } from './scalar.js';
import { simdKernel } from './simd.js';

const clamp = (millisecond: number): number =>
  Math.max(-1, Math.min(millisecond, MAX_MILLISECONDS + 1));

export class CompiledTimeline implements About {
  readonly meta: About['meta'];
  readonly entities: About['entities'];
  readonly annotations: About['annotations'];
  readonly duration: number;
  readonly kernel: Kernel;
  readonly #named = new Map<number, Map<string, number>>();

  constructor(
    readonly atom: Atom,
    readonly hami: Hami,
  ) {
    if (atom.stamp !== hami.stamp || atom.parents.length !== hami.count) {
      const why =
        atom.id === hami.id
          ? 'they come from different compiles'
          : `one is of "${atom.id}" and the other of "${hami.id}"`;
      throw new AuraError('mismatched', `${atom.name} and ${hami.name} are not a pair: ${why}.`);
    }
    ({ meta: this.meta, entities: this.entities, annotations: this.annotations } = hami.about);
    const { index, owners } = atom;
    this.kernel = simdKernel(index, owners.length) ?? scalarKernel(index, owners.length);
    const rootEnds = levelStarts(owners.length).at(-1)! + LANES;
    const last = Math.max(...index.subarray(rootEnds, rootEnds + LANES)) - 1;
    this.duration =
      this.search(last, last).reduce((end, entry) => Math.max(end, this.endOf(entry)), 0) / 1000;
  }

  /** The entries of the index that cover any millisecond from `first` to `last`. */
  search(first: number, last: number, bits = ALL_BITS): Int32Array {
    return this.kernel.found.slice(0, this.kernel.search(clamp(first), clamp(last), bits));
  }

  startOf(entry: number): number {
    return this.atom.index[wordOf(entry)]!;
  }

  endOf(entry: number): number {
    return this.bitsAt(entry) & POINT_BIT
      ? this.startOf(entry)
      : this.atom.index[wordOf(entry) + LANES]!;
  }

  bitsAt(entry: number): number {
    return this.atom.index[wordOf(entry) + 2 * LANES]!;
  }

  /** The children of a node, or of -1 for the top level. */
  childrenOf(parent: number): number[] {
    const { afters } = this.atom;
    const children = [];
    for (let node = parent + 1; node < (afters[parent] ?? afters.length); node = afters[node]!)
      children.push(node);
    return children;
  }

  /** The number of the node with this path, or -1. A reference to it will do as well. */
  find(path: string, parent = -1): number {
    if (parent < 0) path = path.replace(/^@/, '');
    let named = this.#named.get(parent);
    if (!named) {
      named = new Map(this.childrenOf(parent).map((node) => [this.hami.nameOf(node), node]));
      this.#named.set(parent, named);
    }
    let found = named.get(path) ?? -1;
    for (let slash = 0; found < 0 && (slash = path.indexOf('/', slash + 1)) > 0;) {
      const ancestor = named.get(path.slice(0, slash));
      if (ancestor !== undefined) found = this.find(path.slice(slash + 1), ancestor);
    }
    return found;
  }

  describe(node: number): TimelineNode {
    const { parents, entries } = this.atom;
    let path = this.hami.nameOf(node);
    for (let above = parents[node]!; above >= 0; above = parents[above]!)
      path = `${this.hami.nameOf(above)}/${path}`;
    const { class: nodeClass, type, fields = {}, ...rest } = this.hami.shapeOf(node);
    const described = { path, class: nodeClass, type } as TimelineNode;
    const entry = entries[node]!;
    if (entry >= 0) {
      described.start = this.startOf(entry) / 1000;
      described.end =
        rest.windows?.reduce((last, { end }) => Math.max(last, end), 0) ?? this.endOf(entry) / 1000;
    }
    const text = this.hami.textOf(node);
    if (text !== undefined) described.text = text;
    return Object.assign(described, rest, { fields });
  }
}
