// Reads the sample files on the player's pages with the code that reads real ones.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseStoryboard } from '../components/controls/thumbnails/storyboard.js';
import { parseRecord } from '../components/storage/record.js';
import { blocksOf } from '../scripts/manual/blocks.js';

function blockOf(page, language) {
  const text = readFileSync(`${import.meta.dirname}/${page}`, 'utf8');
  return blocksOf(text).find((block) => block.language === language).text;
}

test('the thumbnails name a region of a sheet and a whole image, beside their file', () => {
  const file = blockOf('controls.md', 'text');
  expect(parseStoryboard(file, 'https://example.com/film/thumbnails.vtt')).toEqual([
    {
      start: 0,
      end: 5,
      url: 'https://example.com/film/sheet.jpg',
      region: { x: 0, y: 0, width: 160, height: 90, unit: 'pixel' },
    },
    { start: 5, end: 10, url: 'https://example.com/film/whole.jpg' },
  ]);
});

test('every field of the stored record is read', () => {
  const record = blockOf('storage.md', 'json');
  expect({ version: 1, ...parseRecord(record) }).toEqual(JSON.parse(record));
});
