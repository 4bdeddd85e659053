import { describe, expect, it } from 'vitest';
import { outcome } from '../compiler/testing/outcome.js';

describe('keys decide types', () => {
  it.each([
    ['explicit -> live', true],
    ['cleared -> dark', false],
    ['genre -> live', 'live'],
    ['ratio -> 16:9', '16:9'],
    ['version -> 1.0', '1.0'],
    ['name -> 1999', '1999'],
    ['bpm -> 92.5', 92.5],
    ['energy -> .5', 0.5],
    ['index -> one', 1],
    ['index -> 01', 1],
    ['episode -> twenty-one', 21],
    ['season -> winter', 'winter'],
    ['duration -> 1m10s', 70],
    ['duration-delta -> -0m47s', -47],
    ['duration-delta -> +0m34s', 34],
    ['released -> 2024-02-29', '2024-02-29'],
    ['window -> 48h', '48h'],
    ['access -> Gated', '@access/gated'],
    ['active -> live', 'live'],
    ['active -> 1s~2s', { start: 1, end: 2 }],
    ['hue -> 12', 12],
    ['hue -> 012', '012'],
    ['hue -> "12"', '12'],
  ])('%s gives %j', async (line, value) => {
    const { meta, found } = await outcome(line);
    expect([meta[line.split(' ')[0]], found]).toEqual([value, []]);
  });

  it.each([
    'explicit -> maybe',
    'bpm -> fast',
    'energy -> 1.5',
    'duration -> long',
    'born -> 2023-02-30',
    'released -> 0000-00-00',
    'access -> "my friends"',
    `bpm -> ${'9'.repeat(400)}`,
  ])('keeps %s with a warning', async (line) => {
    const { meta, found } = await outcome(line);
    const [key, value] = line.replaceAll('"', '').split(' -> ');
    expect([String(meta[key]), found]).toEqual([value, [`warning bad-value 1:${key.length + 5}`]]);
  });

  it.each(['embargo -> soon', 'access::\n  level -> gated'])(
    'refuses the restriction %j',
    async (source) => {
      expect((await outcome(source)).found).toEqual([expect.stringMatching(/^error bad-value/)]);
    },
  );

  it('reads the boolean keys that a project declares', async () => {
    const { meta, found } = await outcome(
      {
        'meta/metaboolean.aura':
          'booleans::\n  mixed::\n    true-maps-to -> wet\n    false-maps-to -> dry',
        'tracks/a.aura': 'mixed -> wet | dry | live',
      },
      { strict: true },
    );
    expect([meta.mixed, found]).toEqual([[true, false, true], []]);
  });
});

describe('times', () => {
  it.each([
    ['750ms~22.3s', 0.75, 22.3],
    ['1m10s ~ 2m', 70, 120],
    ['1h2m3.5s~01:22:05', 3723.5, 4925],
    ['04:32.5~01:22:05.250', 272.5, 4925.25],
    ['2m30s+28s', 150, 178],
    ['0.1s+0.2s', 0.1, 0.3],
    ['00:04:32+2m46s', 272, 438],
    ['[22s, 1m10s, 48s]', 22, 70],
    ['@time/1m32s', 92, 92],
    ['1.0005s', 1.001, 1.001],
    ['3s~3s', 3, 3],
    ['0~500h', 0, 1_800_000],
  ])('reads %s', async (time, start, end) => {
    expect((await outcome(`line/a::\n  time -> ${time}`)).nodes['line/a']).toMatchObject({
      start,
      end,
    });
  });

  it.each(['[1s, 3s, 1s]', '[1s, 3s]', '3s~1s', '12', '-1s', '1s~', '1s2m', '1:75', '1,5s'])(
    'refuses %s',
    async (time) => {
      expect((await outcome(`line/a::\n  time -> ${time}`)).found).toEqual(['error bad-time 2:11']);
    },
  );
});

describe('vocabulary', () => {
  it('looks a bare word up in the project, then in the parent catalog, and else keeps it', async () => {
    const files = {
      '../meta/genres.aura': 'genres::\n  sea-shanty::\n    name -> Catalog\n  dub::',
      'meta/genres.aura': 'genres::\n  sea-shanty::\n    name -> Own',
      'meta/roles.aura': 'roles::\n  main-artist::',
      'tracks/a.aura': 'genre -> Sea Shanty | Dub | Polka\nrole -> Main Artist',
    };
    const { meta, entities, found } = await outcome(files);
    expect(meta).toMatchObject({
      genre: ['@genre/sea-shanty', '@genre/dub', 'Polka'],
      role: '@role/main-artist',
    });
    expect([entities['genre/sea-shanty'], found]).toEqual([{ name: 'Own' }, []]);
    expect((await outcome(files, { strict: true })).found).toEqual([
      'warning unknown-vocabulary 1:29',
    ]);
  });
});

describe('lints', () => {
  it.each([
    ['explicit -> true', ['warning W001 1:13']],
    ['thumbnail -> a\nartwork -> b', ['warning W002 1:1', 'warning W002 2:1']],
    ['line/a::\n  text -> Oh', ['warning W003 1:1']],
    ['manifest::\n  creator -> A', ['warning W004 1:1']],
    ['manifest::\n  name -> A', ['warning W005 1:1']],
    ['hue -> red', []],
    ['directives::\n  strict -> live\nhue -> red\ntint % -> red', ['warning W006 3:1']],
    ['isrc !', ['error E001 1:1']],
    ['schema::\n  kind -> song', ['warning unknown-kind 2:11']],
    ['line/a::\n  time -> 1s\n  text -> a | b', ['warning text-union 3:11']],
    ['lyrics::\n  text -> Oh', ['warning empty-group 2:3']],
  ])('%j gives %j', async (source, found) => expect((await outcome(source)).found).toEqual(found));

  it.each([
    'audio::album',
    'audio::speech',
    'video::animation',
    'mixed::interactive',
    'text::book',
    'metadata',
  ])('accepts the kind %s', async (kind) => {
    expect((await outcome(`schema::\n  kind -> ${kind}`)).found).toEqual([]);
  });
});
