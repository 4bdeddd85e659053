// Queries over a compiled pair. Nodes are numbers here until a caller asks for one.
import type { Atom } from '../binary/atom.js';
import type { Hami } from '../binary/hami.js';
import { LANES, POINT_BIT, wordOf } from '../binary/layout.js';
import { bitOf } from '../document/classes.js';
import { AuraError } from '../document/error.js';
import { MAX_MILLISECONDS } from '../document/limits.js';
import type { About, TimedNode, TimelineNode } from '../document/model.js';
import { ALL_BITS, bitsOf, type Filter } from './filter.js';
import { levelStarts, type Kernel } from './kernel.js';
import { scalarKernel } from './scalar.js';
import { simdKernel } from './simd.js';

export interface Timeline extends Readonly<About> {
  /** When the last node ends, in seconds. */
  readonly duration: number;
  /** The nodes active at `time`, and the points at that millisecond, in order of start. */
  at(time: number, filter?: Filter): TimedNode[];
  /** The nodes active anywhere in `[start, end)`, in order of start. */
  between(start: number, end: number, filter?: Filter): TimedNode[];
  node(path: string): TimelineNode | undefined;
  /** Nodes by path, in document order: `*` stands for one part of it and `**` for any number. */
  select(pattern: string, filter?: Filter): TimelineNode[];
}

/** The millisecond in which a time falls. The nudge is for 4.1 * 1000, which is below 4100. */
export function millisecondAt(seconds: number): number {
  return Math.floor(seconds * 1000 + 1e-6);
}

const clamp = (millisecond: number): number =>
  Math.max(-1, Math.min(millisecond, MAX_MILLISECONDS + 1));

function checked(time: number): number {
  if (typeof time === 'number' && !isNaN(time)) return time;
  throw new AuraError('bad-argument', `A time is a number of seconds, not ${time}.`);
}

export class CompiledTimeline implements Timeline {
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

  at(time: number, filter?: Filter): TimedNode[] {
    return this.between(time, time, filter);
  }

  between(start: number, end: number, filter?: Filter): TimedNode[] {
    if (checked(end) < checked(start)) return [];
    const first = millisecondAt(start);
    const last = Math.max(first, Math.ceil(end * 1000 - 1e-6) - 1);
    const nodes = new Set<number>();
    for (const entry of this.search(first, last, bitsOf(filter)))
      nodes.add(this.atom.owners[entry]!);
    return Array.from(nodes, (node) => this.describe(node) as TimedNode);
  }

  node(path: string): TimelineNode | undefined {
    const node = this.find(path);
    return node < 0 ? undefined : this.describe(node);
  }

  select(pattern: string, filter?: Filter): TimelineNode[] {
    const bits = bitsOf(filter);
    return this.match(pattern)
      .map((node) => this.describe(node))
      .filter((node) => bits === ALL_BITS || bitOf(node.class, node.type) & bits);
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

  /** The numbers of the nodes that `select` gives. */
  match(pattern: string): number[] {
    const parts = pattern.replace(/^@/, '').split('/');
    const matches: number[] = [];
    // A state is how many parts are matched. `**` may match nothing, so it also stands for the next.
    const from = (state: number): number[] =>
      parts[state] === '**' ? [state, ...from(state + 1)] : [state];
    const advance = (states: number[], part: string): number[] => [
      ...new Set(
        states.flatMap((state) => {
          const wanted = parts[state];
          return wanted === '**'
            ? from(state)
            : wanted === '*' || wanted === part
              ? from(state + 1)
              : [];
        }),
      ),
    ];
    const visit = (parent: number, states: number[]): void => {
      for (const node of this.childrenOf(parent)) {
        const next = this.hami.nameOf(node).split('/').reduce(advance, states);
        if (next.includes(parts.length)) matches.push(node);
        if (next.some((state) => state < parts.length)) visit(node, next);
      }
    };
    visit(-1, from(0));
    return matches;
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
