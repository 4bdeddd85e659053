// Type labels: how they are written, and which values the reserved ones stand for.
import { MAX_NESTING } from './limits.js';
import { SEPARATOR_TEXT } from './scalars.js';
import { NAME, type Scanner } from './scanner.js';
import type { Value } from './syntax.js';

/** The first name of each is the family's own. */
const FAMILIES: Partial<Record<Value['type'], string>> = {
  StringLiteral: 'string trimtick prose',
  NumberLiteral:
    'number n int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 float float32 float64',
  InfinityLiteral: 'infinity',
  NaNLiteral: 'nan',
  NullLiteral: 'null',
  BooleanLiteral: 'boolean bool',
  SwitchLiteral: 'switch',
  HexLiteral: 'hex',
  RadixLiteral: 'radix radix2 radix6 radix8 radix12',
  EncodingLiteral: 'encoding base64 embed inline',
  DateLiteral: 'date',
  TimeLiteral: 'time',
  DateTimeLiteral: 'datetime zrut',
  SeparatorLiteral: 'sep set',
  ObjectNode: 'object obj o envelope',
  ListNode: 'list',
  TupleLiteral: 'tuple',
  NodeLiteral: 'node',
};

export const RESERVED = new Map(
  Object.entries(FAMILIES).flatMap(([type, names]) => names.split(' ').map((name) => [name, type])),
);

export const familyOf = ({ type }: Value): string | undefined => FAMILIES[type]?.split(' ')[0];

export interface Depths {
  /** Each is 1 by default. */
  maxAttributeDepth?: number;
  maxSeparatorDepth?: number;
  maxGenericDepth?: number;
}

export const isBase = (text: string): boolean =>
  /^[1-9]\d?$/.test(text) && +text >= 2 && +text <= 64;

const BRACKETS = /\[[^\]]{0,200}\]/y;

function readArguments(scanner: Scanner, depths: Depths, depth: number): string {
  const most = Math.min(depths.maxGenericDepth ?? 1, MAX_NESTING);
  if (depth > most)
    scanner.fail(
      `Type arguments are nested more than ${most} deep.`,
      scanner.at - 1,
      'GENERIC_DEPTH_EXCEEDED',
      'The reader sets this, with maxGenericDepth.',
    );
  const labels: string[] = [];
  do labels.push(readLabel(scanner, depths, depth));
  while (scanner.eat(','));
  if (!scanner.eat('>'))
    scanner.fail(`The type arguments should end with > here, not ${scanner.found}.`);
  return `<${labels.join(', ')}>`;
}

function readBrackets(scanner: Scanner, name: string, { maxSeparatorDepth = 1 }: Depths): string {
  const from = scanner.at;
  const specs: string[] = [];
  for (; scanner.next === '['; scanner.skip())
    specs.push(
      (scanner.take(BRACKETS) || scanner.fail('This [ is not closed.')).slice(1, -1).trim(),
    );
  if (name === 'radix') {
    if (specs.length > 1 || !isBase(specs[0]!))
      scanner.fail(
        'A radix has one base, from 2 to 64.',
        from,
        /^0\d+$/.test(specs[0]!) ? 'INVALID_NUMBER' : undefined,
      );
    return `[${specs[0]}]`;
  }
  if (specs.length > maxSeparatorDepth)
    scanner.fail(
      `This label has ${specs.length} separators, and may have ${maxSeparatorDepth}.`,
      from,
      'SEPARATOR_DEPTH_EXCEEDED',
      'The reader sets this, with maxSeparatorDepth.',
    );
  const isSeparator = (spec: string): boolean =>
    spec.length === 1 && new RegExp(SEPARATOR_TEXT).test(spec);
  // Where the value then ends cannot be told.
  if (!specs.every((spec) => isSeparator(spec) || (isBase(spec) && !RESERVED.has(name))))
    scanner.stop(
      'A separator is one letter, digit or sign, and not a comma, a slash or a bracket.',
      from,
      'INVALID_SEPARATOR_CHAR',
    );
  return specs.map((spec) => `[${spec}]`).join('');
}

/** Gives the label in its canonical spelling, and passes the space after it. */
export function readLabel(scanner: Scanner, depths: Depths, depth = 0): string {
  scanner.skip();
  const name =
    scanner.take(NAME) || scanner.fail(`A type label should come here, not ${scanner.found}.`);
  const allow = (takers: RegExp, what: string): void => {
    if (RESERVED.has(name) && !takers.test(name))
      scanner.fail(`The label ${name} takes no ${what}.`);
  };
  let label = name;
  scanner.skip();
  if (scanner.next === '<') {
    allow(/^(list|tuple)$/, 'type arguments');
    scanner.at++;
    label += readArguments(scanner, depths, depth + 1);
    scanner.skip();
  }
  if (scanner.next !== '[') return label;
  allow(/^(sep|set|radix)$/, 'brackets');
  return label + readBrackets(scanner, name, depths);
}
