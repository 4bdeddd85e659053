import { expect, test } from 'vitest';
import { partsOf } from './delta.js';
import { format, meaningOf } from './format.js';
import { mix } from './mix.js';
import { numbered, ORIGINS, realSources, source } from './testing/sources.js';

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
    {
      node: 'verse/one/line/two',
      theirs: expect.stringContaining('4s~6s'),
      note: 'main removed this, and fr changed it. It stays as fr has it.',
    },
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

test.for(ORIGINS)('a %s file mixed with its tidied self says what it said', (origin, { skip }) => {
  for (const each of realSources(origin, skip)) {
    const { text, conflicts } = mixed(each.text, format(each), each.text);
    expect([meaningOf(source(text)), conflicts]).toEqual([meaningOf(each), []]);
  }
});

const lines = (text, labels) => numbered(text.split(', '), labels);

test.each([
  // What happens, then the base, one side, the other, and the mix.
  [
    'a line is inserted',
    'Tide@1, Boats@5',
    'Tide@1, Gulls@3, Boats@5',
    'Tide@1, Boats@5+Ana',
    'Tide@1, Gulls@3, Boats@5+Ana',
  ],
  [
    'no line has a time',
    'Tide, Boats',
    'Gulls, Tide, Boats',
    'Tide, Boats+Ana',
    'Gulls, Tide, Boats+Ana',
  ],
  [
    'the later lines take the next times',
    'Tide@1, Boats@2',
    'Gulls@1, Tide@2, Boats@3',
    'Tide@1+Ana, Boats@2',
    'Gulls@1, Tide@2+Ana, Boats@3',
  ],
  [
    'a line is removed',
    'Tide@1, Gulls@3, Boats@5',
    'Tide@1, Boats@5',
    'Tide@1, Gulls@3, Boats@5+Ana',
    'Tide@1, Boats@5+Ana',
  ],
  ['lines change places', 'Tide, Boats', 'Boats, Tide', 'Tide+Ana, Boats', 'Boats, Tide+Ana'],
  [
    'the line is reworded and retimed too',
    'Tide@1, Boats swing@3',
    'Tide@1, Gulls@3, Boats swung@6',
    'Tide@1, Boats swing@3+Ana',
    'Tide@1, Gulls@3, Boats swung@6+Ana',
  ],
  [
    'the line is translated too',
    'Tide@1, Boats@5',
    'Gulls@0, Marée@1, Navires@5',
    'Tide@1, Boats@5+Ana',
    'Gulls@0, Marée@1, Navires@5+Ana',
  ],
  [
    'a line repeats',
    'La, Tide, La, Boats',
    'La, Gulls, La, Tide, La, Boats',
    'La, Tide, La+Ana, Boats',
    'La, Gulls, La, Tide, La+Ana, Boats',
  ],
  [
    'every line is rewritten in place',
    'Tide@1, Boats@3',
    'Marée@2, Navires@4',
    'Tide@1, Boats@3+Ana',
    'Marée@2, Navires@4+Ana',
  ],
  [
    'both insert',
    'Tide@1, Boats@5, Salt@9',
    'Tide@1, Gulls@3, Boats@5, Salt@9',
    'Tide@1, Boats@5, Nets@7, Salt@9+Ana',
    'Tide@1, Gulls@3, Boats@5, Nets@7, Salt@9+Ana',
  ],
  [
    'both insert at one place',
    'Tide@1, Salt@9',
    'Tide@1, Nets@7, Salt@9',
    'Tide@1, Gulls@3, Salt@9',
    'Tide@1, Gulls@3, Nets@7, Salt@9',
  ],
  [
    'both insert the same line',
    'Tide@1, Salt@9',
    'Tide@1, Nets@7, Salt@9',
    'Gulls@0, Tide@1, Nets@7, Salt@9',
    'Gulls@0, Tide@1, Nets@7, Salt@9',
  ],
  ['the other appends', 'Tide@1', 'Gulls@0, Tide@1', 'Tide@1, Salt@9', 'Gulls@0, Tide@1, Salt@9'],
])('a change stays with its words when %s', (_, base, one, other, expected) => {
  for (const labels of [undefined, (i) => ['one', 'two', 'three', 'four', 'five', 'six'][i]]) {
    const [b, o, t, text] = [base, one, other, expected].map((each) => lines(each, labels));
    expect(mixed(b, o, t)).toEqual({ text, conflicts: [] });
    expect(mixed(b, t, o)).toEqual({ text, conflicts: [] });
  }
});

