import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AeonError, canonical, locate, parse, read, toValues } from './index.js';
import { bindings, data, faultsOf } from './testing/documents.js';

const codesOf = (text, options) => faultsOf(() => parse(text, options)).map(({ code }) => code);
const placesOf = (text) =>
  faultsOf(() => parse(text)).map(({ line, column }) => `${line}:${column}`);

test.each([
  [String.raw`'a\'\u{1F600}\uD83D\uDE00\t'`, 'StringLiteral', "a'😀😀\t"],
  ['`a\\n\r\nb`', 'StringLiteral', 'a\\n\nb'],
  ['>`\n    a\n\n      b \n  `', 'StringLiteral', 'a\n\n  b '],
  ['>`\n  \ta\n  \tb\n`', 'StringLiteral', '\ta\n\tb'],
  ['>>>> `\n\ta\n      b\n`', 'StringLiteral', 'a\n  b'],
  ['-1_0.5e+1_0', 'NumberLiteral', '-10.5e+10'],
  ['-Infinity', 'InfinityLiteral', '-Infinity'],
  ['NaN', 'NaNLiteral', 'NaN'],
  ['!"gone"', 'NullLiteral', 'gone'],
  ['false', 'BooleanLiteral', 'false'],
  ['off', 'SwitchLiteral', 'off'],
  ['#Ff_00', 'HexLiteral', 'Ff00'],
  ['%-1_0.z&', 'RadixLiteral', '-10.z&'],
  ['$a+/b==', 'EncodingLiteral', 'a+/b=='],
  ['2000-02-29', 'DateLiteral', '2000-02-29'],
  ['09:+02:00', 'TimeLiteral', '09:+02:00'],
  ['2025-01-01T09&Etc/GMT+1', 'DateTimeLiteral', '2025-01-01T09&Etc/GMT+1'],
  ['^3x"a, b"', 'SeparatorLiteral', '3x"a, b"'],
])('%s is a %s', (raw, type, value) => {
  expect(parse(`a = ${raw} // note`).events[0].value).toEqual({
    type,
    value,
    raw,
    span: [4, 4 + raw.length],
  });
});

test('events come in the order of the source, with canonical paths and spans', () => {
  const text =
    '\ufeff"rig"@{by = "me"}:o = {\r\n  \'left par\' = (1, :n = ~rig@by)\r\n  sign = <b("x")>\r\n}';
  expect(faultsOf(() => parse(text))).toMatchObject([{ code: 'DATATYPE_LITERAL_MISMATCH' }]);
  const right = text.replace(':n', ':string');
  expect(parse(right).events.map(({ path, span }) => [path, right.slice(...span)])).toEqual([
    ['$.rig', right.slice(1)],
    ['$.rig.["left par"]', "'left par' = (1, :string = ~rig@by)"],
    ['$.rig.["left par"][0]', '1'],
    ['$.rig.["left par"][1]', ':string = ~rig@by'],
    ['$.rig.sign', 'sign = <b("x")>'],
  ]);
});

test.each([
  ['a = 1900-02-29', 'INVALID_DATE'],
  ['a = 23:59:60', 'INVALID_TIME'],
  ['a = 1_', 'INVALID_NUMBER'],
  ['a = 1.', 'INVALID_NUMBER'],
  ['a = +Infinity', 'INVALID_NUMBER'],
  ['a = null', 'SYNTAX_ERROR'],
  ['a = 1;', 'SYNTAX_ERROR'],
  ['a = [1,,2]', 'SYNTAX_ERROR'],
  ['a = [1}', 'SYNTAX_ERROR'],
  ['a = 1 /*\n*/ b = 2', 'SYNTAX_ERROR'],
  ['a = <b(1)', 'SYNTAX_ERROR'],
  ['a:n@{b = 1} = 1', 'SYNTAX_ERROR'],
  ['`a` = 1', 'SYNTAX_ERROR'],
  ['a = >>>>>`x`', 'SYNTAX_ERROR'],
  ['a = [1]\nb = ~a[01]', 'SYNTAX_ERROR'],
  ['a = 1\naeon:mode = "strict"', 'SYNTAX_ERROR'],
  ['aeon:mode = "Strict"', 'INVALID_MODE'],
  ['aeon:mode = "strict"\naeon:mode = "transport"', 'DUPLICATE_KEY'],
  ['aeon:mode = "transport"\n"aeon:mode" = "strict"', 'DUPLICATE_KEY'],
  ['aeon:mode = "strict"\na:node = <b:pair(1, 2)>', 'INVALID_NODE_HEAD_DATATYPE'],
  ['aeon:mode = "strict"\na:list = [{ b = 1 }]', 'UNTYPED_VALUE_IN_STRICT_MODE'],
  ['a@{b:n = "x"} = 1', 'DATATYPE_LITERAL_MISMATCH'],
  ['a = <b(:n = "x")>', 'DATATYPE_LITERAL_MISMATCH'],
  ['a = { b = ~>a }', 'SELF_REFERENCE'],
  ['a = <b(~c)>', 'MISSING_REFERENCE_TARGET'],
  ['a = {}\nb = ~a.constructor', 'MISSING_REFERENCE_TARGET'],
  ['a = { "0" = 1 }\nb = ~a[0]', 'MISSING_REFERENCE_TARGET'],
])('%j fails with %s', (text, code) => {
  expect(codesOf(text)).toEqual([code]);
});

