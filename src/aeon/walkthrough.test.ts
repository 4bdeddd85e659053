// The examples of AEON's own walkthrough, read where they lie.
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CASES, NO_CASES } from '../compiler/testing/folders.js';
import { parse, read } from './index.js';

const PAGE = `${CASES}/../seeds/001_walkthrough.txt`;

const contact = { name: 'Tom', occupation: 'Genius' };
const story = 'Long story told word for word per line'.replaceAll(' ', '\n');

/** In the page's order: how each begins, its number of lines, its values, and its labels. */
const EXAMPLES = [
  ['hi =', 1, { hi: 'Hello World!' }, []],
  ['name =', 5, { name: 'Tom', score: 23, enabled: true, ratio: 0.0314, large: 1e6 }, []],
  ['hi:', 3, { hi: 'Hello World!', score: 23, isWinning: false }, ['string', 'number', 'boolean']],
  ['contact', 4, { contact }, []],
  [
    'animals',
    5,
    { animals: ['cat', 'dog', 'mouse'], measurements: [3, 4] },
    ['list', 'list', 'number', 'number'],
  ],
  ['measurements', 1, { measurements: [3, 4, 5] }, ['list<number>']],
  ['sound', 2, { sound: ['cat', 'meow'], point: [12, 42] }, ['tuple', 'tuple', 'number', 'number']],
  ['version', 1, { version: '2.1.1', contact }, []],
  ['contact', 4, { contact }, []],
  ['//', 5, {}, []],
  ['story =', 10, { story: `\n${story}\n` }, []],
  ['story:', 10, { story }, ['prose']],
];

test('every example of the walkthrough reads as it says', ({ skip }) => {
  if (!existsSync(PAGE)) skip(NO_CASES);
  const lines = readFileSync(PAGE, 'utf8').split(/\r?\n/);
  for (const [start, count, values, labels] of EXAMPLES) {
    const text = lines
      .splice(
        lines.findIndex((line) => line.startsWith(start)),
        count,
      )
      .join('\n');
    const document = parse(text);
    expect(read(document), text).toEqual(values);
    expect(document.events.flatMap(({ datatype }) => datatype ?? [])).toEqual(labels);
  }
  expect(lines.filter((line) => line.includes(' = '))).toEqual([]);
});
