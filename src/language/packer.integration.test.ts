import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compile, read } from '../compiler/index.js';
import { stillPacked } from '../document/packed-nodes.js';
import { PACKED_FROM } from './inherit.js';

const SONG = `verse/one::
  time -> 1s~9s
  lines::
    line/one::
      text -> "Tide turns"
      time -> 1s~4s
      words::
        word/one::
          text -> "Tide"
          time -> 1s~2.5s
          phoneme/one::
            text -> "t"
            time -> 1s~1.2s
        word/two::
          time -> 2.5s~4s
          text -> "turns"

    line/two::
      text -> "café"
      time -> 5s~5s
chorus/one::
  time -> 10s~1m
  line/one::
    text -> "Row"
    time -> 10s~12s
    word/one::
      text -> "Row"
      time -> 10s~12s
`;

/** A divider, which means nothing, makes the source long enough to be packed. */
const long = (source) => `${'-'.repeat(PACKED_FROM)}\n${source}`;
const short = (source) => `--\n${source}`;

const outcomeOf = (source) =>
  compile(source).then(
    ({ atom, hami, ...rest }) => ({ bytes: Buffer.concat([atom, hami]).toString('hex'), ...rest }),
    ({ code, diagnostics }) => ({ code, diagnostics }),
  );

it('packs plain nodes, and gives the same document and bytes', async () => {
  const { document } = await compile(long(SONG));
  expect(document.nodes.map((node) => Boolean(stillPacked(node)))).toEqual([true, true]);
  expect(await outcomeOf(long(SONG))).toStrictEqual(await outcomeOf(short(SONG)));
});

it('gives a document that can be changed and copied', async () => {
  const { document } = await read(long(SONG));
  document.nodes[0].children[0].text = 'Tide returns';
  document.nodes[1].children = [];
  const { nodes } = (await read(structuredClone(document))).document;
  expect([nodes[0].children[0].text, nodes[1].children]).toEqual(['Tide returns', []]);
});

it('gives what the parser gives, whatever is done to the source', async () => {
  const LINES = [
    ...SONG.split('\n').map((line) => line.trim()),
    ...['## a note', '-- a divider', '>> @verse/one/line/one', '>> @chorus/one', 'speaker -> Ann'],
    ...['time -> 3s~2s', 'time -> 0s~501h', 'time -> 2s+1s', 'time -> 1..s~2s', 'text -> "a\\"b"'],
    ...[
      'text -> ""',
      'text -> "@person/x"',
      'text -> Tide',
      'Line/one::',
      'stanza/one::',
      '- item',
    ],
    ...[
      'letter/one::',
      'syllables::',
      'support::',
      'translations::',
      'lyrics::',
      '\ttime -> 1s~2s',
    ],
    'support::\n  events::\n    a::\n      trigger -> @word/two\n      signal -> lights::dim(1)',
    'support::\n  events::\n    a::\n      trigger -> @chorus/one/line/one\n      signal -> a::b',
  ];
  const edit = fc.tuple(
    fc.nat(30),
    fc.nat(2),
    fc.option(fc.constantFrom(...LINES)),
    fc.integer({ min: -4, max: 2 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const lines = SONG.split('\n');
      for (const [at, removed, added, shift] of edits) {
        const indent = /^ */.exec(lines[at] ?? '')[0].length + (shift < -2 ? 0 : shift);
        const inserted = added === null ? [] : [' '.repeat(Math.max(0, indent)) + added];
        lines.splice(at, removed, ...inserted);
      }
      const source = lines.join('\n');
      expect(await outcomeOf(long(source))).toEqual(await outcomeOf(short(source)));
    }),
    { seed: 18, numRuns: 300 },
  );
});
