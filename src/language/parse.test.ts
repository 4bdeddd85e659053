import { describe, expect, it } from 'vitest';
import { outcome } from '../compiler/testing/outcome.js';

const note = async (value) => (await outcome(`note -> ${value}`)).meta.note;

describe('lines', () => {
  it.each(['verse_2', 'track.01.acoustic', 'fr-FR', 'tracks/t1.aura', 'été', '港'])(
    'opens a block named %s',
    async (name) => {
      expect((await outcome(`links::\n  ${name}::\n    note -> a`)).meta.links).toEqual({
        [name]: { note: 'a' },
      });
    },
  );

  it.each([' ', '    ', '\t', '\u00a0\u00a0'])('nests by an indentation of %j', async (indent) => {
    const { meta, found } = await outcome(
      `a::\n${indent}b::\n${indent}${indent}c -> x\n${indent}d -> y\ne -> z`,
    );
    expect(meta).toMatchObject({ a: { b: { c: 'x' }, d: 'y' }, e: 'z' });
    expect(found).toEqual([]);
  });

  it('warns of a line that is indented unlike its siblings', async () => {
    const { meta, found } = await outcome('a::\n    b -> x\n  c -> y');
    expect([meta.a, found]).toEqual([{ b: 'x', c: 'y' }, ['warning uneven-indent 3:3']]);
  });

  it('reads keywords and standard keys in any letter case', async () => {
    const { nodes } = await outcome('lYRICS::\n  Line/one::\n    Text->Oh\n    TIME -> 1S~2S');
    expect(nodes['line/one']).toMatchObject({ text: 'Oh', start: 1, end: 2 });
  });

  it('takes a $ name as a plain slug, and does not lint its keys', async () => {
    const { entities, nodes, found } = await outcome(
      'genres::\n  $live::\n    hue -> red\n$verse::\n  hue -> blue',
      { strict: true },
    );
    expect([entities, nodes, found]).toEqual([{ 'genre/live': { hue: 'red' } }, {}, []]);
  });

  it('keeps marked fields that have a value, and leaves out an absent optional one', async () => {
    const { meta } = await outcome('name ! -> A\nisrc ? -> B\niswc ?\nhue % -> C');
    expect(meta).toEqual({ id: 'song', name: 'A', isrc: 'B', hue: 'C' });
  });

  it('reads items, a union and a continued union alike', async () => {
    const { meta } = await outcome(
      'a::\n  - x\n  - "y z"\n--\nb -> x | "y z"\nc -> x |\n     "y z"',
    );
    expect([meta.a, meta.b, meta.c]).toEqual(Array(3).fill(['x', 'y z']));
  });

  it('lets the last of repeated keys win, and shows both places', async () => {
    const { meta, diagnostics } = await outcome('note -> a\nnote -> b');
    expect(meta.note).toBe('b');
    expect(diagnostics).toMatchObject([{ code: 'repeated-key', line: 2, related: [{ line: 1 }] }]);
  });

  it('adds up a group that is opened twice', async () => {
    const { nodes, found } = await outcome(
      'lyrics::\n  line/a::\n    time -> 1s\nlyrics::\n  line/b::\n    time -> 2s',
    );
    expect([Object.keys(nodes), found]).toEqual([['line/a', 'line/b'], []]);
  });
});

describe('text', () => {
  it.each([
    [String.raw`"a \"b\" \\ c\nd \q"`, 'a "b" \\ c\nd \\q'],
    ['"one  \n      two\n\n  three"', 'one two three'],
    ['"a | b ## c"', 'a | b ## c'],
    ['""', ''],
    ['"mail me@example.org or @nobody/x"', 'mail me@example.org or @nobody/x'],
    ['two words   ## aside', 'two words'],
    ['C## minor', 'C## minor'],
  ])('reads %s', async (written, value) => expect(await note(written)).toBe(value));

  it.each([
    ...'en-US 4/4 16:9 1.0.0 2024-11-01 audio::music a@example.org https://example.org/a?ratio=16x9#top spotify::artist/x tracks/t7.aura +0m34s -0m47s 30d lights::colour(#0a1628) live'.split(
      ' ',
    ),
    'iot::gpio(17, HIGH)',
    'condition::subscriber == false',
  ])('keeps the bare value %s', async (value) => expect(await note(value)).toBe(value));

  it('accepts curly quotes, with a warning', async () => {
    const { meta, found } = await outcome('note -> “say “hi” twice”');
    expect([meta.note, found]).toEqual(['say “hi” twice', ['warning curly-quotes 1:9']]);
  });
});

describe('annotations', () => {
  it('attaches each to its node, or else to the work', async () => {
    const { nodes, works } = await outcome(`
      ## about the work

      ## above
      verse/one:: ## beside
        time -> 1s~2s ## after a value
        lines:: ## on a group
          line/one::
            ## within
            time -> 1s~2s
      manifest::
        name -> A ## in the manifest`);
    expect(nodes['verse/one'].annotations).toEqual([
      'above',
      'beside',
      'after a value',
      'on a group',
    ]);
    expect(nodes['verse/one/line/one'].annotations).toEqual(['within']);
    expect(works[0].annotations).toEqual(['about the work', 'in the manifest']);
  });
});

describe('syntax errors', () => {
  it.each([
    ['name: A', '1:1', /key -> value/],
    ['verse/one:', '1:1', /two colons/],
    ['# remark', '1:1', /begins with ##/],
    ['name => A', '1:1', /hyphen and a greater-than/],
    ['my name -> A', '1:1', /only letters/],
    ['a -> x\n  | y', '2:3', /end the line above/],
    ['name:: A', '1:8', /name -> value/],
    ['name ->', '1:1', /name \?/],
    ['name -> "A\nlang -> en', '1:9', /End it/],
    ['a::\n  - "A\n  - "B"', '2:5', /End it/],
    ['name -> "A" B', '1:13', /quotation mark inside/],
    ['a -> x |\nb -> y', '1:8', /Remove it/],
    ['a -> | x', '1:6', /^$/],
    ['>>', '1:3', /^$/],
  ])('places %j at %s, with a hint', async (source, place, hint) => {
    const { found, diagnostics } = await outcome(source);
    expect(found).toEqual([`error syntax ${place}`]);
    expect(diagnostics[0].hint ?? '').toMatch(hint);
  });

  it('reports the faults of every stage in one go, in order', async () => {
    const { error, found, diagnostics } = await outcome(`
      >> templates/none
      oops
      line/one::
        time -> 2s~1s
        text !
      line/one::
        time -> 3s`);
    expect(found).toEqual([
      'warning unresolved-reference 1:4',
      'error syntax 2:1',
      'error bad-time 4:11',
      'error E001 5:3',
      'error duplicate-path 6:1',
    ]);
    expect(diagnostics[2].frame).toBe('4 |   time -> 2s~1s\n  |           ^');
    expect(error).toMatchObject({
      code: 'invalid-source',
      message: expect.stringMatching(/^song\.aura:2:1: .*\(and 3 more\)$/),
    });
  });
});
