import { describe, expect, it } from 'vitest';
import { read } from '../compiler/index.js';
import { outcome } from '../compiler/testing/outcome.js';

describe('inheriting a file', () => {
  it.each([
    'templates/base',
    'templates/base.aura',
    '../templates/base',
    '"templates\\base"',
    'Templates/Base',
  ])('finds %s', async (target) => {
    const { meta, works } = await outcome({
      'templates/base.aura': 'note -> base',
      'tracks/a.aura': `>> ${target}`,
    });
    expect([meta.note, works.length]).toEqual(['base', 1]);
  });

  it('merges blocks by name; the child wins, and a later base over an earlier', async () => {
    const { meta } = await outcome({
      'info/metadata.aura': 'links::\n  a -> first\n  b -> first\n  c -> first',
      'templates/b.aura': 'links::\n  b -> second\n  c -> second',
      'tracks/a.aura': '>> @info/metadata\n>> templates/b\nlinks::\n  c -> own\n  a ?',
    });
    expect(meta.links).toEqual({ a: 'first', b: 'second', c: 'own' });
  });

  it('names each file that leaves a required field empty', async () => {
    const { diagnostics } = await outcome({
      'templates/t.aura': 'isrc !',
      'tracks/a.aura': '>> templates/t\nisrc -> X',
      'tracks/b.aura': '>> templates/t',
    });
    expect(diagnostics).toMatchObject([
      {
        code: 'E001',
        file: 'templates/t.aura',
        line: 1,
        message: expect.stringContaining('tracks/b.aura'),
      },
    ]);
  });

  it('takes what arrives by two routes once, and tells a fault in it once', async () => {
    const { works, found } = await outcome({
      'templates/top.aura': 'explicit -> true ## kept',
      'templates/left.aura': '>> top',
      'tracks/a.aura': '>> templates/left | templates/top',
      'tracks/b.aura': '>> templates/top',
    });
    expect([works[0].annotations, found]).toEqual([['kept'], ['warning W001 1:13']]);
  });

  it('spells out a cycle', async () => {
    const { diagnostics } = await outcome({ 'a.aura': '>> b', 'b.aura': '>> a' });
    expect(diagnostics).toMatchObject([
      {
        code: 'inheritance-cycle',
        severity: 'error',
        message: expect.stringContaining('a.aura >> b.aura >> a.aura'),
      },
    ]);
  });

  it('takes a missing file as an unresolved reference', async () => {
    expect((await outcome('>> none')).found).toEqual(['warning unresolved-reference 1:4']);
    const { diagnostics } = await read('>> none', { name: 'show.aura' });
    expect(diagnostics.map(({ hint }) => hint)).toContain('There is no file none.aura.');
    expect((await outcome('>> none', { strict: true })).found).toEqual([
      'error unresolved-reference 1:4',
    ]);
  });
});

describe('inheriting a node', () => {
  it('copies a later node with its children, and one that exists only by inheritance', async () => {
    const { nodes, found } = await outcome(`
      line/echo::
        >> @chorus/two/line/a
      chorus/two::
        >> @chorus/one
        lines::
          line/a::
            time -> 5s~6s
      chorus/three::
        >> @chorus/one
      line/last::
        >> @chorus/three/line/a
      chorus/one::
        lines::
          line/a::
            text -> Row
            time -> 1s~2s`);
    const paths = ['chorus/one/line/a', 'chorus/two/line/a', 'line/last'];
    expect(paths.map((path) => nodes[path])).toMatchObject(
      [1, 5, 1].map((start) => ({ text: 'Row', start })),
    );
    expect([nodes['line/echo'].text, nodes['line/echo'].start, found]).toEqual(['Row', 5, []]);
  });

  it('copies a node of another work', async () => {
    const { nodes } = await outcome({
      'tracks/a.aura': 'line/x::\n  >> @track/b::line/y',
      'tracks/b.aura': 'line/y::\n  time -> 3s',
    });
    expect(nodes['line/x'].start).toBe(3);
  });

  it.each([
    'line/a::\n  >> @line/a',
    'line/a::\n  >> @line/b\nline/b::\n  >> @line/a',
    'verse/a::\n  line/a::\n    >> @verse/a',
  ])('refuses the cycle in %j', async (source) => {
    expect((await outcome(source)).codes).toContain('inheritance-cycle');
  });
});
