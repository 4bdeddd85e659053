// The plain tree that every source becomes. It is also the JSON form, so times are seconds.
import type { Document, DocumentNode, Fields, Interval, TimelineNode, Value } from './schema.js';

export type { Document, DocumentNode, Fields, Interval, TimelineNode, Value };

export type TimedNode = TimelineNode & Interval;

/** What a work says about itself, apart from its nodes. */
export type About = Pick<Document, 'meta' | 'entities' | 'annotations'>;

export function isTimed<T extends TimelineNode>(node: T): node is T & Interval {
  return node.start !== undefined;
}

export function intervalsOf(node: TimelineNode): Interval[] {
  return node.windows ?? (isTimed(node) ? [{ start: node.start, end: node.end }] : []);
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

/** A field's address in full, if it is one of the web. */
export function webAddress(
  address: Value | undefined,
  base: string | undefined,
): string | undefined {
  try {
    const { href } = new URL(textOf(address) || 'about:', base);
    return /^https?:/.test(href) ? href : undefined;
  } catch {
    return undefined;
  }
}

/** The entity that a reference such as `@person/pa1b2c3` names. */
export function entityOf(about: About, reference: Value | undefined): Fields | undefined {
  return typeof reference === 'string' && reference.startsWith('@') && reference.includes('/')
    ? about.entities[reference.slice(1)]
    : undefined;
}

export function toMilliseconds(seconds: number): number {
  return Math.round(seconds * 1000);
}
