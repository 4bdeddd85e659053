import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile } from '../compiler/index.js';
import { MAX_DEPTH } from '../document/limits.js';
import { openPair, timelineOf } from '../timeline/testing/timeline-of.js';
import { Hami } from './hami.js';
import { documentOf, documents, nodeOf, sample } from './testing/documents.js';
import { writeCollection } from './write.js';

describe('writing', () => {
  it('keeps every part of any document', () => {
    fc.assert(
      fc.property(documents, (document) => {
        expect(timelineOf(document).toDocument()).toEqual(document);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('keeps an empty work, long texts, and more strings than two bytes can number', () => {
    const many = Array.from({ length: 17_000 }, (_, i) => nodeOf(`line/${i}`, { fields: { i } }));
    for (const nodes of [[], [nodeOf('line/one', { text: 'a語🎵'.repeat(50_000) })], many]) {
      expect(timelineOf(documentOf(nodes)).toDocument()).toEqual(documentOf(nodes));
    }
  });

  it('keeps nodes nested as deep as the limit', () => {
    const chain = (path: string, depth: number) =>
      nodeOf(path, { children: depth > 1 ? [chain(`${path}/a`, depth - 1)] : [] });
    const document = documentOf([chain('a', MAX_DEPTH)]);
    expect(timelineOf(document).toDocument()).toEqual(document);
  });

  it('gives the same bytes for the same source', async () => {
    const source = sample('source/tracks/tebb001.aura');
    const first = await compile(source);
    await compile(sample('source/tracks/tflood1.aura'));
    const second = await compile(source);
    expect([second.atom, second.hami]).toEqual([first.atom, first.hami]);
  });

  it('writes a collection as a .hami that stands alone', () => {
    const about = { meta: { id: 'album', members: [{ id: 'one' }] }, entities: {} };
    const hami = new Hami(writeCollection({ ...documentOf([]), ...about }), 'album.hami');
    expect(hami).toMatchObject({ id: 'album', isCollection: true, count: 0, about });
  });
});

// These files stand for those that users already have. Never compile them again.
describe('the frozen sample of format version 256', () => {
  it.each(['tebb001', 'tflood1'])('opens %s whole', (id) => {
    const timeline = openPair({ atom: sample(`${id}.atom`), hami: sample(`${id}.hami`) });
    expect(timeline.toDocument()).toEqual(JSON.parse(Buffer.from(sample(`${id}.json`)).toString()));
  });

  it('answers queries by class and level', () => {
    const timeline = openPair({ atom: sample('tebb001.atom'), hami: sample('tebb001.hami') });
    expect(timeline.at(2.2, { level: 'syllable' })).toMatchObject([{ text: 'ter' }]);
    expect(timeline.at(1, { class: 'event' })).toMatchObject([{ start: 1, end: 1 }]);
    expect(timeline.at(21, { class: 'instrument' })).toMatchObject([{ start: 2, end: 22 }]);
    expect(timeline.at(10)).toMatchObject([{ class: 'chapter' }]);
  });

  it('lists the members of its collection', () => {
    const { isCollection, about } = new Hami(sample('ctides1.hami'), 'ctides1.hami');
    expect(isCollection).toBe(true);
    expect(about.meta).toMatchObject({
      name: 'Tide Tables',
      members: [
        { id: 'tebb001', name: 'Ebb' },
        { id: 'tflood1', name: 'Flood' },
      ],
    });
  });
});
