import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format, meaningOf } from './format.js';
import { sanitize } from './sanitize.js';
import { ORIGINS, realSources, source, untidy } from './testing/sources.js';

test('indents by two, lines arrows up, and keeps each annotation with its owner', () => {
  const given =
    '\n\nschema::\n\n    kind->audio::music\n    lang  ->   en ##why\n## The verse.\nverse/one ::\n\ttags -> a|b\n\t   ## Of the verse.\n\tline/one::\n\t\ttext -> "runs\n\t\t\ton"\n\n\n\n--\n';
  expect(format(source(given))).toBe(`schema::
  kind -> audio::music
  lang -> en  ## why

## The verse.
verse/one::
  tags -> a | b
  ## Of the verse.

  line/one::
    text -> "runs
             on"

--
`);
});

function expectKept(given) {
  const once = format(given);
  expect(meaningOf(source(once))).toBe(meaningOf(given));
  expect(once.replace(/\s/g, '')).toBe(given.text.replace(/\s/g, ''));
  expect(format(source(once))).toBe(once);
}

test('changes only blanks, says the same, and is done after one run', () => {
  fc.assert(fc.property(untidy, expectKept), { seed: 1, numRuns: 1500 });
});

test.for(ORIGINS)('does the same for the %s sources', (origin, { skip }) => {
  realSources(origin, skip).forEach(expectKept);
});

test('refuses a line that cannot be read, by its place', () => {
  expect(() => format(source('a::\n  text "open\n'))).toThrow('song.aura:2:3');
});

test('sanitize mends delimiters, arrows, booleans and indentation, and leaves texts alone', () => {
  const given =
    'line/one::\n\u00a0\u00a0text → “Say "hi" → true”\n\u00a0\u00a0explicit => TRUE\n  note -> true\n';
  const { text, mends } = sanitize(source(given));
  expect(text).toBe(
    'line/one::\n  text -> "Say \\"hi\\" → true"\n  explicit -> live\n  note -> true\n',
  );
  expect(mends.map(({ line }) => line)).toEqual([2, 2, 2, 3, 3, 3]);
  expect(sanitize(source(text)).mends).toEqual([]);
});
