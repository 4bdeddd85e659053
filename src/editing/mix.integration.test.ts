// Random edits on both sides of a mix.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changesBetween, partsOf } from './delta.js';
import { mix } from './mix.js';
import { numbered, source } from './testing/sources.js';

const mixed = (base, ours, theirs, prefer) =>
  mix(source(base), source(ours), source(theirs), { ours: 'main', theirs: 'fr', prefer });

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

test('however lines are inserted, removed, retimed and renumbered, no speaker lands on other words', () => {
  const WORDS = 'Tide Boats Gulls Nets Ropes Salt Harbour Lamp Wind Fog'.split(' ');
  const some = fc.subarray(WORDS, { minLength: 2 });
  const side = fc.record({
    has: some,
    speaks: fc.subarray(WORDS),
    late: fc.constantFrom(0, 0, 5000),
  });
  const textOf = ({ has, speaks = [], late = 0 }) =>
    numbered(
      has.map(
        (word) =>
          `${word}@${2 ** (WORDS.indexOf(word) + 1) + late}${speaks.includes(word) ? `+${word}` : ''}`,
      ),
    );
  fc.assert(
    fc.property(some, side, side, (base, ours, theirs) => {
      const { text, conflicts } = mixed(textOf({ has: base }), textOf(ours), textOf(theirs));
      const nodes = [...partsOf(source(text)).values()];
      const told = conflicts.map((each) => each.theirs).join();
      expect(nodes).toHaveLength(text.match(/^line/gm)?.length ?? 0);
      if (conflicts.length === 0)
        for (const node of nodes.filter((each) => each.has('speaker')))
          expect(node.get('text')).toBe(`"${node.get('speaker')}"`);
      for (const { has, speaks } of [ours, theirs])
        for (const word of has.filter((each) => speaks.includes(each) || !base.includes(each)))
          expect(text + told).toContain(`"${word}"`);
    }),
    { seed: 1, numRuns: 500 },
  );
});
