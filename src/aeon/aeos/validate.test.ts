import { expect, test } from 'vitest';
import { parse, read, readSchema, validate } from '../index.js';
import { faultsOf } from '../testing/documents.js';

const check = (text, schema) => validate(parse(text).events, schema);
const ruled = (constraints) => ({ rules: [{ path: '$.a', constraints }] });

test.each([
  ['a = 9223372036854775807', { max_value: '9223372036854775807' }, []],
  ['a = 9223372036854775808', { max_value: '9223372036854775807' }, ['numeric_form_violation']],
  ['a = -0.5e1', { min_value: -4.9 }, ['numeric_form_violation']],
  ['a = 0.050', { min_value: '5e-2', max_value: '.05' }, []],
  ['a = 1.0', { type: 'IntegerLiteral' }, ['type_mismatch']],
  ['a = "bc"', { pattern: 'b|c' }, ['pattern_mismatch']],
  ['a = true', { max_length: 3 }, ['constraint_inapplicable']],
  ['b = "long"\na = ~b', { max_length: 3 }, ['constraint_inapplicable']],
  [
    'b@{c = "long"} = 1\na = ~b@c',
    { max_length: 3, resolve_reference_form: true },
    ['string_length_violation'],
  ],
  ['a:lux = 1', { datatype: 'lumen' }, ['type_mismatch']],
  ['a = (1, 2)', { type_is: 'tuple', length_exact: 3 }, ['TUPLE_ARITY_MISMATCH']],
  ['b = 1', { required: true }, ['missing_required_field']],
  ['a@{x = 1} = 1', { closed_attributes: true }, ['unexpected_attribute_entry']],
  ['a = 1', { min_length: 'two' }, ['invalid_constraint_value']],
  ['a = 1', { toString: 1 }, ['unknown_constraint_key']],
])('%j under %j gives %j', (text, constraints, codes) => {
  expect(check(text, ruled(constraints)).errors.map(({ code }) => code)).toEqual(codes);
});

test('guarantees are given only when all is well', () => {
  expect(check('a = 1.5, b = "", c = true', { rules: [] }).guarantees).toEqual({
    '$.a': ['present', 'float-representable'],
    '$.b': ['present'],
    '$.c': ['present', 'boolean-representable'],
  });
  expect(check('a = 1', { rules: [], world: 'closed' })).toMatchObject({
    ok: false,
    guarantees: {},
  });
});

test('a rule for a label holds wherever it is used, and through a reference', () => {
  const schema = {
    rules: [],
    datatype_rules: { uint8: { type: 'IntegerLiteral', max_value: '255' } },
  };
  expect(
    check('a = [:uint8 = 256]\nb = 300\nc:uint8 = ~b\nd:uint8 = 9', schema).errors.map(
      ({ path }) => path,
    ),
  ).toEqual(['$.a[0]', '$.c']);
});

test('a schema that is itself wrong passes nothing', () => {
  for (const schema of [
    null,
    {},
    { rules: [], world: 'shut' },
    { rules: [{ path: 'a', constraints: {} }] },
    ruled(null),
  ])
    expect(check('a = 1', schema).ok).toBe(false);
});

test('a schema can be written in AEON, and its faults and those of a document have lines', () => {
  const text = `aeos:schema = {
  id = "lamps", version = "1"
  rules = {
    "$.lamp.level" = { required = true }
    "$.lamp.map" = { reference_target_path = "$.maps[*]" }
  }
}`;
  const schema = readSchema(text);
  expect(read('maps = [1]\nlamp = { level = 1, map = ~maps[0] }', { schema }).lamp.map).toBe(1);
  expect(faultsOf(() => read('other = 1\nlamp = {\n  map = ~other\n}', { schema }))).toMatchObject([
    { code: 'missing_required_field', line: 2 },
    { code: 'reference_target_mismatch', line: 3 },
  ]);
  expect(faultsOf(() => readSchema(text.replace('required', 'needed')))).toMatchObject([
    { code: 'unknown_constraint_key', line: 4 },
  ]);
});
