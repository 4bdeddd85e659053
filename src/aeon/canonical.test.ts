import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canonical, read } from './index.js';
import { bindings, data } from './testing/documents.js';

test('two ways of writing the same values have one form, which reads back as them', () => {
  const property = fc.property(data, (object) => {
    const text = canonical(bindings(object));
    expect(canonical(bindings(object, true))).toBe(text);
    expect(canonical(text)).toBe(text);
    expect(read(text)).toEqual(object);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  ['1.2300', '1.23'],
  ['1_000', '1000'],
  ['-.50E-007', '-0.5e-7'],
  ['#FF_aa', '#ffaa'],
  ["^'a'|'b c'", '^"a"|"b c"'],
  ['~>$.["b"]@["c d"][0]', '~>b@["c d"][0]'],
  ['(1,{})', '(\n  1,\n  {}\n)'],
  ['"one\\n  two"', '>`\n  one\n    two\n`'],
  ['"  one\\n  two"', '"  one\\n  two"'],
  ['<p@{t = `a\nb`, o = {y=1,x=2}}("x")>', '<p@{o = { x = 2, y = 1 }, t = "a\\nb"}("x")>'],
])('%s is written %s', (given, expected) => {
  expect(canonical(`aeon:version = 1\na = ${given}`)).toBe(
    `aeon:header = {\n  version = 1\n}\na = ${expected}\n`,
  );
});