describe('errors', () => {
  test('name the file, the line and the column, with a frame and a hint', () => {
    expect(() => parse('a = 1\r\n\tlamp = amber', { file: 'stage.aeon' })).toThrow(
      'stage.aeon:2:9: A bare word is not a value.',
    );
    expect(faultsOf(() => parse('a = 1\r\tlamp = amber'))).toMatchObject([
      { frame: '2 |  lamp = amber\n  |         ^', hint: expect.stringContaining('quotes') },
    ]);
  });

  test('are all listed, each once', () => {
    expect(placesOf('a =\nb = {\n  c = [1 2]\n  d: 4\n  e = 05\n}\nf\ng = 1\ng = 2')).toEqual([
      '1:3',
      '3:10',
      '4:6',
      '5:7',
      '7:1',
      '9:1',
    ]);
    expect(codesOf('a = ~b\nb:n = "x"\nc = ~d')).toEqual([
      'FORWARD_REFERENCE',
      'DATATYPE_LITERAL_MISMATCH',
      'MISSING_REFERENCE_TARGET',
    ]);
  });

  test('point at the bracket that is never closed', () => {
    expect(placesOf('a = 1\nb = [\n  1\n')).toEqual(['2:5']);
  });

  test('are the only way that any text fails', () => {
    const pieces = fc.constantFrom(
      ...'a b aeon: header = = , \n \n { } [ ] ( ) < > @ @{ : ~ ~> . $ 1 0: - "a" \' ` \\ ^ ! # % /* */ // /# /[ list sep radix'.split(
        ' ',
      ),
      ' ',
    );
    const property = fc.property(fc.array(pieces, { maxLength: 14 }), (parts) => {
      for (const text of [parts.join(''), `a = ${parts.join('')}`])
        try {
          toValues(parse(text));
          expect(canonical(canonical(text))).toBe(canonical(text));
        } catch (error) {
          expect(error).toBeInstanceOf(AeonError);
          expect(error.diagnostics[0].column).toBeGreaterThan(0);
        }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

describe('the caller', () => {
  test("has the last word on the mode and on labels, over the document's", () => {
    expect(codesOf('aeon:mode = "transport"\na = 1', { mode: 'strict' })).toEqual([
      'UNTYPED_VALUE_IN_STRICT_MODE',
    ]);
    expect(parse('aeon:mode = "strict"\na = 1', { mode: 'transport' }).mode).toBe('transport');
    expect(codesOf('aeon:mode = "custom"\na:lux = 1', { datatypePolicy: 'reserved_only' })).toEqual(
      ['CUSTOM_DATATYPE_NOT_ALLOWED'],
    );
    expect(() => parse('a = 1', { mode: 'Strict' })).toThrow(TypeError);
  });

  test('alone chooses the schema and the processors', () => {
    const text =
      '//! format:evil\naeon:header = { profile = "json", schema = "none", processors = ["lux"] }\na:lux = 2\nb:constructor = 3';
    expect(read(text)).toEqual({ a: 2, b: 3 });
    expect(read(text, { processors: { lux: (plain, { path }) => `${path} ${plain}` } })).toEqual({
      a: '$.a 2',
      b: 3,
    });
    const schema = { rules: [{ path: '$.a', constraints: { max_value: 1 } }] };
    expect(faultsOf(() => read(text, { schema }))).toMatchObject([
      { code: 'numeric_form_violation', line: 3 },
    ]);
  });
});

describe('values', () => {
  test('are those that were written, however they were laid out', () => {
    const property = fc.property(data, fc.boolean(), (object, isLoose) => {
      expect(read(bindings(object, isLoose))).toEqual(object);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('are copied by a clone, and shared by a pointer', () => {
    const { a, copy, alias, again } = read(
      'a = { b = [1] }\ncopy = ~a\nalias = ~>a\nagain = ~>alias',
    );
    expect(copy).toEqual(a);
    expect([copy.b === a.b, alias === a, again === a]).toEqual([false, true, true]);
  });

  test('keep attributes, those of elements, and nodes', () => {
    expect(read('w@{a = on} = [@{unit = "cm"} = 3]\nn = <p@{id = 1}("x", <br>)>')).toEqual({
      w: [3],
      n: { $node: 'p', '@': { id: 1 }, $children: ['x', { $node: 'br', $children: [] }] },
      '@': { w: { a: true, '@items': { 0: { unit: 'cm' } } } },
    });
  });

  test('can be picked by path', () => {
    expect(read('a = { b = 1, c = [2, 3] }\nd = 4', { include: ['$.["a"].c[1]'] })).toEqual({
      a: { c: [3] },
    });
    expect(() => read('a = 1', { include: ['a'] })).toThrow('a is not a path');
  });

  test.each([
    ['a = 1e400', '1e400'],
    ['a = 1e-400', '1e-400'],
    ['a = !notSet', '!notSet'],
    ['a:radix2 = %12', '12'],
    ['a = { "@" = 1 }', { '@': 1 }],
  ])('that JSON cannot hold are refused, or given as written: %s', (text, a) => {
    expect(toValues(parse(text))).toMatchObject({
      values: { a },
      errors: [{ phase: 'Finalization' }],
    });
    expect(() => read(text)).toThrow('JSON cannot hold it');
  });

  test('cannot reach a prototype', () => {
    const values = read('__proto__ = { polluted = true }');
    expect([Object.keys(values), values.polluted, {}.polluted]).toEqual([
      ['__proto__'],
      undefined,
      undefined,
    ]);
  });

  test('can be traced to their line, through references', () => {
    const document = parse('map = [\n  1\n  2\n]\nlamp = {\n  map = ~map\n}');
    expect(
      [
        ['lamp', 'map', 1],
        ['lamp', 'map'],
        ['lamp', 'absent'],
      ].map((path) => locate(document, path).line),
    ).toEqual([3, 6, 5]);
  });
});

test('structured comments bind to what they stand by, and plain ones are left out', () => {
  const text =
    'a = {\n  b = 1, //? after\n  //# before\n  c /@ head @/ = 2 // plain\n  /( last )/\n}\n//# end';
  expect(
    parse(text).annotations.map(({ kind, target }) => [kind, target.path ?? target.reason]),
  ).toEqual([
    ['hint', '$.a.b'],
    ['doc', '$.a.c'],
    ['annotation', '$.a.c'],
    ['reserved', '$.a.c'],
    ['doc', 'eof'],
  ]);
  expect(parse('//@ alone').annotations[0].target.reason).toBe('no_bindable');
});

describe('limits', () => {
  const nested = (depth) => `a = ${'['.repeat(depth)}${']'.repeat(depth)}`;
  const chain = (count, link) =>
    Array.from({ length: count }, (_, i) => `a${i + 1} = ${link(`~a${i}`)}`).join('\n');

  test('64 levels are read, and 65 are refused', () => {
    expect(parse(nested(64)).events).toHaveLength(64);
    for (const text of [
      nested(65),
      nested(100_000),
      `a = ${'<b('.repeat(100_000)}`,
      `a = ${'{b@{c='.repeat(100_000)}`,
    ])
      expect(() => parse(text)).toThrow('nested more than 64 deep');
    expect(codesOf(`a:${'list<'.repeat(100_000)}`, { maxGenericDepth: Infinity })).toEqual([
      'GENERIC_DEPTH_EXCEEDED',
    ]);
  });

  test('too much text is refused by name', () => {
    expect(() => parse(' '.repeat(256 * 2 ** 20 + 1))).toThrow('256 MiB');
    expect(() => parse(`${'k'.repeat(1e5)} = [${'1,'.repeat(1e4)}]`)).toThrow('256 MiB');
  });

  test('references cannot multiply a small document', () => {
    expect(() => read(`a0 = 1\n${chain(40, (last) => `[${last}, ${last}]`)}`)).toThrow(
      'more than 4,000,000 values',
    );
    expect(() => read(`a0 = 1\n${chain(70, (last) => `[${last}]`)}`)).toThrow(
      'nested more than 64 deep',
    );
    expect(() => read(`a0 = "${'x'.repeat(1e6)}"\n${chain(300, (last) => last)}`)).toThrow(
      '256 MiB',
    );
    expect(read(`a0 = 7\n${chain(50_000, (last) => last)}`).a50000).toBe(7);
  });
});
