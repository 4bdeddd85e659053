import { describe, expect, it } from 'vitest';
import { outcome } from '../compiler/testing/outcome.js';

const leaf = (name, text, time = '1s~2s') =>
  `  ${name}::\n    text -> "${text}"\n    time -> ${time}\n`;

describe('content nodes', () => {
  it.each(
    `act scene shot verse chorus bridge intro outro hook drop interlude breakdown pre-chorus post-chorus chapter segment
    section line dialogue word token syllable phoneme letter character`.split(/\s+/),
  )('knows the type %s', async (type) => {
    const { works, found } = await outcome(`${type}/one::\n  time -> 1s~2s`);
    expect(works[0].nodes).toStrictEqual([
      { path: `${type}/one`, class: 'content', type, start: 1, end: 2, fields: {}, children: [] },
    ]);
    expect(found).toEqual([]);
  });

  it.each(
    'lyrics lines dialogue words tokens syllables phonemes letters characters scenes acts shots'.split(
      ' ',
    ),
  )('leaves the group %s out of paths', async (group) => {
    const { nodes } = await outcome(`act/one::\n  ${group}::\n    line/01::\n      time -> 1s`);
    expect(Object.keys(nodes)).toEqual(['act/one', 'act/one/line/01']);
  });

  it('spans timed children through every level', async () => {
    const { nodes, found } = await outcome(`
      act/one::
        scene/one::
          shot/two::
            time -> 5s~9s
          shot/one::
            time -> 2s~6s`);
    expect([nodes['act/one'], found]).toMatchObject([{ start: 2, end: 9 }, []]);
  });

  it('keeps a node with no time untimed', async () => {
    const { nodes } = await outcome('line/one::\n  text -> Oh');
    expect(nodes['line/one']).toStrictEqual({
      path: 'line/one',
      class: 'content',
      type: 'line',
      text: 'Oh',
      fields: {},
      children: [],
    });
  });

  it('warns of a child outside its parent, and not of overlapping lines', async () => {
    const { found } = await outcome(
      `verse/one::\n  time -> 1s~3s\n${leaf('line/a', 'a')}${leaf('line/b', 'b', '1s~4s')}`,
    );
    expect(found).toEqual(['warning outside-parent 8:13']);
  });

  it.each([
    ['line', 'word', ['Slow', 'rain', '!'], 'Slow rain!'],
    ['line', 'token', ['雨', 'の', '町'], '雨の町'],
    ['word', 'syllable', ['har', 'bour'], 'harbour'],
    ['word', 'letter', ['o', 'h'], 'oh'],
    ['word', 'phoneme', ['əʊ'], undefined],
    ['verse', 'line', ['Slow', 'rain'], undefined],
  ])('spells a %s from each %s of %j', async (parent, child, parts, text) => {
    const { nodes } = await outcome(
      `${parent}/one::\n${parts.map((part, i) => leaf(`${child}/${i}`, part)).join('')}`,
    );
    expect(nodes[`${parent}/one`].text).toBe(text);
  });

  it('locates words in the line, in order', async () => {
    const line = (...words) =>
      outcome(
        `line/one::\n  text -> "Well, it’s late"\n${words.map((word, i) => leaf(`word/${i}`, word)).join('')}`,
      );
    expect((await line('well', "it's", 'late')).found).toEqual([]);
    expect((await line('late', 'well')).found).toEqual(['warning not-in-text 7:13']);
  });

  it('gives the fields of a group to its members, apart from time', async () => {
    const { nodes } = await outcome(
      `lines::\n  speaker -> Ana\n  time -> 0s~9s\n${leaf('line/a', 'a')}${leaf('line/b', 'b')}    speaker -> Ben`,
    );
    expect(Object.values(nodes)).toMatchObject([{ speaker: 'Ana', start: 1 }, { speaker: 'Ben' }]);
  });

  it('keeps other keys and blocks under fields', async () => {
    const { nodes } = await outcome(
      'line/a::\n  time -> 1s\n  role -> background\n  links::\n    site -> x',
    );
    expect(nodes['line/a'].fields).toEqual({ role: 'background', links: { site: 'x' } });
  });

  it('reads an unknown type as a section, with a warning', async () => {
    const { nodes, found } = await outcome('coda/one::\n  time -> 1s');
    expect([nodes['coda/one'].type, found]).toEqual(['coda', ['warning unknown-type 1:1']]);
  });

  it.each([
    ['line/a::\n  time -> 1s\nline/a::\n  time -> 2s', 3, 1],
    ['line/a::\n  text -> Oh\nline/a::\n  time -> 1s\nline/a::\n  time -> 2s', 5, 3],
    ['verse/a::\n  line/a::\n    time -> 1s\nverse/a/line/a::\n  time -> 2s', 4, 2],
  ])('shows both places of one path in %j', async (source, line, first) => {
    expect((await outcome(source)).diagnostics).toMatchObject([
      { severity: 'error', code: 'duplicate-path', line, related: [{ line: first }] },
    ]);
  });

  it('merges blocks of one path when only one is timed', async () => {
    const { nodes, found } = await outcome('line/a::\n  text -> Oh\nline/a::\n  time -> 1s');
    expect([nodes['line/a'], found]).toMatchObject([
      { text: 'Oh', start: 1 },
      ['warning repeated-block 3:1'],
    ]);
  });
});
