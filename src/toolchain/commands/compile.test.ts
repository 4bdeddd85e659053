import { mkdirSync, renameSync, rmSync, truncateSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { VERSION_1 } from '../../binary/testing/version-1.js';
import { album, index, song, workspace } from '../testing/workspace.js';

const OUTPUTS = ['ctides1.hami', 'tebb001.atom', 'tebb001.hami', 'tflood1.atom', 'tflood1.hami'];
const BROKEN = 'line/one::\n  text -> "A"\n  time -> 3s~1s\n';

describe('aura compile', () => {
  it.each([
    ['compile', '.'],
    ['compile', 'tracks'],
    ['compile ..', 'info'],
    ['compile --project .', '.'],
    ['compile name.aura', '.'],
  ])('"%s" in %s writes the whole project to its dist', async (args, folder) => {
    const { aura, list } = album();
    expect(await aura(args, folder)).toMatchObject({ status: 0, out: '' });
    expect(list('dist')).toEqual(OUTPUTS);
  });

  it('writes for one file the bytes that the whole project gives for it', async () => {
    const { aura, list, read } = album();
    await aura('compile');
    await aura('compile tebb001.aura --out ../a/b', 'tracks');
    expect(list('a/b')).toEqual(['tebb001.atom', 'tebb001.hami']);
    for (const name of list('a/b')) expect(read(`a/b/${name}`)).toEqual(read(`dist/${name}`));
  });

  it.each(['a b', '-dash', '100% #1?', 'é語', '$(x) `y`', 'two.dots', '__proto__'])(
    'compiles a lone file named "%s" into a dist beside it',
    async (stem) => {
      const { aura, json } = workspace({ [`in/${stem}.aura`]: song('A') });
      expect((await aura(['compile', '--', `${stem}.aura`], 'in')).status).toBe(0);
      const { meta, nodes } = await json(['convert', `in/dist/${stem}.atom`, '--to', 'json']);
      expect([meta.id, nodes[0].text]).toEqual([stem, 'A']);
    },
  );

  it('reports every error in its place, and leaves earlier output whole', async () => {
    const { aura, write, read } = album();
    await aura('compile');
    const before = OUTPUTS.map((name) => read(`dist/${name}`));
    write('tracks/tebb001.aura', song('New'));
    write('tracks/tflood1.aura', BROKEN);
    write('tracks/tslack1.aura', BROKEN);
    const { status, err } = await aura('compile');
    expect(status).toBe(1);
    expect(err).toMatch(/tflood1.aura:3:\d+: error .*3 \| {3}time -> 3s~1s.*tslack1.*2 errors/s);
    expect(OUTPUTS.map((name) => read(`dist/${name}`))).toEqual(before);
  });

  it('replaces no file when one of them cannot be written', async () => {
    const { aura, write, read, at, list } = album();
    await aura('compile');
    const before = read('dist/tebb001.hami');
    write('tracks/tebb001.aura', song('New'));
    rmSync(at('dist/tflood1.hami'));
    mkdirSync(at('dist/tflood1.hami'));
    const { status, err } = await aura('compile');
    expect([status, err]).toEqual([1, expect.stringContaining('tflood1.hami cannot be written')]);
    expect(read('dist/tebb001.hami')).toEqual(before);
    expect(list('dist')).toEqual(OUTPUTS);
  });

  it('writes nothing outside the output folder, whatever ID a source declares', async () => {
    const { aura, list } = workspace({ 'name.aura': index('"../outside"') + song('A') });
    expect((await aura('compile name.aura')).status).toBe(1);
    expect(list('.').filter((name) => name.startsWith('outside'))).toEqual([]);
  });

  it('turns a version 1 file into a pair, but never over itself', async () => {
    const { aura, list, read } = workspace({ 'old.hami': VERSION_1.hami });
    expect((await aura('compile old.hami --out .')).err).toContain('it is the file being read');
    expect(read('old.hami')).toEqual(VERSION_1.hami);
    await aura('compile old.hami');
    expect(list('dist')).toEqual(['old.atom', 'old.hami']);
  });

  it('names an empty folder, an output that is a file, and a source that is too large', async () => {
    const { aura, write, at } = workspace();
    expect((await aura('compile')).err).toContain('has no .aura files');
    write('a.aura', song('A'));
    expect((await aura('compile --out a.aura')).err).toContain('unwritable: a.aura');
    truncateSync(at('a.aura'), 2 ** 28 + 1);
    expect((await aura('compile')).err).toContain('limit-exceeded: a.aura');
  });
});

describe.each(['compile', 'validate'])('aura %s', (command) => {
  it('passes an unresolved reference with a warning, unless it is strict', async () => {
    const { aura, list } = workspace({ 'a.aura': song('A', '  speaker -> @person/nobody\n') });
    const said = (severity: string) => expect.stringContaining(`${severity} unresolved-reference`);
    expect(await aura(`${command} --strict`)).toMatchObject({ status: 1, err: said('error') });
    expect(list('.')).toEqual(['a.aura']);
    expect(await aura(command)).toMatchObject({ status: 0, out: '', err: said('warning') });
    expect(list('.').includes('dist')).toBe(command === 'compile');
  });
});

describe('aura compile --watch', () => {
  function watching(space: ReturnType<typeof workspace>, args: string) {
    const stop = new AbortController();
    const { said, status } = space.start(`compile --watch ${args}`, '.', stop.signal);
    onTestFinished(async () => {
      stop.abort();
      expect(await status).toBe(0);
    });
    const until = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 20 });
    const gives = (file: string, text: string) =>
      until(async () => expect((await space.aura(`query ${file} --at 2`)).out).toContain(text));
    return { said, until, gives };
  }

  it('survives errors, saves by rename, new files and a replaced folder', async () => {
    const space = workspace({ 'name.aura': index('c1'), 'tracks/a.aura': BROKEN });
    const { said, until, gives } = watching(space, '');
    await until(() => expect(said.err).toContain('failed with 1 error'));
    for (const text of ['First', 'Again']) {
      space.write('tracks/.a.tmp', song(text));
      renameSync(space.at('tracks/.a.tmp'), space.at('tracks/a.aura'));
      await gives('dist/a.atom', text);
    }
    space.write('variants/deep/b.aura', song('Added'));
    await gives('dist/b.atom', 'Added');
    rmSync(space.at('tracks'), { recursive: true });
    space.write('tracks/a.aura', song('Back'));
    await gives('dist/a.atom', 'Back');
  });

  it('follows what a lone file inherits, even before it exists', async () => {
    const space = workspace({ 'in/a.aura': '>> ../base\n' });
    const { said, until, gives } = watching(space, 'in/a.aura');
    await until(() => expect(said.err).toContain('Watching'));
    space.write('base.aura', song('Inherited'));
    await gives('in/dist/a.atom', 'Inherited');
  });

  it.each(['.', 'new/folder'])('ignores other files, and its own output in %s', async (out) => {
    const space = workspace({ 'a.aura': song('A') });
    const { said, gives } = watching(space, `--out ${out}`);
    await gives(`${out}/a.atom`, 'A');
    space.write('notes.txt', 'no source');
    await setTimeout(400);
    expect(said.err.match(/Compiled/g)).toHaveLength(1);
  });
});
