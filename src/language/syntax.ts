// The tree that the parser gives, and how two such trees merge.
import type { Located } from '../document/report.js';

/** One value, or one member of a union, without its quotes. */
export interface Term extends Located {
  text: string;
  quoted: boolean;
}

/** A field is its own first term, which spares an object for each of millions of fields. */
export interface Field extends Term {
  key: string;
  keyOffset: number;
  /** Any of `!`, `?` and `%`. */
  marks: string;
  hasValue: boolean;
  /** The members of a union after the first. */
  rest: Term[] | undefined;
}

export interface Block extends Located {
  name: string;
  /** Written `$name`: a plain slug, never a keyword. */
  literal: boolean;
  fields: readonly Field[];
  blocks: readonly Block[];
  /** The `>>` lines that are still to be applied. */
  inherits: Term[] | undefined;
  annotations: string[] | undefined;
}

export function termsOf(field: Field | undefined): Term[] {
  return field?.hasValue ? [field, ...(field.rest ?? [])] : [];
}

export function keyPlace({ source, keyOffset }: Field): Located {
  return { source, offset: keyOffset };
}

export function fieldOf(block: Block | undefined, key: string): Field | undefined {
  return block?.fields.find((field) => field.key === key && field.hasValue);
}

export function blockOf(block: Block | undefined, name: string): Block | undefined {
  return block?.blocks.find((child) => child.name === name);
}

/** The part of a name before its first slash. */
export function headOf(name: string): string {
  const slash = name.indexOf('/');
  return slash < 0 ? name : name.slice(0, slash);
}

export function mergeFields(base: readonly Field[], child: readonly Field[]): readonly Field[] {
  if (base.length === 0) return child;
  const merged = new Map(base.map((field) => [field.key, field]));
  for (const field of child) {
    const inherited = merged.get(field.key);
    const marks = inherited?.marks.includes('%') ? `${field.marks}%` : field.marks;
    if (field.hasValue || !inherited?.hasValue) merged.set(field.key, { ...field, marks });
  }
  return [...merged.values()];
}

/** Blocks merge by name, and the child's fields win. Neither tree is changed. */
export function merge(base: Block, child: Block): Block {
  const blocks = [...base.blocks];
  const unmatched = new Map(blocks.map(({ name }, i) => [name, i]));
  for (const block of child.blocks) {
    const i = unmatched.get(block.name);
    // A second block of one name stays apart, so that it is reported as the duplicate it is.
    unmatched.delete(block.name);
    if (i === undefined) blocks.push(block);
    else blocks[i] = merge(blocks[i]!, block);
  }
  return {
    ...child,
    fields: mergeFields(base.fields, child.fields),
    blocks,
    inherits: concat(base.inherits, child.inherits),
    annotations: concat(base.annotations, child.annotations),
  };
}

export function concat<T>(first: T[] | undefined, second: T[] | undefined): T[] | undefined {
  return first && second ? [...first, ...second] : (first ?? second);
}
