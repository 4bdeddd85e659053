import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changesBetween, partsOf } from './delta.js';
import { format, meaningOf } from './format.js';
import { mix } from './mix.js';
import { realSources, source } from './testing/sources.js';

const BASE = `verse/one::
  lines::
    line/one::
      text -> "Tide"
      time -> 1s~2s
`;
const more = (label, time) =>
  `    line/${label}::\n      text -> "${label}"\n      time -> ${time}\n`;
const mixed = (base, ours, theirs, prefer) =>
  mix(source(base), source(ours), source(theirs), { ours: 'main', theirs: 'fr', prefer });

test('two fields of one node mix, with the annotations of both sides, across a change of layout', () => {
  const ours = BASE.replace('"Tide"', '"Tides"  ## plural').replace(
    '    line/one',
    '    ## Ours.\n    line/one',
  );
  const theirs = BASE.replace('1s~2s', '1s~3s')
    .replace('"Tide"', '"Tide" ## sung low')
    .replaceAll('  ', '    ');
  expect(mixed(BASE, ours, theirs)).toEqual({
    conflicts: [],
    text: 'verse/one::\n  lines::\n    ## Ours.\n    line/one::\n      ## sung low\n      text -> "Tides"  ## plural\n      time -> 1s~3s\n',
  });
});

test('nodes that both add at one place come in order of time', () => {
  const [late, early] = [more('late', '8s~9s'), more('early', '4s~5s')];
  expect(mixed(BASE, BASE + late, BASE + early).text).toBe(BASE + early + late);
  expect(mixed(BASE, BASE + early, BASE + late).text).toBe(BASE + early + late);
});

test('a conflict names the node and both values, and the text keeps both', () => {
  const [ours, theirs] = ['"Ebb"', '"Marée"'].map((text) => BASE.replace('"Tide"', text));
  const { text, conflicts } = mixed(BASE, ours, theirs);
  expect(conflicts).toEqual([
    { node: 'verse/one/line/one', key: 'text', ours: '"Ebb"', theirs: '"Marée"' },
  ]);
  expect(text).toContain('      ## CONFLICT: fr has text -> "Marée"\n      text -> "Ebb"\n');
  expect(mixed(BASE, ours, theirs, 'theirs').text).toBe(theirs);
});

test('a node that one side removed and the other changed stays, as a conflict', () => {
  const base = BASE + more('two', '4s~5s');
  const { text, conflicts } = mixed(base, BASE, base.replace('4s~5s', '4s~6s'));
  expect(conflicts).toEqual([
    { node: 'verse/one/line/two', theirs: expect.stringContaining('4s~6s') },
  ]);
  expect(text).toMatch(/CONFLICT: main removed this, and fr changed it\n {4}line\/two/);
});

test('a group that one side emptied still takes what the other put in it', () => {
  expect(mixed(BASE, 'verse/one::\n', BASE + more('two', '4s~5s'))).toEqual({
    conflicts: [],
    text: `verse/one::\n  lines::\n${more('two', '4s~5s')}`,
  });
});

test('items that each side adds are both kept, and one that both replace is a conflict', () => {
  const list = (...items) => `active::\n${items.map((item) => `  - ${item}\n`).join('')}`;
  expect(mixed(list('a'), list('a', 'b'), list('c', 'a'))).toEqual({
    conflicts: [],
    text: list('c', 'a', 'b'),
  });
  expect(mixed(list('a'), list('b'), list('c')).conflicts).toEqual([
    { node: 'active', key: '-', ours: 'b', theirs: 'c' },
  ]);
});

test('a file that is mixed with its own tidied self says what it said', () => {
  for (const each of realSources) {
    const { text, conflicts } = mixed(each.text, format(each), each.text);
    expect([meaningOf(source(text)), conflicts]).toEqual([meaningOf(each), []]);
  }
});

test('random edits mix as a table of cells does', () => {
  const cells = fc.array(fc.constantFrom('a', 'b', 'c', undefined), { minLength: 9, maxLength: 9 });
  const textOf = (values) =>
    [0, 1, 2]
      .map(
        (row) =>
          `line/${row}::\n${[0, 1, 2].map((i) => (values[3 * row + i] ? `  k${i} -> ${values[3 * row + i]}\n` : '')).join('')}`,
      )
      .join('');
  fc.assert(
    fc.property(cells, cells, cells, (base, ours, theirs) => {
      const { text, conflicts } = mixed(textOf(base), textOf(ours), textOf(theirs), 'ours');
      const expected = base.map((was, i) => (ours[i] === was ? theirs[i] : ours[i]));
      expect(changesBetween(partsOf(source(text)), partsOf(source(textOf(expected))))).toEqual([]);
      expect(conflicts).toHaveLength(
        base.filter((was, i) => new Set([was, ours[i], theirs[i]]).size === 3).length,
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});
