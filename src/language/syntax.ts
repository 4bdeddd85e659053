// The tree that the parser gives, and how such trees merge.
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

/** Lists longer than this are searched through an index, which keeps many look-ups linear. */
const SHORT = 32;
const indexes = new WeakMap<readonly unknown[], Map<string, unknown>>();

function firstNamed<T>(
  list: readonly T[],
  name: string,
  nameOf: (item: T) => string,
): T | undefined {
  if (list.length <= SHORT) return list.find((item) => nameOf(item) === name);
  if (!indexes.has(list))
    indexes.set(list, new Map(list.map((item) => [nameOf(item), item] as const).reverse()));
  return indexes.get(list)!.get(name) as T | undefined;
}

/** The field with this key, if it has a value. */
export function fieldOf(block: Block | undefined, key: string): Field | undefined {
  const field = block && firstNamed(block.fields, key, (each) => each.key);
  return field?.hasValue ? field : undefined;
}

export function blockOf(block: Block | undefined, name: string): Block | undefined {
  return block && firstNamed(block.blocks, name, (each) => each.name);
}

export function isStrict(root: Block | undefined): boolean {
  return /^(live|true)$/i.test(fieldOf(blockOf(root, 'directives'), 'strict')?.text ?? '');
}

/** Whether a required field anywhere in a block is still without its value. */
export function hasGap(block: Block): boolean {
  return (
    block.fields.some(({ marks, hasValue }) => !hasValue && marks.includes('!')) ||
    block.blocks.some(hasGap)
  );
}

/** The part of a name before its first slash. */
export function headOf(name: string): string {
  const slash = name.indexOf('/');
  return slash < 0 ? name : name.slice(0, slash);
}

/** Of fields with one key, the last that has a value wins. A custom key stays custom. */
export function mergeFields(fields: readonly Field[]): readonly Field[] {
  const merged = new Map<string, Field>();
  for (const field of fields) {
    const inherited = merged.get(field.key);
    if (inherited?.hasValue && !field.hasValue) continue;
    const custom = inherited?.marks.includes('%') && !field.marks.includes('%');
    merged.set(field.key, custom ? { ...field, marks: `${field.marks}%` } : field);
  }
  return [...merged.values()];
}

/** Blocks merge by name, and the fields of later layers win. No layer is changed. */
export function merge(layers: readonly Block[]): Block {
  if (layers.length === 1) return layers[0]!;
  const stacks: Block[][] = [];
  const byName = new Map<string, { stack: Block[]; layer: number }>();
  layers.forEach(({ blocks }, layer) => {
    for (const block of blocks) {
      const earlier = byName.get(block.name);
      // A second block of one name stays apart, so that it is reported as the duplicate it is.
      if (earlier && earlier.layer < layer) {
        earlier.stack.push(block);
        earlier.layer = layer;
      } else {
        stacks.push([block]);
        if (!earlier) byName.set(block.name, { stack: stacks.at(-1)!, layer });
      }
    }
  });
  return {
    ...layers.at(-1)!,
    fields: mergeFields(layers.flatMap(({ fields }) => fields)),
    blocks: stacks.map(merge),
    inherits: distinct(layers.flatMap(({ inherits }) => inherits ?? [])),
    annotations: distinct(layers.flatMap(({ annotations }) => annotations ?? [])),
  };
}

/** What arrives by two routes is kept once. */
function distinct<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? [...new Set(items)] : undefined;
}
