import { describe, expect, it } from 'vitest';
import { outcome } from '../compiler/testing/outcome.js';

const work = (name, more = '') =>
  `manifest::\n  name -> ${name}\n  creator -> Ana\n${more}line/a::\n  time -> 1s\n`;
const list = (...entries) =>
  `collection::\n  members::\n${entries.map((entry, i) => `    m${i}::\n      ${entry.replaceAll('; ', '\n      ')}\n`).join('')}`;
const ids = (documents) => documents.map(({ meta }) => meta.id);

describe('projects', () => {
  it.each(['name.aura', 'namespace.aura'])(
    'lists the members of %s in their order',
    async (root) => {
      const { works, collections, found } = await outcome({
        [root]: `name::\n  id -> album\n  kind -> audio::ep\n  lang -> sw\n${list('aura-ref -> tracks/c.aura; url -> c.mp3', 'aura -> tracks/a', 'ref -> @track/b')}`,
        'tracks/name.aura': 'contains::\n  a -> "A"',
        'tracks/a.aura': work('A', '  url -> a.mp3\n'),
        'tracks/b.aura': work('B'),
        'tracks/c.aura': work('C'),
      });
      expect([ids(works), ids(collections), found]).toEqual([['c', 'a', 'b'], ['album'], []]);
      expect(works[0].meta).toMatchObject({
        name: 'C',
        kind: 'audio::ep',
        lang: 'sw',
        url: 'c.mp3',
      });
      expect(collections[0].meta.members).toMatchObject([
        { key: 'm0', id: 'c', url: 'c.mp3' },
        { id: 'a', url: 'a.mp3' },
        { name: 'B' },
      ]);
    },
  );

  it('orders works that nothing lists by their index', async () => {
    const { collections } = await outcome({
      'name.aura': 'name::\n  id -> all',
      'tracks/a.aura': work('A', '  index -> two\n'),
      'tracks/b.aura': work('B', '  index -> 1\n'),
    });
    expect(collections[0].meta.members).toMatchObject([{ id: 'b' }, { id: 'a' }]);
  });

  it('makes no collection of a single work, which takes the description of the project', async () => {
    const { meta, collections } = await outcome({
      'name.aura': 'name::\n  id -> a',
      'info/metadata.aura': 'manifest::\n  version -> 2.0',
      'a.aura': work('A'),
    });
    expect([meta.version, collections]).toEqual(['2.0', []]);
  });

  it('nests seasons that are files, folders or written in place', async () => {
    const { works, collections, found } = await outcome({
      'name.aura': `
        seasons::
          one::
            aura-ref -> seasons/s1.aura
          two::
            ref -> @season/s2
          three::
            members::
              m0::
                ref -> @episode/a`,
      'seasons/s1.aura': list('ref -> @episode/c'),
      'seasons/s2/name.aura': list('aura -> b.aura'),
      'seasons/s2/b.aura': work('B'),
      'episodes/a.aura': work('A'),
      'episodes/c.aura': work('C'),
    });
    expect([ids(works), found]).toEqual([['c', 'b', 'a'], []]);
    expect(collections[0].meta.members).toMatchObject(
      ['c', 'b', 'a'].map((id) => ({ members: [{ id }] })),
    );
  });

  it('lists variations apart', async () => {
    const { collections } = await outcome({
      'name.aura': `${list('ref -> @track/a')}  variations::\n    m0.short::\n      canonical-ref -> m0\n      aura-ref -> variants/v.aura\n      duration-delta -> -4s`,
      'tracks/a.aura': work('A'),
      'variants/v.aura': 'support::\n  anchors::\n    a::\n      time -> 1s',
    });
    expect(collections[0].meta).toMatchObject({
      members: [{ id: 'a' }],
      variations: [{ id: 'v', 'canonical-ref': 'm0', 'duration-delta': -4 }],
    });
  });

  it("prefers the project's people to a file's own", async () => {
    const { entities } = await outcome({
      'info/people.aura': 'people::\n  p::\n    name -> Shared',
      'a.aura': `${work('A')}people::\n  p::\n    name -> Own\n  q::\n    name -> Guest`,
    });
    expect(entities).toEqual({ 'person/p': { name: 'Shared' }, 'person/q': { name: 'Guest' } });
  });

  it.each([
    ['unresolved-reference', { 'name.aura': list('aura -> tracks/none.aura') }],
    ['collection-cycle', { 'name.aura': list('aura -> s.aura'), 's.aura': list('aura -> s.aura') }],
    ['duplicate-id', { 'tracks/a.aura': work('A'), 'variants/A.aura': work('B') }],
    ['bad-id', { 'name.aura': 'name::\n  id -> ../up' }],
    ['unused-nodes', { 'info/extra.aura': 'line/a::\n  time -> 1s' }],
    ['bad-access-level', { 'meta/metaaccess.aura': 'access-dag::\n  a::\n    extends -> a' }],
  ])('reports %s', async (code, files) => expect((await outcome(files)).codes).toEqual([code]));
});

describe('access', () => {
  const LEVELS = ['open', 'archived', 'restricted', 'gated', 'embargoed', 'locked'];
  const album = (top, entry, own, more = {}) =>
    outcome({
      'name.aura': `access -> ${top}\n${list(`ref -> @track/a; access -> ${entry}`)}`,
      'tracks/a.aura': work('A', `  access -> ${own}\n`),
      ...more,
    });

  it('takes the strictest of collection, entry and work', async () => {
    for (let i = 1; i < LEVELS.length; i++) {
      for (const place of [0, 1, 2]) {
        const [top, entry, own] = [0, 1, 2].map((each) => LEVELS[each === place ? i : i - 1]);
        const { meta, collections } = await album(top, entry, own);
        expect([meta.access, collections[0].meta.members[0].access]).toEqual(
          Array(2).fill(`@access/${LEVELS[i]}`),
        );
      }
    }
  });

  it('runs down from every collection that lists a work, and from info/', async () => {
    expect(
      (
        await album('open', 'open', 'open', {
          'vault.aura': `access -> locked\n${list('ref -> @track/a')}`,
        })
      ).meta.access,
    ).toBe('@access/locked');
    expect(
      (await album('open', 'open', 'open', { 'info/metadata.aura': 'access -> gated' })).meta
        .access,
    ).toBe('@access/gated');
  });

  it('keeps the last embargo date, and the level that holds after it', async () => {
    const { meta } = await album(
      'gated',
      'embargoed; embargo -> 2031-01-01',
      'embargoed\n  embargo -> 2030-01-01',
    );
    expect(meta).toMatchObject({
      access: '@access/embargoed',
      embargo: '2031-01-01',
      'after-embargo': '@access/gated',
    });
  });

  it('weighs the levels that a project declares', async () => {
    const levels = {
      'meta/metaaccess.aura':
        'access-dag::\n  fan::\n    weight -> 2.5\n  patron::\n    extends -> gated | fan',
    };
    expect((await album('archived', 'fan', 'open', levels)).meta.access).toBe('@access/fan');
    expect((await album('gated', 'patron', 'fan', levels)).meta.access).toBe('@access/patron');
    expect((await album('locked', 'patron', 'fan', levels)).meta.access).toBe('@access/locked');
  });
});
