// Runs AEON's conformance suite, which is read where it lies.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CASES, NO_CASES } from '../compiler/testing/folders.js';
import { AeonError, canonical, parse, toValues, validate } from './index.js';

const SUITE = `${CASES}/aeon-cts`;

/** Cases that spell a path against the specification and the other cases. docs/aeon.md says why. */
const RESPELLED = /^(core-attr-01[34]|core-baseline-008[bc]|aes-baseline-006[bc])-/;
const respelled = (path) => path.replace('$["', () => '$.["').replace(/\.\["(\w+)"\]/g, '.$1');

function casesOf(manifest) {
  const path = join(SUITE, manifest);
  const json = (file) => JSON.parse(readFileSync(file, 'utf8'));
  return json(path).suites.flatMap(
    (suite) => suite.tests ?? json(join(dirname(path), suite.file)).tests,
  );
}

/** `input.mode` is left out: the cases expect untyped documents to pass under "strict". */
const optionsOf = ({ options = {} }) => ({
  datatypePolicy: options.rich ? 'allow_custom' : options.datatype_policy,
  maxAttributeDepth: options.max_attribute_depth,
  maxSeparatorDepth: options.max_separator_depth,
  maxGenericDepth: options.max_generic_depth,
});

function attempt(work) {
  try {
    return { result: work(), errors: [] };
  } catch (error) {
    if (!(error instanceof AeonError)) throw error;
    return { errors: error.diagnostics };
  }
}

function expectErrors(errors, { id, description, expected }) {
  const wanted = expected.errors.map(({ code, path, phase, phaseLabel = phase }) => ({
    code,
    ...(path && { path: RESPELLED.test(id) ? respelled(path) : path }),
    ...(phaseLabel && { phase: phaseLabel }),
  }));
  expect(errors.length === 0).toBe(expected.ok);
  if (/at least/.test(description))
    expect(errors).toEqual(
      expect.arrayContaining(wanted.map((each) => expect.objectContaining(each))),
    );
  else if (wanted.length > 0) expect(errors).toMatchObject(wanted);
}

function expectEvents(each, listed) {
  const { result, errors } = attempt(() => parse(each.input.source, optionsOf(each.input)));
  expectErrors(errors, each);
  expect(result !== undefined).toBe(each.expected.result?.parse_ok ?? each.expected.ok);
  if (!listed) return;
  const events = (result?.events ?? []).map(({ path, datatype = null, value }) => ({
    path,
    datatype,
    kind: 'binding',
    value_kind: value.type,
    reference: value.path ?? null,
  }));
  const wanted = listed.map((event) =>
    RESPELLED.test(each.id) ? { ...event, path: respelled(event.path) } : event,
  );
  expect(events).toMatchObject(wanted);
}

const spanOf = (span) => (span?.start ? [span.start.offset, span.end.offset] : span);

/** The suite's events are the same data in other shapes. */
function bindingOf({ key, datatype, annotations, value, span }) {
  const { type, elements, bindings } = value;
  return {
    key,
    datatype: datatype ?? undefined,
    attributes:
      annotations &&
      Object.entries(annotations).map(([key, entry]) => bindingOf({ key, ...entry })),
    span: spanOf(span),
    value: {
      ...value,
      type: type.replace('ListLiteral', 'ListNode'),
      ...(elements && { elements: elements.map((value, key) => bindingOf({ key, value })) }),
      ...(bindings && { bindings: bindings.map(bindingOf) }),
    },
  };
}

const pathOf = ({ segments }) =>
  segments
    .map(({ type, key, index }) => ({ root: '$', member: `.${key}`, index: `[${index}]` })[type])
    .join('');

const LANES = {
  core: [
    'core/v1/core-cts.v1.json',
    201,
    (each) => expectEvents(each, each.expected.result?.bindings),
  ],
  AES: ['aes/v1/aes-cts.v1.json', 56, (each) => expectEvents(each, each.expected.result.events)],
  AEOS: [
    'aeos/v1/aeos-validator-cts.v1.json',
    68,
    ({ input, expected }) => {
      const events = input.aes.map((event) => ({ path: pathOf(event.path), ...bindingOf(event) }));
      const before = structuredClone([events, input.schema]);
      const result = validate(events, input.schema, input.options);
      expect(result).toMatchObject(expected);
      if (!result.ok) expect(result.guarantees).toEqual({});
      expect([events, input.schema]).toEqual(before);
    },
  ],
  canonical: [
    'canonical/v1/canonical-cts.v1.json',
    24,
    (each) => {
      const { result, errors } = attempt(() => canonical(each.input.source));
      expectErrors(errors, each);
      // The lane's protocol leaves out the white space at the end of the file.
      expect(result?.trimEnd()).toBe(each.expected.result.canonical_text?.trimEnd());
    },
  ],
  annotations: [
    'annotations/v1/annotation-stream-cts.v1.json',
    13,
    ({ input, expectedAnnotations }) => {
      for (const source of [input.source, input.whitespace_variant ?? input.source])
        expect(parse(source).annotations).toMatchObject(expectedAnnotations);
    },
  ],
  finalize: [
    'finalize/v1/finalize-json-cts.v1.json',
    12,
    (each) => {
      const { values, errors } = toValues(parse(each.input.source), {
        include: each.input.options.include_paths,
      });
      expectErrors(errors, each);
      expect(values).toEqual(each.expected.result.document);
    },
  ],
};

test.for(Object.keys(LANES))('the %s lane of the conformance suite passes', (lane, { skip }) => {
  if (!existsSync(SUITE)) skip(NO_CASES);
  const [manifest, count, run] = LANES[lane];
  const cases = casesOf(manifest);
  const failures = cases.flatMap((each) => {
    try {
      return (run(each), []);
    } catch (error) {
      return `${each.id}: ${error.message}\n${JSON.stringify(error.actual)}`;
    }
  });
  process.stdout.write(
    `AEON ${lane}: ${cases.length - failures.length} of ${cases.length} cases pass.\n`,
  );
  expect(failures).toEqual([]);
  expect(cases).toHaveLength(count);
});
