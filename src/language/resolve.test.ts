import { describe, expect, it } from 'vitest';
import { outcome } from '../compiler/testing/outcome.js';

const SONG = `
people::
  pa::
    screen -> Ana
    name -> "Ana Full"
  pb::
    name -> Ben
    first -> Benjamin
  pc::
    first -> Cy
    middle -> D
    last -> Eve
verse/one::
  line/one::
    time -> 1s~2s
  line/two::
    time -> 2s~3s
chorus/one::
  line/one::
    time -> 3s~4s
scene/dock::
  time -> 4s~5s
`;

async function refer(value, options?) {
  const { meta, codes, diagnostics } = await outcome(
    {
      'name.aura': 'collection::\n  members::\n    track.01::\n      aura -> tracks/tb.aura',
      'tracks/ta.aura': `note -> ${value}\n${SONG}`,
      'tracks/tb.aura': 'bridge/one::\n  line/one::\n    time -> 1s',
      ...Object.fromEntries(
        'episodes/ep scenes/sc variants/va collections/co seasons/sn info/metadata meta/moods'
          .split(' ')
          .map((path) => [`${path}.aura`, '']),
      ),
    },
    { entry: 'tracks/ta.aura', ...options },
  );
  return { value: meta?.note, codes, diagnostics };
}

describe('references', () => {
  it.each([
    ['@author/pa', '@person/pa'],
    ['@people/[pa, pb]', ['@person/pa', '@person/pb']],
    ['@authors/[pa]', '@person/pa'],
    ['@people/*', ['@person/pa', '@person/pb', '@person/pc']],
    ['@line/two', '@verse/one/line/two'],
    ['@choruses/[one]', '@chorus/one'],
    ['@verse/*/line/*', ['@verse/one/line/one', '@verse/one/line/two']],
    ['@track/tb::line/one', '@track/tb::bridge/one/line/one'],
    ['@member/track.01::bridge/one', '@member/track.01::bridge/one'],
    ['@track/tb @time/164s', '@track/tb @time/2m44s'],
    ['@tracks/*', ['@track/ta', '@track/tb']],
    ['@time/01:32', '@time/1m32s'],
    ['"By @person/pa, @people/[pb, pc]."', 'By Ana, Ben, Cy D Eve.'],
    ['"Like @verse/one."', 'Like @verse/one.'],
  ])('resolves %s', async (written, value) =>
    expect(await refer(written)).toMatchObject({ value, codes: [] }),
  );

  it.each(
    `@chorus/one @chorus/one/line/one @scene/dock @scene/sc @episode/ep @variant/va @collection/co @season/sn @member/tb
    @info/metadata @meta/moods @access/locked @account/main @aduki.org/person/px @aduki.org/track/tx/history/~1::verse/one`.split(
      /\s+/,
    ),
  )('keeps %s as written', async (value) =>
    expect(await refer(value, { strict: true })).toMatchObject({ value, codes: [] }),
  );

  it.each([
    ...'annotator genre role mood art motion trailer studio label'
      .split(' ')
      .map((domain) => [domain, `${domain}s`, `${domain}s`]),
    ...'watch buy rent download'.split(' ').map((domain) => [domain, domain, domain]),
    ['person', 'persons', 'people'],
    ['person', 'authors', 'authors'],
  ])('finds a %s defined under %s::', async (domain, group, plural) => {
    const { meta, entities, found } = await outcome(
      `note -> @${domain}/a | @${plural}/[b, a]\n${group}::\n  a::\n    name -> A\n  b::`,
    );
    expect([meta.note, found]).toEqual([['a', 'b', 'a'].map((id) => `@${domain}/${id}`), []]);
    expect(entities[`${domain}/a`]).toEqual({ name: 'A' });
  });

  it.each([
    ['@person/[pa, pb]', 'plural-mismatch', ['@person/pa', '@person/pb']],
    ['@people/pa', 'plural-mismatch', '@person/pa'],
    ...['current', '~3', 'stream/fr', 'v1.0::verse/one'].map((take) => [
      `@history/${take}`,
      'no-history',
      `@history/${take}`,
    ]),
  ])('accepts %s with the warning %s', async (written, code, value) => {
    expect(await refer(written, { strict: true })).toMatchObject({ value, codes: [code] });
  });

  it.each([
    ...'@person/zz @verse/nine @track/zz @track/tb::verse/nine @info/zz @access/zz @planet/mars'
      .split(' ')
      .map((each) => [each, 'unresolved-reference']),
    ['@thread/a', 'reserved-domain'],
    ['@parallel/a', 'reserved-domain'],
  ])('warns of %s, and fails on it when strict', async (value, code) => {
    expect(await refer(value)).toMatchObject({
      value,
      diagnostics: [{ code, severity: 'warning', line: 1, column: 9 }],
    });
    expect((await refer(value, { strict: true })).diagnostics).toMatchObject([
      { code, severity: 'error' },
    ]);
  });

  it('is strict where the root file says so', async () => {
    const files = {
      'name.aura': 'directives::\n  strict -> live',
      'tracks/a.aura': 'note -> @person/zz',
    };
    expect((await outcome(files)).found).toEqual(['error unresolved-reference 1:9']);
  });

  it.each([
    ['@people/[pa pb]', 'bad-reference'],
    ['@person/', 'bad-reference'],
    ['@history/~x', 'bad-reference'],
    ['@time/noon', 'bad-time'],
    ['@time/501h', 'limit-exceeded'],
  ])('refuses %s', async (value, code) =>
    expect((await refer(value)).diagnostics).toMatchObject([{ code, severity: 'error' }]),
  );

  it('lists the matches of an ambiguous short reference', async () => {
    expect((await refer('@line/one')).diagnostics).toMatchObject([
      {
        code: 'ambiguous-reference',
        severity: 'error',
        message: '@line/one matches 2 nodes: @verse/one/line/one, @chorus/one/line/one.',
      },
    ]);
  });
});

describe('speakers', () => {
  it.each([
    ['speaker -> @person/pa', 'Ana'],
    ['speaker -> @person/pb', 'Ben'],
    ['speaker -> @person/pc', 'Cy D Eve'],
    ['speakers -> @people/[pa, pb]', 'Ana, Ben'],
    ['speaker -> The Crowd', 'The Crowd'],
  ])('shows %s as %s', async (line, speaker) => {
    expect(
      (await outcome(`line/x::\n  time -> 1s\n  ${line}${SONG}`)).nodes['line/x'].speaker,
    ).toBe(speaker);
  });
});
