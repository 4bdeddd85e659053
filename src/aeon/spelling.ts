// The canonical spelling of a value that holds no others.
import { partsOf, withoutEndZeros } from './decimal.js';
import { pathText } from './paths.js';
import { Scanner } from './scanner.js';
import { isQuote, quoted, readQuoted } from './strings.js';
import { isReference, type Binding, type Reference, type Scalar } from './syntax.js';

/** A number stays an integer, a decimal or a power, as it was written. */
function numberText({ value }: Scalar): string {
  const { minus, whole, fraction, exponent } = partsOf(value);
  const decimals = withoutEndZeros(fraction ?? '');
  const start = minus + (whole || '0');
  if (exponent === undefined) return fraction === undefined ? start : `${start}.${decimals || '0'}`;
  const power = (whole || '0') + decimals === '0' ? '' : exponent.replace(/^[+-]?0*/, '');
  return `${start}${decimals && `.${decimals}`}e${power && exponent[0] === '-' ? '-' : ''}${power || '0'}`;
}

function separatedText({ raw }: Scalar): string {
  let text = '';
  for (const scanner = new Scanner(raw); scanner.next;)
    text += isQuote(scanner.next) ? quoted(readQuoted(scanner)) : scanner.take(/[^"']+/y);
  return text;
}

const SPELLINGS: Partial<Record<Scalar['type'], (scalar: Scalar) => string>> = {
  StringLiteral: ({ value }) => quoted(value),
  NumberLiteral: numberText,
  NullLiteral: ({ value, raw }) => `!${isQuote(raw[1]!) ? quoted(value) : value}`,
  HexLiteral: ({ value }) => `#${value.toLowerCase()}`,
  RadixLiteral: ({ value }) => `%${value}`,
  EncodingLiteral: ({ value }) =>
    `$${value.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`,
  SeparatorLiteral: separatedText,
};

export function spelled(value: Scalar | Reference): string {
  if (!isReference(value)) return SPELLINGS[value.type]?.(value) ?? value.raw;
  return (value.type === 'PointerReference' ? '~>' : '~') + pathText(value.path).slice(2);
}

export const inOrder = (bindings: Binding[]): Binding[] =>
  [...bindings].sort((a, b) => (a.key < b.key ? -1 : 1));
