import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AuraError, compile, read, write } from '../compiler/index.js';
import { openTimeline } from '../loading/index.js';
import { WRITERS } from './writers.js';
import { LONG_INPUTS } from './testing/long-inputs.js';
import { SAMPLES } from './testing/samples.js';

const FILES = { ...SAMPLES, json: (await write((await read(SAMPLES.ttml)).document, 'json')).text };
const INSERTS = [
  '',
  '\n',
  '\n\n',
  '0',
  '9999999999',
  '-',
  '.',
  ':',
  '<',
  '>',
  '[',
  ']',
  '{',
  '}',
  '"',
  '\\',
  '&',
  ' ',
  '\0',
  'é',
  'null',
  '__proto__',
  'e9',
];
const edits = fc.array(
  fc.tuple(fc.nat(), fc.nat(4), fc.oneof(fc.constantFrom(...INSERTS), fc.nat())),
  { minLength: 1, maxLength: 4 },
);

test.each(Object.entries(FILES))(
  'mutated %s gives a coded error, or a document that is sound in every format',
  async (_, sample) => {
    const property = fc.asyncProperty(
      edits,
      fc.constantFrom(...Object.keys(WRITERS)),
      async (changes, format) => {
        const text = changes.reduce((each, [place, length, insert]) => {
          const at = place % each.length;
          return (
            each.slice(0, at) +
            (typeof insert === 'string' ? insert : each.substr(insert % each.length, 12)) +
            each.slice(at + length)
          );
        }, sample);
        const result = await compile(Buffer.from(text), { name: 'file.dat' }).catch((error) => {
          expect(error, text).toBeInstanceOf(AuraError);
        });
        if (!result) return;
        expect((await openTimeline(result)).duration).toBeGreaterThanOrEqual(0);
        expect((await read(result.document)).document, text).toEqual(result.document);
        await write(result.document, format);
      },
    );
    await fc.assert(property, { seed: 9, numRuns: 400 });
  },
);

// Each of these takes minutes or more if anything on the way is quadratic. `npm run bench` times them.
test.each(Object.entries(LONG_INPUTS))('a long input ends: %s', async (_, make) => {
  const outcome = await compile(make(20_000), { name: 'file.dat' }).catch((error) => error);
  expect(outcome instanceof AuraError || outcome.atom.length > 0, outcome.stack).toBe(true);
});
