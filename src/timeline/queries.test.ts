import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  documentOf,
  documents,
  flatten,
  nodeOf,
  sample,
  SPAN,
} from '../binary/testing/documents.js';
import { CONTENT_LEVELS, SUPPORT_CLASSES } from '../document/classes.js';
import { intervalsOf } from '../document/model.js';
import { openPair, timelineOf } from './testing/timeline-of.js';

const song = openPair({ atom: sample('tebb001.atom'), hami: sample('tebb001.hami') });
const paths = (nodes) => nodes.map(({ path }) => path);
const texts = (nodes) => nodes.map(({ text }) => text).join(' ');

const filters = fc.record(
  {
    class: fc.subarray(['content', ...SUPPORT_CLASSES], { minLength: 1 }),
    level: fc.subarray([...CONTENT_LEVELS], { minLength: 1 }),
  },
  { requiredKeys: [] },
);

function passes(node, filter) {
  const classes = filter.class ?? (filter.level ? ['content'] : [node.class]);
  const levels = (node.class === 'content' && filter.level) || [node.type];
  return classes.includes(node.class) && levels.includes(node.type);
}

it('answers every query as a search of the whole document does', () => {
  const queries = fc.array(fc.tuple(fc.nat(SPAN), fc.nat(30), filters), { minLength: 10 });
  fc.assert(
    fc.property(documents, queries, (document, asked) => {
      const timeline = timelineOf(document);
      const nodes = flatten(document.nodes);
      for (const [millisecond, width, filter] of asked) {
        const [from, to] = [millisecond / 1000, (millisecond + width + 1) / 1000];
        const where = (test) =>
          paths(
            nodes.filter((node) => passes(node, filter) && intervalsOf(node).some(test)),
          ).sort();
        expect(paths(timeline.at(from, filter)).sort()).toEqual(
          where(({ start, end }) => start === from || (start < from && from < end)),
        );
        expect(paths(timeline.between(from, to, filter)).sort()).toEqual(
          where(({ start, end }) => start < to && (end > from || start === from)),
        );
        expect(paths(timeline.select('**', filter))).toEqual(
          paths(nodes.filter((node) => passes(node, filter))),
        );
      }
      expect(nodes.map(({ path }) => timeline.node(path)?.path)).toEqual(paths(nodes));
      expect(timeline.duration).toBe(Math.max(0, ...nodes.map(({ end }) => end ?? 0)));
    }),
    { seed: 3, numRuns: 40, endOnFailure: true },
  );
});

describe('at', () => {
  it('gives nodes in order of start, and a parent before a child that starts with it', () => {
    expect(
      song
        .at(1.5)
        .map(({ type }) => type)
        .join(' '),
    ).toBe('chapter verse line word syllable');
  });

  it('finds each millisecond, however its seconds round, up to the limit', () => {
    const milliseconds = Array.from({ length: 3000 }, (_, i) => (i % 2 ? 1_799_996_000 : 3000) + i);
    const timeline = timelineOf(
      documentOf(milliseconds.map((t) => nodeOf(`${t}`, { start: t / 1000, end: (t + 1) / 1000 }))),
    );
    const found = (shift) => milliseconds.map((t) => paths(timeline.at((t + shift) / 1000)).join());
    expect(found(0)).toEqual(milliseconds.map(String));
    expect(found(0.9)).toEqual(milliseconds.map(String));
    expect(found(1).join('')).toBe('');
  });

  it('finds a point that stands at the end of another window of its node', () => {
    const windows = [
      { start: 1, end: 2 },
      { start: 2, end: 2 },
    ];
    const timeline = timelineOf(documentOf([nodeOf('a', { start: 1, end: 2, windows })]));
    expect([1.999, 2, 2.001].map((time) => timeline.at(time).length)).toEqual([1, 1, 0]);
  });

  it('finds nothing outside the work', () => {
    expect(
      [-0.0001, -Infinity, 30, 2 ** 32 / 1000 + 1, Infinity].flatMap((t) => song.at(t)),
    ).toEqual([]);
  });

  it("takes AURA's own names for levels", () => {
    expect(texts(song.at(2, { level: ['micro', 'nano'] }))).toBe('water ter');
  });

  it('gives nodes that the caller may change', () => {
    song.at(1, { class: 'event' })[0].fields.signal = 'changed';
    expect(song.at(1, { class: 'event' })[0].fields.signal).toBe('lights::dim(0.5)');
  });

  it.each([
    [NaN, {}, 'not NaN'],
    ['4', {}, 'number of seconds'],
    [1, { class: 'events' }, '"events" is no class'],
    [1, { level: 'verse' }, '"verse" is no level'],
  ])('refuses %o with %o', (time, filter, message) => {
    expect(() => song.at(time, filter)).toThrow(
      expect.objectContaining({ code: 'bad-argument', message: expect.stringContaining(message) }),
    );
  });
});

describe('between', () => {
  it('leaves out its end', () => {
    expect(texts(song.between(1.5, 3.5, { level: 'word' }))).toBe('water 潮');
  });

  it('gives a node once, however many of its windows it meets', () => {
    expect(song.between(-Infinity, Infinity, { class: 'instrument' })).toHaveLength(1);
  });

  it('is empty when it runs backwards', () => {
    expect(song.between(3, 2)).toEqual([]);
  });
});

describe('node', () => {
  it('takes a path or a reference, and finds untimed nodes', () => {
    expect(song.node('@verse/one/line/two')?.text).toBe('The boats lie down');
    expect(song.node('outro/one')).toStrictEqual({
      path: 'outro/one',
      class: 'content',
      type: 'outro',
      text: 'Not timed yet',
      fields: {},
    });
  });

  it.each(['', '/', 'verse', 'verse/one/', 'verse/one/line', 'line/one', '__proto__'])(
    'finds nothing at "%s"',
    (path) => expect(song.node(path)).toBeUndefined(),
  );
});

describe('select', () => {
  it.each([
    ['verse/*/line/*', 'Low water, 潮 at noon The boats lie down'],
    ['**/word/one', 'Low The'],
    ['verse/**/**/syllable/*', 'wa ter'],
    ['**/word/two/**', 'water wa ter boats'],
    ['outro/one', 'Not timed yet'],
    ['verse/*/line', ''],
  ])('matches %s', (pattern, expected) => expect(texts(song.select(pattern))).toBe(expected));
});
