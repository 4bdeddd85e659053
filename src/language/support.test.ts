import { describe, expect, it } from 'vitest';
import { outcome } from '../compiler/testing/outcome.js';

const AROUND = `
verse/one::
  time -> 10s~20s
  line/one::
    time -> 11s~12s
manifest::
  name -> A
  creator -> B
  duration -> 1m
support::
  moods::
    one::
      time -> 1s~3s
      descriptors -> Tense
    two::
      time -> 5s~9s
      descriptors -> calm | tense
  segments::
    intro/one::
      time -> 0s~4s
`;

/** One node called `x` in a group, its fields parted by `; ` and the first of them on line 4. */
async function one(group, fields) {
  const result = await outcome(
    `support::\n  ${group}::\n    x::\n${fields
      .split('; ')
      .map((field) => `      ${field}\n`)
      .join('')}${AROUND}`,
  );
  const node = Object.values(result.nodes).find(({ path }) => path.endsWith('/x'));
  const spans = node?.windows ?? (node?.start === undefined ? [] : [node]);
  return {
    ...result,
    node,
    active: spans.map(({ start, end }) => (start === end ? start : `${start}~${end}`)).join(' '),
  };
}

describe('support nodes', () => {
  it.each([
    ...'segment chapter credit mood interpolation'
      .split(' ')
      .map((type) => [`${type}s`, type, 'time -> 1s~2s', '1~2']),
    ['credit-windows', 'credit', 'time -> 1s~2s', '1~2'],
    ['windows', 'credit', 'time -> 1s~2s', '1~2'],
    ['tempo', 'tempo', 'time -> 1s~2s; bpm -> 90; grid -> 6/8; type -> free', '1~2'],
    ['instruments', 'instrument', 'active::;   - 5s~6s;   - 1s+1s', '1~2 5~6'],
    ['instruments', 'instrument', 'time -> 0s~1s | 8s~9s; active -> 2s~3s', '2~3'],
    ['rights', 'rights', 'scope -> window; time -> 1s~2s; blocked -> US | CA', '1~2'],
    ['rights', 'rights', 'scope -> document; blocked -> dark', '0~60'],
    ['slots', 'slot', 'time -> 3s; max -> 30s; fill-policy -> house', '3'],
    ['ad-slots', 'slot', 'time -> 3s~3s', '3'],
    ['anchors', 'anchor', 'time -> @time/3s', '3'],
    ['sync-anchors', 'anchor', 'time -> 3s; kind -> soft', '3'],
    ['samples', 'sample', 'time -> 1m20s~1m24s; used-at -> 7s | @time/30s', '7~11 30~34'],
    ['explainers', 'explainer', 'target -> @line/one', '11~12'],
    ['instructions', 'instruction', 'kind -> loop; target -> @segment/intro-one', '0~4'],
  ])('%s gives a %s, which with "%s" is active at %s', async (group, type, fields, active) => {
    expect(await one(group, fields)).toMatchObject({
      active,
      found: [],
      node: { path: `support/${type}/x`, class: type, type },
    });
  });

  it('labels a node without its type, and ignores the time of a group', async () => {
    const { nodes, meta, found } = await outcome(`
      note -> @slot/mid | @instruments/[keys]
      support::
        slots::
          time -> 0s~9s
          slot/mid::
            time -> 3s
        instruments::
          keys::
            active -> 1s~2s`);
    expect([meta.note, found]).toEqual([['@support/slot/mid', '@support/instrument/keys'], []]);
    expect(nodes['support/slot/mid']).toMatchObject({ start: 3, end: 3 });
  });

  it('times a translation by itself, its source, or the node of its name', async () => {
    const { nodes, found } = await outcome(`
      line/a::
        time -> 1s~2s
      support::
        translations::
          fr-FR::
            line/a::
              text -> un
            line/b::
              text -> deux
              source -> @line/a
            line/c::
              text -> trois
              source -> @line/a
              time -> 5s~6s`);
    const fields = { locale: 'fr-FR', source: '@line/a' };
    expect(
      ['a', 'b', 'c'].map((name) => nodes[`support/translation/fr-FR/line/${name}`]),
    ).toMatchObject([
      { text: 'un', start: 1, fields },
      { text: 'deux', start: 1, fields },
      { text: 'trois', start: 5, fields },
    ]);
    expect(found).toEqual([]);
  });

  it.each([
    ['slots', 'time -> 3s~5s', ['warning not-a-point 4:15']],
    ['slots', 'time -> 3s; kind -> halfway', ['warning bad-value 5:15']],
    ['slots', 'time -> 3s; max -> long', ['error bad-value 5:14']],
    ['slots', 'kind -> pre-roll', []],
    ['slots', 'kind -> post-roll', []],
    ['slots', 'kind -> mid-roll', ['warning W003 3:5']],
    ['samples', 'time -> 1s~2s', ['warning W003 3:5']],
    ['samples', 'time -> 0s~2h; used-at -> 499h', ['error limit-exceeded 3:5']],
    ['explainers', 'target -> @explainer/x', ['error timing-cycle 3:5', 'warning W003 3:5']],
    ['weather', 'note -> a', ['warning unknown-group 2:3']],
  ])('%s with "%s" gives %j', async (group, fields, found) =>
    expect((await one(group, fields)).found).toEqual(found),
  );

  it('reads a support node that stands outside support::, with a warning', async () => {
    const { nodes, found } = await outcome('slot/mid::\n  time -> 3s');
    expect([Object.keys(nodes), found]).toEqual([
      ['support/slot/mid'],
      ['warning outside-support 1:1'],
    ]);
  });
});

