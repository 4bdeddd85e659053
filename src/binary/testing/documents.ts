// Documents for tests: built by hand, random, and the frozen sample.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { CONTENT_LEVELS, SUPPORT_CLASSES } from '../../document/classes.js';
import { MAX_MILLISECONDS } from '../../document/limits.js';
import { createDocument, setIntervals } from '../../document/build.js';
import type { DocumentNode } from '../../document/model.js';

export const SAMPLE = fileURLToPath(new URL('../fixtures/version-256/', import.meta.url));

export const sample = (name: string) => new Uint8Array(readFileSync(SAMPLE + name));

export const documentOf = (nodes: DocumentNode[], id = 'work') =>
  createDocument({ meta: { id }, entities: {} }, nodes);

export function nodeOf(path: string, rest: Partial<DocumentNode> = {}): DocumentNode {
  return { path, class: 'content', type: 'line', fields: {}, children: [], ...rest };
}

export const flatten = (nodes: DocumentNode[]): DocumentNode[] =>
  nodes.flatMap((node) => [node, ...flatten(node.children)]);

/** Most intervals fall within this many milliseconds, so that their edges often meet. */
export const SPAN = 400;

const interval = fc
  .oneof(
    { weight: 8, arbitrary: fc.tuple(fc.nat(SPAN), fc.nat(12)) },
    { weight: 3, arbitrary: fc.tuple(fc.nat(SPAN), fc.nat(SPAN)) },
    { weight: 3, arbitrary: fc.tuple(fc.nat(SPAN), fc.constant(0)) },
    { weight: 1, arbitrary: fc.constantFrom([0, MAX_MILLISECONDS], [MAX_MILLISECONDS, 0]) },
  )
  .map(([start, length]) => ({ start: start / 1000, end: (start + length) / 1000 }));

const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.constant('\ufeffmark'));

const draft = fc.record(
  {
    kind: fc.constantFrom(
      ...CONTENT_LEVELS.map((type) => ({ class: 'content', type })),
      ...SUPPORT_CLASSES.map((type) => ({ class: type, type })),
    ),
    intervals: fc.oneof(
      { weight: 5, arbitrary: fc.tuple(interval) },
      { weight: 1, arbitrary: fc.array(interval, { maxLength: 4 }) },
    ),
    depth: fc.nat(6),
    fields: fc.dictionary(text, fc.oneof(text, fc.integer(), fc.array(fc.boolean())), {
      maxKeys: 1,
      noNullPrototype: true,
    }),
    text,
    speaker: text,
    annotations: fc.array(text, { maxLength: 1 }),
  },
  { requiredKeys: ['kind', 'intervals', 'depth', 'fields'] },
);

/** Trees of nested, overlapping, zero-length, whole-work, windowed and untimed nodes. */
export const documents = fc.array(draft, { maxLength: 400, size: 'max' }).map((drafts) => {
  const roots: DocumentNode[] = [];
  const open: DocumentNode[] = [];
  drafts.forEach(({ kind, intervals, depth, ...rest }, i) => {
    open.length = Math.min(open.length, depth);
    const parent = open.at(-1);
    const node = nodeOf(`${parent ? `${parent.path}/` : ''}${kind.type}/${i}`, {
      ...kind,
      ...rest,
    });
    setIntervals(node, intervals);
    (parent?.children ?? roots).push(node);
    open.push(node);
  });
  return documentOf(roots);
});
