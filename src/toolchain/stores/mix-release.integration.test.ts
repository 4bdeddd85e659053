import { cpSync, existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { snapshot, SOURCES, taken, TRACK } from '../testing/projects.js';
import { stores } from '../testing/stores.js';
import { index, song, workspace } from '../testing/workspace.js';

const RELEASE = 'release --with-source';

/** A project and its dub, which release to one store. */
async function pair(files = {}) {
  const store = workspace();
  const a = await taken({ ...stores(`uri -> file://${store.at('.')}`), ...files });
  const b = workspace();
  await a.must(['dub', b.at('.')]);
  return { a, b, store };
}

const edited = (...edits) =>
  edits.reduce((text, [from, to]) => text.replace(from, to), SOURCES[TRACK]);

test('a release that the project has not seen stays, until sync has mixed it in', async () => {
  const { a, b, store } = await pair();
  const first = await a.retake('Tide', 'Ebb');
  await a.must(RELEASE);
  b.edit(TRACK, 'Boats', 'Ships');
  await b.must('take');
  const before = snapshot(store.at('.'));
  expect(await b.aura(RELEASE)).toMatchObject({
    status: 1,
    err: expect.stringMatching(`unseen-release: .*${first}.*aura sync mixes`),
  });
  expect(snapshot(store.at('.'))).toEqual(before);

  await b.must('sync', RELEASE);
  // The line that was mixed can be changed again with no conflict.
  await a.retake('Ebb', 'Flood');
  await a.must('sync', RELEASE);
  await b.must('sync');
  const both = edited(['Tide', 'Flood'], ['Boats', 'Ships']);
  expect([a.text(TRACK), b.text(TRACK)]).toEqual([both, both]);
});

test('after a forced release, sync keeps what that release lacks, and edits that are in no take', async () => {
  const { a, b } = await pair();
  await a.retake('Tide', 'Ebb');
  await a.must(RELEASE);
  b.edit(TRACK, 'Boats', 'Ships');
  rmSync(b.at('tracks/ttwo.aura'));
  b.write('tracks/tnew.aura', song('New'));
  expect(await b.must('take', `${RELEASE} --force`)).toContain('which did not go into');
  a.edit(TRACK, '1s~3s', '2s~3s');
  expect(await a.must('sync')).toContain('- tracks/ttwo.aura');
  expect([a.text(TRACK), a.list('tracks')]).toEqual([
    edited(['Tide', 'Ebb'], ['Boats', 'Ships'], ['1s~3s', '2s~3s']),
    ['tnew.aura', 'tone.aura'],
  ]);
  expect((await a.json('take --json')).files).toEqual([TRACK]);
});

test('a conflict waits in the draft, and the release counts as seen once that is taken', async () => {
  const { a, b } = await pair();
  await a.retake('Tide', 'Ebb');
  await a.must(RELEASE);
  b.edit(TRACK, 'Tide', 'Flood');
  await b.must('take');
  expect(await b.aura('sync')).toMatchObject({ status: 1, out: expect.stringContaining('Ebb') });
  expect((await b.aura(RELEASE)).err).toContain('unseen-release');
  b.edit(TRACK, /.*## CONFLICT.*\n/g, '');
  await b.must('take', RELEASE);
  await a.must('sync');
  expect(a.text(TRACK)).toBe(edited(['Tide', 'Flood']));
});

test.each([
  ['project', 'Flood'],
  ['release', 'Ebb'],
])('--prefer %s settles a conflict', async (side, word) => {
  const { a, b } = await pair();
  await a.retake('Tide', 'Ebb');
  await a.must(RELEASE);
  b.edit(TRACK, 'Tide', 'Flood');
  await b.must('take');
  await b.aura('sync');
  await b.must(`sync --prefer ${side}`, RELEASE);
  expect(b.text(TRACK)).toBe(edited(['Tide', word]));
});

test('a release with no sources cannot be mixed, and the same files from a new history replace nothing', async () => {
  const { a, b, store } = await pair();
  await a.retake('Tide', 'Ebb');
  await a.must('release');
  expect((await b.aura('release')).err).toContain('no sources');
  const before = snapshot(store.at('.'));
  rmSync(a.at('.history'), { recursive: true });
  expect(await a.must('take', 'release')).toContain('already');
  expect(snapshot(store.at('.'))).toEqual(before);
});

test('an earlier take can be released again, and syncing it undoes nothing', async () => {
  const { a } = await pair();
  await a.retake('Tide', 'Ebb');
  await a.must(RELEASE, `${RELEASE} --take v1`, 'sync');
  expect(a.text(TRACK)).toContain('Ebb');
});

test('a draft that both copies have is not removed by a release that leaves it out', async () => {
  const members = ['tone', 'ttwo', 'tlater'].map(
    (id) => `    ${id}::\n      aura-ref -> tracks/${id}.aura\n`,
  );
  const name = `${SOURCES['name.aura']}collection::\n  members::\n${members.join('')}`;
  const draft = `published -> dark\n${song('Later')}`;
  const { a, b } = await pair({ 'name.aura': name, 'tracks/tlater.aura': draft });
  await a.retake('Tide', 'Ebb');
  await a.must(RELEASE);
  await b.must('sync');
  expect([b.text('name.aura'), b.text('tracks/tlater.aura')]).toEqual([name, draft]);
  a.edit('tracks/tlater.aura', 'dark', 'live');
  await a.must('take', RELEASE);
  await b.must('sync');
  expect([b.text('name.aura'), b.text('tracks/tlater.aura')]).toEqual([
    name,
    draft.replace('dark', 'live'),
  ]);
});

test.each([
  ['another ID and the same tracks', { ...SOURCES, 'name.aura': index('cother') }],
  ['loose files', { 'mine.aura': song('Mine') }],
])("a project of %s does not sync from this one's store", async (_, files) => {
  const { a, store } = await pair();
  const other = workspace(files);
  for (const release of ['release', RELEASE]) {
    await a.must(release);
    expect(await other.aura(['sync', store.at('.')])).toMatchObject({
      status: 1,
      err: expect.stringMatching(/other-project: .*"ctides"/),
    });
    expect([snapshot(other.at('.')), existsSync(other.at('.history'))]).toEqual([files, false]);
  }
});

test('with the frozen release, which has no lineage, a difference is a conflict', async () => {
  const store = workspace();
  cpSync(new URL('fixtures/release-1', import.meta.url), store.at('.'), { recursive: true });
  const space = await taken(stores(`uri -> file://${store.at('.')}`));
  await space.retake('Boats', 'Ships');
  expect(await space.aura('sync')).toMatchObject({
    status: 1,
    out: expect.stringContaining('each difference is a conflict'),
  });
  expect(space.text(TRACK)).toContain('text -> "Ships swing"');

  const other = await taken(stores(`uri -> file://${store.at('.')}`));
  const [base] = await other.ids();
  await other.retake('1s~3s', '2s~3s');
  store.write('takes/txpydrlj.json', `{"version":1,"lineage":["txpydrlj","${base}"]}`);
  await other.must('sync');
  expect(other.text(TRACK)).toBe(edited(['Tide', 'Ebb'], ['Boats', 'Bateaux'], ['1s~3s', '2s~3s']));
});