test.each([
  [
    'it gives way to a repeat of a like line',
    'Goats@1, Boats@3',
    'Goats@11, Goats@13',
    'Goats@1, Boats@3+Ana',
  ],
  [
    'it is rewritten, retimed and renumbered',
    'Tide@1, Boats@3, Salt@9',
    'Tide@1, Gulls@2, Navires@6, Salt@9',
    'Tide@1, Boats@3+Ana, Salt@9',
  ],
  ['it is rewritten beside a new one', 'Tide, Boats', 'Tide, Gulls, Navires', 'Tide, Boats+Ana'],
  [
    'its words may have moved or been typed twice',
    'Boats@1, Tide@2',
    'Gulls@1, Boats@2',
    'Boats@1+Ana, Tide@2',
  ],
  [
    'it is removed, and the next takes its number',
    'Boats@1, Tide@3',
    'Tide@3',
    'Boats@1+Ana, Tide@3',
  ],
])('a change to a line is a conflict when %s', (_, ...states) => {
  const { text, conflicts } = mixed(...states.map((each) => lines(each)));
  const parts = partsOf(source(text));
  expect(conflicts).toHaveLength(1);
  expect([...parts].filter(([, values]) => values.has('speaker')).map(([path]) => path)).toEqual([
    conflicts[0].node,
  ]);
  expect(parts.get(conflicts[0].node).get('text')).toBe('"Boats"');
  expect(parts.get(conflicts[0].node).get('##')).toContain('CONFLICT: main removed');
});

test('a conflict goes by the path that the mixed text has', () => {
  const { conflicts } = mixed(lines('Tide@1'), lines('Tide@1+Bo'), lines('Gulls@0, Tide@1+Ana'));
  expect(conflicts).toEqual([{ node: 'line/2', key: 'speaker', ours: 'Bo', theirs: 'Ana' }]);
});

test('two names for one node, or one name for two, are conflicts', () => {
  const named = (text, ...labels) => lines(text, (i) => labels[i]);
  const base = named('Tide@1', 'a');
  expect(mixed(base, named('Tide@1', 'hook'), named('Tide@1', 'refrain')).conflicts).toEqual([
    { node: 'line/hook', key: '(name)', ours: 'line/hook', theirs: 'line/refrain' },
  ]);
  const { text, conflicts } = mixed(
    base,
    named('Tide@1', 'hook'),
    named('Tide@1, Salt@9', 'a', 'hook'),
  );
  expect(conflicts).toMatchObject([{ node: 'line/hook-2', key: '(name)' }]);
  expect(text).toMatch(/line\/hook::\n.*Tide[^]*CONFLICT.*\nline\/hook-2::\n.*Salt/);
});

test('a change follows a line into a renamed section, and into another', () => {
  const verse = (name, text) => `${name}::\n${lines(text).replace(/^(?=.)/gm, '  ')}`;
  const base = verse('verse/1', 'Tide@1, Boats@3, Salt@9');
  const theirs = verse('verse/1', 'Tide@1+Bo, Boats@3, Salt@9+Ana');
  const split = (first, last) =>
    verse('verse/1', 'Gulls@0') + verse('verse/2', `${first}, Boats@3`) + verse('outro/1', last);
  expect(mixed(base, split('Tide@1', 'Salt@9'), theirs)).toEqual({
    text: split('Tide@1+Bo', 'Salt@9+Ana'),
    conflicts: [],
  });
});

test('what one side wrote about a node follows it, and is a conflict once the node is gone', () => {
  const support = (path, implied = '') =>
    `support::\n  explainers::\n    why::\n      target -> @${path}\n      text -> "See @${path}. Or @track/x::line/2"\n  translations::\n    fr::\n      line/2::\n${implied}        text -> "Navires"\n`;
  const base = lines('Tide@1, Boats@5, Salt@9');
  const ours = lines('Tide@1, Gulls@3, Boats@5, Salt@9');
  expect(mixed(base, ours, base + support('line/2'))).toEqual({
    text: ours + support('line/3', '        source -> @line/3\n'),
    conflicts: [],
  });
  const { text, conflicts } = mixed(base, lines('Tide@1, Salt@9'), base + support('line/2'));
  expect(conflicts).toHaveLength(3);
  expect(text).toMatch(/CONFLICT: fr wrote this for line\/2, which main removed.*\n.*target/);
});
