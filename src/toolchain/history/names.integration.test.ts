// Two names for one file. The disks of macOS and Windows are simulated.
import { linkSync, lstatSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { snapshot, SOURCES, taken, TRACK } from '../testing/projects.js';
import { song } from '../testing/workspace.js';

const disk = vi.hoisted(() => ({ folds: false }));

vi.mock('node:fs', async (original) => {
  const fs = await original();
  const { basename, dirname, join } = await import('node:path');
  const fold = (name) => name.toLowerCase().normalize();
  function found(path) {
    if (!disk.folds || typeof path !== 'string' || fs.existsSync(path)) return path;
    const folder = found(dirname(path));
    const names = fs.existsSync(`${folder}/`) ? fs.readdirSync(folder) : [];
    return join(
      folder,
      names.find((name) => fold(name) === fold(basename(path))) ?? basename(path),
    );
  }
  const folding =
    (call) =>
    (path, ...rest) =>
      call(found(path), ...rest);
  const calls = 'exists stat lstat readFile readdir readlink writeFile mkdir rm rmdir chmod open';
  return {
    ...fs,
    ...Object.fromEntries(
      calls.split(' ').map((name) => [`${name}Sync`, folding(fs[`${name}Sync`])]),
    ),
    renameSync(from, to) {
      const isRespelled = found(from) === found(to);
      fs.renameSync(found(from), isRespelled ? join(found(dirname(to)), basename(to)) : found(to));
    },
  };
});

const isLink = (path) => lstatSync(path).isSymbolicLink();

test.each(['songs', 'Tracks'])(
  'a folder that is renamed to %s and linked to keeps its tracks through a rewind',
  async (name) => {
    const space = await taken();
    renameSync(space.at('tracks'), space.at(name));
    symlinkSync(name, space.at('tracks'));
    await space.must('take');
    expect(await space.must('rewind ~1')).toContain(`${name}/tone.aura stays, since a link`);
    expect(space.text(TRACK)).toBe(SOURCES[TRACK]);
    space.edit(TRACK, 'Tide', 'Ebb');
    await space.must('take', 'rewind v1');
    expect(space.text(TRACK)).toBe(SOURCES[TRACK]);
    expect(await space.json('hold list --json')).toEqual([]);
  },
);

test('two texts for one file are refused, and nothing changes', async () => {
  const space = await taken({ 'songs/tone.aura': song('Other') });
  rmSync(space.at('songs'), { recursive: true });
  symlinkSync('tracks', space.at('songs'));
  expect(await space.aura('rewind v1')).toMatchObject({
    status: 1,
    err: expect.stringMatching(/songs\/tone.aura and tracks\/tone.aura .* Remove the link/),
  });
  expect(space.text(TRACK)).toBe(SOURCES[TRACK]);
});

test.each([
  ['symbolic', symlinkSync],
  ['hard', linkSync],
])('files that have become one by a %s link come apart again', async (_, link) => {
  const space = await taken({ 'a.aura': song('First'), 'z.aura': song('Last') });
  const before = snapshot(space.at('.'));
  renameSync(space.at(TRACK), space.at('moved.aura'));
  for (const name of ['a.aura', 'z.aura']) rmSync(space.at(name));
  for (const name of ['a.aura', 'z.aura', 'new.aura', TRACK])
    link(space.at('moved.aura'), space.at(name));
  await space.must('take', 'rewind v1');
  expect(snapshot(space.at('.'))).toEqual(before);
});

test('a link stays for as long as both of its names have one text', async () => {
  const space = await taken({ '.kept/b.aura': song('Behind') });
  symlinkSync(TRACK, space.at('a.aura'));
  symlinkSync('.kept/b.aura', space.at('b.aura'));
  await space.must('take');
  const before = snapshot(space.at('.'));
  space.edit('b.aura', 'Behind', 'Edited');
  await space.retake('Tide', 'Ebb');
  await space.must('rewind ~1');
  expect(snapshot(space.at('.'))).toEqual(before);
  expect([isLink(space.at('a.aura')), isLink(space.at('b.aura'))]).toEqual([true, true]);
});

describe.each([
  ['letter case', 'tracks/song.aura', 'Tracks/Song.aura'],
  ['Unicode form', 'caf\u00e9.aura', 'cafe\u0301.aura'],
])('on a disk that ignores %s', (_, one, other) => {
  function fold() {
    disk.folds = true;
    onTestFinished(() => void (disk.folds = false));
  }

  test('a file that was respelled and edited comes back, under its old name', async () => {
    const space = await taken({ [one]: song('Old') });
    const before = snapshot(space.at('.'));
    fold();
    const [from, to] = [one.split('/'), other.split('/')];
    renameSync(space.at(from[0]), space.at(to[0]));
    renameSync(space.at(one), space.at(other));
    await space.must('take');
    space.write(other, song('New'));
    await space.must('take', 'rewind ~1', 'rewind v1');
    expect(snapshot(space.at('.'))).toEqual(before);
  });

  test('a take from another disk that has both names is refused', async () => {
    const space = await taken({ [one]: song('One'), [other]: song('Other') });
    for (const name of [one, other]) rmSync(space.at(name));
    await space.must('take', 'rewind v1', 'rewind current');
    fold();
    const before = snapshot(space.at('.'));
    expect((await space.aura('rewind v1')).err).toContain('does not tell such names apart');
    expect(snapshot(space.at('.'))).toEqual(before);
  });
});

test('a stream is one stream in either Unicode form', async () => {
  const space = await taken();
  await space.must('stream open caf\u00e9');
  expect((await space.aura('stream open cafe\u0301')).err).toContain('already');
  const head = await space.retake('Tide', 'Ebb');
  renameSync(space.at('.history/refs/heads/caf\u00e9'), space.at('.history/refs/heads/cafe\u0301'));
  space.edit(TRACK, 'Ebb', 'Flood');
  expect((await space.json('take --json')).take.parents).toEqual([head]);
});
