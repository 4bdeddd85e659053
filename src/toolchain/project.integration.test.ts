import { readdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Disk } from './disk.js';
import { rootOf } from './project-root.js';
import { index, song, workspace } from './testing/workspace.js';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, readdirSync: vi.fn(fs.readdirSync) };
});

const PEOPLE = 'people::\n  p1::\n    name -> "Ferry"\n';
const SPOKEN = song('A', '  speaker -> @person/p1\n');
const worksIn = ({ list }, folder = 'dist') =>
  list(folder).flatMap((name) => /(.*)\.atom$/.exec(name)?.[1] ?? []);

describe('the root of a project', () => {
  const listing = `${index('c1')}seasons::\n  one::\n    aura-ref -> winter/name.aura\n`;
  it.each([
    ['declares a folder', 'songs', 'name::\n  folder -> songs\n', '.'],
    ['only lists files', 'songs', 'contains::\n  a -> "A"\n', '.'],
    ['is in tracks', 'tracks', index('c2'), '.'],
    ['is in seasons', 'seasons/s1', index('c2'), '.'],
    ['is of a season', 'season-2', index('c2'), '.'],
    ['is listed above', 'winter', index('c2'), '.'],
    ['stands for itself', 'seasonal', index('c2'), 'seasonal'],
  ])('is found from an index that %s', (_, folder, text, root) => {
    const { at } = workspace({ 'name.aura': listing, [`${folder}/name.aura`]: text });
    expect(rootOf(at(folder), new Disk(at('.')))).toBe(at(root));
  });

  it.each(['p/namespace.aura', 'p/Name.AURA', 'tracks/name.aura'])('may hold %s', (path) => {
    const { at } = workspace({ [path]: index('c1') });
    const root = at(path.split('/')[0]);
    expect(rootOf(`${root}/deep/er`, new Disk(root))).toBe(root);
  });
});

it.each([
  ['in a project', { 'name.aura': index('c1'), 'info/cast.aura': PEOPLE }, 'a/b/song.aura'],
  ['beside info/', { 'info/people.aura': PEOPLE }, 'song.aura'],
  ['in tracks/ with no root', { 'info/people.aura': PEOPLE }, 'tracks/song.aura'],
])('lets a file %s see its people', async (_, files, path) => {
  const { json } = workspace({ ...files, [path]: SPOKEN });
  expect(await json(`query ${path} --at 1 --json`)).toMatchObject([{ speaker: 'Ferry' }]);
});

it('does not read the neighbours of a file that is in no project', async () => {
  const { aura } = workspace({ 'a.aura': song('A'), 'b.aura': new Uint8Array([0xc3, 0x28]) });
  expect((await aura('compile a.aura')).status).toBe(0);
  expect((await aura('compile')).status).toBe(1);
});

it("uses a parent catalog's vocabulary, and leaves its projects out of the catalog", async () => {
  const { aura, json } = workspace({
    'name.aura': index('catalog'),
    'meta/genres.aura': 'genres::\n  folk::\n    name -> "Folk"\n',
    'albums/one/name.aura': index('c1'),
    'albums/one/tracks/a.aura': `manifest::\n  genre -> Folk\n${song('A')}`,
  });
  for (const path of ['albums/one', 'albums/one/tracks/a.aura']) {
    const { entities } = await json(`convert ${path} --to json`);
    expect(entities['genre/folk']).toMatchObject({ name: 'Folk' });
  }
  expect((await aura('validate')).err).toMatch(/albums.one: warning nested-project.*0 works/s);
});

it('compiles the sources of a folder with no root file, less what is hidden or ignored', async () => {
  const skipped = [
    '.a.aura',
    '.history/b.aura',
    'node_modules/c.aura',
    'dist/d.aura',
    'drafts/e.aura',
  ];
  const space = workspace({
    ...Object.fromEntries(
      [...skipped, 'one.aura', 'deep/TWO.AURA'].map((path) => [path, song('A')]),
    ),
    'configs/ignore.aura': 'ignore::\n  - drafts\n',
  });
  await space.aura('compile');
  expect(worksIn(space)).toEqual(['TWO', 'one']);
});

it('follows links, and enters no folder twice', async () => {
  const space = workspace({
    'p/tracks/a.aura': song('A'),
    'far/b.aura': song('B'),
    'c.aura': song('C'),
  });
  const links = { alias: 'tracks', 'tracks/loop': '..', up: '..', self: 'self', more: '../far' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, space.at(`p/${name}`));
  expect((await space.aura('compile p')).status).toBe(0);
  expect(worksIn(space, 'p/dist')).toEqual(['a', 'b']);
});

it.each([
  ['gone.aura', 'broken link'],
  ['b.aura', 'too many symbolic links'],
])('names a source that is a link to %s', async (target, words) => {
  const { aura, at } = workspace({ 'a.aura': song('A') });
  symlinkSync(target, at('b.aura'));
  expect((await aura('compile')).err).toMatch(new RegExp(`unreadable: b.aura .*${words}`));
});

it('names a folder that it may not list, unless that is ignored', async () => {
  const { aura, write } = workspace({ 'a.aura': song('A'), 'private/b.aura': song('B') });
  // Permissions do not stop the superuser, so the refusal is simulated.
  const list = vi.mocked(readdirSync).getMockImplementation()!;
  vi.mocked(readdirSync).mockImplementation((path, options) => {
    if (String(path).endsWith('private')) throw new Error('permission denied');
    return list(path, options);
  });
  onTestFinished(() => void vi.mocked(readdirSync).mockImplementation(list));
  expect((await aura('compile')).err).toContain('private cannot be read: permission denied.');
  write('configs/ignore.aura', 'ignore::\n  - private/\n');
  expect((await aura('compile')).status).toBe(0);
});
