// The public queries, in seconds and paths. Playback needs none of them, so a worker loads them late.
import { bitOf } from '../document/classes.js';
import { AuraError } from '../document/error.js';
import type { About, TimedNode, TimelineNode } from '../document/model.js';
import { bitsOf, type Filter } from './filter.js';
import { ALL_BITS } from './kernel.js';
import type { CompiledTimeline } from './timeline.js';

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
function millisecondAt(seconds: number): number {
  return Math.floor(seconds * 1000 + 1e-6);
}

function checked(time: number): number {
  if (typeof time === 'number' && !isNaN(time)) return time;
  throw new AuraError('bad-argument', `A time is a number of seconds, not ${time}.`);
}

export class Queries implements Timeline {
  readonly meta: About['meta'];
  readonly entities: About['entities'];
  readonly annotations: About['annotations'];
  readonly duration: number;
  readonly #compiled: CompiledTimeline;

  constructor(compiled: CompiledTimeline) {
    this.#compiled = compiled;
    ({
      meta: this.meta,
      entities: this.entities,
      annotations: this.annotations,
      duration: this.duration,
    } = compiled);
  }

  at(time: number, filter?: Filter): TimedNode[] {
    return this.between(time, time, filter);
  }

  between(start: number, end: number, filter?: Filter): TimedNode[] {
    if (checked(end) < checked(start)) return [];
    const first = millisecondAt(start);
    const last = Math.max(first, Math.ceil(end * 1000 - 1e-6) - 1);
    const nodes = new Set<number>();
    for (const entry of this.#compiled.search(first, last, bitsOf(filter)))
      nodes.add(this.#compiled.atom.owners[entry]!);
    return Array.from(nodes, (node) => this.#compiled.describe(node) as TimedNode);
  }

  node(path: string): TimelineNode | undefined {
    const node = this.#compiled.find(path);
    return node < 0 ? undefined : this.#compiled.describe(node);
  }

  select(pattern: string, filter?: Filter): TimelineNode[] {
    const bits = bitsOf(filter);
    return this.#match(pattern)
      .map((node) => this.#compiled.describe(node))
      .filter((node) => bits === ALL_BITS || bitOf(node.class, node.type) & bits);
  }

  /** The numbers of the nodes that `select` gives. */
  #match(pattern: string): number[] {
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
      for (const node of this.#compiled.childrenOf(parent)) {
        const next = this.#compiled.hami.nameOf(node).split('/').reduce(advance, states);
        if (next.includes(parts.length)) matches.push(node);
        if (next.some((state) => state < parts.length)) visit(node, next);
      }
    };
    visit(-1, from(0));
    return matches;
  }
}
