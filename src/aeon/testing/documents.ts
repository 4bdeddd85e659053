// Random documents, each written in two ways, with the values that they stand for.
import fc from 'fast-check';
import { AeonError } from '../error.js';

/** The diagnostics of work that must fail. */
export function faultsOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof AeonError) return error.diagnostics;
    throw error;
  }
  throw new Error('It was accepted.');
}

const text = fc.string({ unit: fc.constantFrom(...'ab \t\n\r`"\'\\/#{é😀'), maxLength: 8 });
const key = fc.oneof(fc.constantFrom('a', 'b', '_c', 'true', '__proto__'), text.filter(Boolean));

export const data = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      text,
      fc.integer(),
      fc.integer().map((n) => n / 8),
      fc.boolean(),
      fc.constant(null),
    ),
    fc.array(tie('value'), { maxLength: 3 }),
    tie('object'),
  ),
  object: fc
    .uniqueArray(fc.tuple(key, tie('value')), { selector: ([name]) => name, maxLength: 4 })
    .map(Object.fromEntries),
})).object;

function written(value, isLoose) {
  if (value === null) return '!none';
  if (Array.isArray(value))
    return `[${value.map((each) => written(each, isLoose)).join(isLoose ? ' // c\r\n' : ',')}]`;
  if (typeof value === 'object') return `{${bindings(value, isLoose)}}`;
  if (isLoose && typeof value === 'string')
    return `'${[...value].map((each) => `\\u{${each.codePointAt(0).toString(16)}}`).join('')}'`;
  return isLoose && value > 0 && value !== true ? `+${value}` : JSON.stringify(value);
}

/** The loose way has other spacing, comments, quotes, and order of keys. */
export function bindings(object, isLoose = false) {
  const entries = isLoose ? Object.entries(object).reverse() : Object.entries(object);
  return entries
    .map(
      ([name, value]) =>
        `${written(name, isLoose)}${isLoose ? ' /* c */\n=\t' : '='}${written(value, isLoose)}`,
    )
    .join(isLoose ? ',\r\n\r\n' : ',');
}