describe('events', () => {
  it.each([
    ['trigger -> @verse/one', '10'],
    ['trigger -> @verse/one; at -> offset', '20'],
    ['trigger -> @verse/one; at -> peak', '15'],
    ['trigger -> @verse/one; at -> @time/12s', '12'],
    ['trigger -> @verse/one; at -> @line/one', '11'],
    ['trigger -> @time/3s', '3'],
    ['trigger -> @mood/tense', '1 5'],
    ['trigger -> @moods/[calm, tense]; at -> offset', '3 9'],
    ['trigger -> @mood/two', '5'],
    ['trigger -> 4s~12s; at -> peak', '8'],
    ['trigger -> @time/4s+2s | [0:07.0, 0:09, 2s]; at -> offset', '6 9'],
    ['trigger -> condition::member; at -> @time/4s', '4'],
    ['trigger -> condition::plan != "free tier"; at -> @verse/one', '10'],
    ['trigger -> condition::member == dark', '0'],
  ])('with "%s" fires at %s', async (fields, active) =>
    expect(await one('events', fields)).toMatchObject({ active, found: [] }),
  );

  it('warns of a moment outside the trigger, and never fires', async () => {
    expect(await one('events', 'trigger -> @verse/one; at -> @time/20s')).toMatchObject({
      active: '',
      found: ['warning W003 3:5', 'warning outside-trigger 5:13'],
    });
  });

  it.each([
    'trigger -> alert(1)',
    'trigger -> condition::a > 1',
    'trigger -> @verse',
    'at -> later',
    'signal -> blink',
    'signal -> a::b((',
  ])('refuses %s', async (field) => {
    expect((await one('events', field)).found).toContain(
      `error bad-value 4:${field.indexOf('>') + 9}`,
    );
  });

  it('keeps known and unknown signals, bare or quoted', async () => {
    const signal = [
      'lights::dim(0.1)',
      'lights::colour(rgb(1, 2, 3))',
      'lights::strobe',
      'lights::fade(white, 30s)',
      'haptic::pulse(80ms)',
      'ar::overlay(frost)',
      'display::credits',
      'player::pause',
      'iot::gpio(17, HIGH)',
      'fog::puff(3, left)',
    ];
    const { node, found } = await one(
      'events',
      `trigger -> 1s; signal -> "shop::thanks" | ${signal.join(' | ')}`,
    );
    expect([node.fields.signal, found]).toEqual([['shop::thanks', ...signal], []]);
  });

  it.each([
    'lights::dim(2)',
    'lights::dim',
    'lights::colour(constructor)',
    'lights::colour(fff)',
    'lights::fade(white)',
    'haptic::pulse(hard)',
    'iot::gpio(17, UP)',
    'player::pause(1)',
  ])('refuses the parameters of %s', async (signal) =>
    expect((await one('events', `trigger -> 1s; signal -> ${signal}`)).found).toEqual([
      'error bad-signal 5:17',
    ]),
  );

  it.each([
    ['chase(0s)', 'needs a period above 0'],
    ['chase(2)', 'needs a period above 0'],
    ['wave(lava)', 'one of the palettes rainbow, fire'],
    ['wave(red, 2s)', 'needs a CSS colour'],
    ['wave(size=0)', 'needs a size above 0'],
    ['rainbow(direction=north)', 'one of the directions right, left'],
    ['pulse(speed=2)', 'has no "speed=2". It takes fixture=, for=, fade=.'],
    ['sparkle(for=ever)', 'needs a duration after for='],
    ['move(90, 0)', 'needs a pan from 0 to 1'],
    ['move(0)', 'and was given 1'],
  ])('warns of lights::%s, which an adapter may give its own meaning', async (signal, words) => {
    const { found, diagnostics } = await one(
      'events',
      `trigger -> 1s; signal -> lights::${signal}`,
    );
    expect(found).toEqual(['warning bad-signal 5:17']);
    expect(diagnostics[0].message).toContain(words);
  });

  it.each(['at -> bar', 'signal -> lights::chase(1 bar)', 'signal -> lights::fade(1, 2 beats)'])(
    'warns that "%s" has no tempo to count',
    async (field) =>
      expect((await one('events', `trigger -> 1s~9s; ${field}`)).codes).toContain('no-tempo'),
  );
});
