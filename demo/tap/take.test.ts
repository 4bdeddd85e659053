import { expect, test } from 'vitest';
import { documentOf, linesOf } from './take.js';

const spans = (nodes) => nodes.map(({ text, start, end }) => [text, start, end]);

test('punctuation goes with a word, and text with no spaces is cut into words', () => {
  const pieces = (text) => linesOf({ text, unit: 'word' })[0].pieces;
  expect(pieces('— Row, row - slowly')).toEqual(['— Row, ', 'row - ', 'slowly']);
  expect(pieces('「朝の光」')).toEqual(['「朝', 'の', '光」']);
});

test('a line lasts until the next, for at most ten seconds, and untapped lines are kept', () => {
  const taps = [{ start: 1 }, { start: 4 }, { start: 30 }];
  const [verse] = documentOf({ text: 'a\nb\nc\nd', unit: 'line', taps }, 'song', 33).nodes;
  expect(spans(verse.children)).toEqual([
    ['a', 1, 4],
    ['b', 4, 14],
    ['c', 30, 33],
    ['d', undefined, undefined],
  ]);
});
