// Makes the source of a ten-hour book of 100,000 words.
import { script, support } from '../../captions/testing/script.js';

const WORDS = `the tide turned slowly while a lantern swung over wet stones and every gull watched
  our small boat drift past the harbour wall toward open water before morning`.split(/\s+/);

export const LINES = 10_000;
/** How long each line lasts, with the breath after it. */
export const STEP = 3.6;

export const lineOf = (n) =>
  `Line ${n} ${Array.from({ length: 8 }, (_, i) => WORDS[(n * 7 + i * (1 + (n % 5))) % WORDS.length]).join(' ')}.`;

export const book = (words) =>
  script(
    Array.from({ length: LINES }, (_, n) => [n * STEP, n * STEP + 3.4, lineOf(n), { words }]),
  ) +
  support({
    chapters: Array.from({ length: 20 }, (_, n) => [n * 1800, (n + 1) * 1800, `Chapter ${n + 1}`]),
  });
