// fixtures/ct1d3s0.hami holds the project fixtures/tide, in the layout of version 1.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CASES, hasCases, NO_CASES, sourcesIn } from '../../compiler/testing/folders.js';
import { outcome } from '../../compiler/testing/outcome.js';

const FIXTURES = `${import.meta.dirname}/fixtures`;
const HAMI = readFileSync(`${FIXTURES}/ct1d3s0.hami`);
const open = (bytes, options = {}) =>
  outcome({ 'old.hami': bytes }, { entry: 'old.hami', ...options });
const edited = (from, to) => Buffer.from(HAMI.toString('latin1').replace(from, to), 'latin1');

async function expectSame(bytes, folder) {
  const [compiled, source] = [await open(bytes), await outcome(sourcesIn(folder))];
  expect(Object.keys(source.nodes).length).toBeGreaterThan(1);
  expect(compiled.works).toEqual(source.works);
  expect(compiled.collections).toEqual(source.collections);
}

describe('a version 1 .hami', () => {
  it('gives the works and the collection of its source', () =>
    expectSame(HAMI, `${FIXTURES}/tide`));

  it.for(['song', 'album'])(
    'gives the source of the %s that the reference compiler wrote',
    async (name, { skip }) => {
      skip(!hasCases, NO_CASES);
      const folder = `${CASES}/v1/${name}`;
      const hami = readdirSync(`${folder}/dist`).find((file) => file.endsWith('.hami'));
      await expectSame(readFileSync(`${folder}/dist/${hami}`), folder);
    },
  );

  it('reads times, text, speakers and triggers', async () => {
    expect((await open(HAMI)).nodes).toMatchObject({
      'verse/one/line/one': { text: 'Gulls say "nearly" | 潮, Low', speaker: 'High, Low' },
      'verse/one/line/one/word/one': { start: 1, end: 1.75 },
      'support/event/dawn': { start: 7, fields: { trigger: '@chorus/one' } },
    });
  });

  it('shows no lints, even when strict', async () => {
    expect((await outcome(sourcesIn(`${FIXTURES}/tide`))).codes).toContain('W001');
    expect(await open(HAMI, { strict: true })).toMatchObject({ error: undefined, diagnostics: [] });
  });

  it('leaves out a list whose items were lost', async () => {
    const { nodes } = await open(edited('signal\x1elights::strobe\x1f', 'signal\x1f\x1e'));
    expect(nodes['support/event/bell'].fields).toEqual({ trigger: '@time/3s' });
  });

  it.each([
    ['a changed name', 'chorus/one\x1f', 'chorus/onf\x1f'],
    ['an unreadable name', 'lyrics', 'ly\0ics'],
    ['text that is not UTF-8', 'keel', 'k\xffel'],
    ['an end with no block', 'people', '\x1epeople'],
    ['deep nesting', 'lyrics\x1f', 'lyrics\x1f'.repeat(70)],
  ])('is refused as damaged for %s', async (_, from, to) => {
    expect((await open(edited(from, to))).error).toMatchObject({
      code: 'damaged',
      message: expect.stringContaining('old.hami'),
    });
  });

  it('names a time that cannot be read', async () => {
    expect((await open(edited('"750ms"', '"7?0ms"'))).codes).toEqual(['bad-time']);
  });
});
