// The plain tree that every source becomes. It is also the JSON form, so times are seconds.
import type { Document, DocumentNode, Fields, Interval, TimelineNode, Value } from './schema.js';

export type { Document, DocumentNode, Fields, Interval, TimelineNode, Value };

export type TimedNode = TimelineNode & Interval;

/** What a work says about itself, apart from its nodes. */
export type About = Pick<Document, 'meta' | 'entities' | 'annotations'>;

export function createDocument(about: About, nodes: DocumentNode[]): Document {
  return { format: 'aura-timeline', version: 1, ...about, nodes };
}

export function isTimed<T extends TimelineNode>(node: T): node is T & Interval {
  return node.start !== undefined;
}

export function intervalsOf(node: TimelineNode): Interval[] {
  return node.windows ?? (isTimed(node) ? [{ start: node.start, end: node.end }] : []);
}

/** Gives a node these intervals: their span, and the list itself when there are several. */
export function setIntervals(node: TimelineNode, intervals: Interval[]): void {
  if (intervals.length === 0) return;
  const sorted = [...intervals].sort((a, b) => a.start - b.start || a.end - b.end);
  const distinct = sorted.filter(
    ({ start, end }, i) => start !== sorted[i - 1]?.start || end !== sorted[i - 1]?.end,
  );
  node.start = distinct[0]!.start;
  node.end = distinct.reduce((latest, { end }) => Math.max(latest, end), 0);
  if (distinct.length > 1) node.windows = distinct;
}

/** A field holds one value, or several as an array; this gives an array either way. */
export function listOf(value: Value | undefined): Value[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

export function isFields(value: Value | undefined): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function textOf(value: Value | undefined): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

/** The values of a field that are text or numbers, as text. `String` throws on some nested fields. */
export function textsOf(value: Value | undefined): string[] {
  return listOf(value).flatMap((each) => textOf(each) ?? []);
}

/** The entity that a reference such as `@person/pa1b2c3` names. */
export function entityOf(about: About, reference: Value | undefined): Fields | undefined {
  return typeof reference === 'string' && reference.startsWith('@') && reference.includes('/')
    ? about.entities[reference.slice(1)]
    : undefined;
}

/** Stores under a key that came from a file, where `__proto__` is a key like any other. */
export function setField(fields: Fields, key: string, value: Value): void {
  if (key !== '__proto__') fields[key] = value;
  else
    Object.defineProperty(fields, key, {
      value,
      enumerable: true,
      configurable: true,
      writable: true,
    });
}

export function toMilliseconds(seconds: number): number {
  return Math.round(seconds * 1000);
}
