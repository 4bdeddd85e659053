// Prints fields as AURA, spelled so that reading them gives the same values.
import { KEY_TYPES } from '../document/keys.js';
import {
  isFields,
  listOf,
  toMilliseconds,
  type Fields,
  type Interval,
  type Value,
} from '../document/model.js';
import { formatTime } from '../document/time.js';
import { CONTENT_GROUPS, CONTENT_TYPES } from '../document/vocabulary.js';
import { isGlobal, parseReference } from './reference.js';

export interface Printing {
  lose(what: string): void;
  /** A reference in its shortest spelling. */
  shorten(reference: string): string;
  /** Whether a key is declared to hold a boolean. */
  isBoolean(key: string): boolean;
}

export const seconds = (time: number): string => formatTime(toMilliseconds(time));

export function interval({ start, end }: Interval): string {
  return start === end ? `@time/${seconds(start)}` : `${seconds(start)}~${seconds(end)}`;
}

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/\r\n?|\n/g, '\\n')}"`;
}

/** A name as a block or a key can have it. */
export function nameOf(name: string, { lose }: Printing): string {
  const safe = name.replace(/[^\p{L}\p{M}\p{N}_./-]|^-/gu, '_').replace(/-$/, '_') || '_';
  if (safe !== name) lose('the spelling of some names');
  return safe;
}

/** A name that is not to be taken for a node or a group. */
export function literal(name: string, printing: Printing): string {
  const head = name.split('/')[0]!.toLowerCase();
  const isKeyword = CONTENT_TYPES.has(head) || CONTENT_GROUPS.has(head) || head === 'support';
  return `${isKeyword ? '$' : ''}${nameOf(name, printing)}`;
}

const isInterval = (key: string, value: Value): value is Fields & Interval =>
  KEY_TYPES.get(key) === 'interval' &&
  isFields(value) &&
  typeof value.start === 'number' &&
  typeof value.end === 'number';

function term(key: string, value: Value, printing: Printing): string[] {
  const type = KEY_TYPES.get(key);
  if (isInterval(key, value)) return [interval(value)];
  if (typeof value === 'object') {
    printing.lose('lists of nested values');
    return [];
  }
  if (typeof value === 'boolean') {
    if (type !== 'boolean' && key !== 'blocked' && !printing.isBoolean(key))
      printing.lose(`the type of the field "${key}"`);
    return [value ? 'live' : 'dark'];
  }
  if (typeof value === 'number')
    return [
      type === 'duration' ? `${value < 0 ? '-' : ''}${seconds(Math.abs(value))}` : String(value),
    ];
  if (
    value.startsWith('@') &&
    (parseReference(value) || (isGlobal(value) && !/[|#\n]/.test(value)))
  )
    return [printing.shorten(value)];
  const isCode =
    key === 'signal' || key === 'trigger'
      ? /^[\w.-]+::[^|"\n]*$/.test(value) && !/\s##|\s$/.test(value)
      : false;
  // With no type to go by, a bare number would be read as one.
  const isBare =
    isCode || (/^[\w][\w.:/+~-]*$/.test(value) && (type !== undefined || isNaN(+value)));
  return [isBare && !['name', 'title', 'speaker', 'note'].includes(key) ? value : quote(value)];
}

export function* annotationLines(
  annotations: Value | undefined,
  indent: string,
): Generator<string> {
  for (const each of listOf(annotations))
    for (const line of String(each).split(/[\r\n]+/)) yield `${indent}## ${line}\n`;
}

/** `first` are fields that are printed already, and lead. Arrows line up, and nested blocks come last. */
export function* fieldLines(
  fields: Fields,
  indent: string,
  printing: Printing,
  first: [string, string][] = [],
  linted = true,
): Generator<string> {
  const entries = Object.entries(fields);
  const isNested = ([key, value]: [string, Value]): boolean =>
    isFields(value) && !isInterval(key, value);
  const rows = entries
    .filter((entry) => !isNested(entry))
    .map(([key, value]): [string, string] => {
      const custom =
        !KEY_TYPES.has(key) &&
        !printing.isBoolean(key) &&
        (linted || KEY_TYPES.has(key.toLowerCase()));
      return [
        `${nameOf(key, printing)}${custom ? ' %' : ''}`,
        listOf(value)
          .flatMap((each) => term(key, each, printing))
          .join(' | '),
      ];
    });
  const all = [...first, ...rows].filter(([, value]) => value !== '');
  const width = Math.min(
    24,
    all.reduce((most, [key]) => Math.max(most, key.length), 0),
  );
  for (const [key, value] of all) yield `${indent}${key.padEnd(width)} -> ${value}\n`;
  for (const [key, value] of entries.filter(isNested)) {
    yield `${indent}${literal(key, printing)}::\n`;
    yield* fieldLines(value as Fields, `${indent}  `, printing, [], false);
  }
}
