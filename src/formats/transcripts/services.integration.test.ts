// Very long transcripts.
import { expect, test } from 'vitest';
import { imported } from '../testing/lines.js';

const open = (json) => imported(typeof json === 'string' ? json : JSON.stringify(json));

const plain = (word, start, end) => ({ word, start, end });
const assembly = (text, start, end) => ({
  text,
  start: start * 1000,
  end: end * 1000,
  confidence: 1,
});

// Long enough to time out if grouping a word took time in proportion to the whole.
const N = 10_000;
const many = (make) => Array.from({ length: N }, (_, i) => make(i / 4, (i + 1) / 4));
test.each([
  [
    'bare words',
    () => ({ text: 'La, '.repeat(N), words: many((...times) => plain('la', ...times)) }),
  ],
  [
    'words that the text lacks',
    () => ({ text: 'x '.repeat(N), words: many((...times) => plain('la', ...times)) }),
  ],
  ['characters', () => ({ words: many((...times) => plain('港', ...times)) })],
  [
    'one utterance',
    () => ({
      utterances: [
        { ...assembly('la '.repeat(N), 0, N), words: many((...times) => assembly('la', ...times)) },
      ],
    }),
  ],
  [
    'appended captions',
    () => ({
      events: many((start) => ({
        tStartMs: start * 1000,
        wWinId: 1,
        aAppend: 1,
        segs: [{ utf8: ' la' }],
      })),
    }),
  ],
])('a long input keeps all its words: %s', async (_, make) => {
  const { document } = await open(make());
  const lines = document.nodes.flatMap(({ children }) => children);
  expect(lines.flatMap(({ children }) => children)).toHaveLength(N);
});
