import { readFileSync, statSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { importKeys, readManifest } from '../../signing/manifest.js';
import { digestOf } from '../digest.js';
import { git, snapshot, taken, TRACK } from '../testing/projects.js';
import { workspace } from '../testing/workspace.js';

const PEM = 'configs/keys/release.pem';
const STORE = { 'configs/stores.aura': 'stores::\n  primary::\n    uri -> file://./dist/store\n' };

async function keyed() {
  const space = await taken(STORE);
  const { publicKey } = await space.json('keygen --json');
  const manifestOf = async ({ folder }, ...keys) =>
    readManifest(
      space.read(`dist/store/${folder}/manifest.aeon`),
      await Promise.all(keys.map((key) => importKeys([key]))),
    );
  return { ...space, publicKey, manifestOf };
}

test('a key is for its owner alone, and is never written over', async () => {
  const { aura, at, text, publicKey } = await keyed();
  const before = text(PEM);
  expect([statSync(at(PEM)).mode & 0o777, text('configs/keys/release.pub')]).toEqual([
    0o600,
    `${publicKey}\n`,
  ]);
  expect((await aura('keygen')).err).toContain('exists');
  expect(text(PEM)).toBe(before);
  expect((await aura('keygen ../out')).status).toBe(2);
});

test('a signed release lists the hash of each of its files, is the same each time, and syncs', async () => {
  const { json, must, read, list, publicKey, manifestOf } = await keyed();
  const released = await json('release --sign --with-source --json');
  const names = released.files.filter((name) => name !== 'manifest.aeon');
  expect(await manifestOf(released, publicKey)).toEqual({
    entry: 'ctides.hami',
    take: released.take,
    files: Object.fromEntries(
      names.map((name) => [name, digestOf(read(`dist/store/${released.folder}/${name}`))]),
    ),
  });
  expect(await must('release --sign --with-source')).toContain('already');
  await must('sync');
  expect(list('dist')).toContain('manifest.aeon');
  expect(await must('release')).toContain('The last release was signed, and this one is not.');
});

test('sync --trust takes only what a given key has signed', async () => {
  const { aura, json, must, at, edit, text, write, publicKey } = await keyed();
  const other = (await json('keygen other --json')).publicKey;
  const copy = workspace();
  const sync = (...keys) =>
    copy.aura(['sync', at('dist/store'), ...keys.flatMap((key) => ['--trust', key])]);
  await must('release --with-source');
  expect((await sync(publicKey)).err).toMatch(/untrusted: .*It is not signed/);
  const { folder, take } = await json('release --with-source --json --sign release');
  expect((await sync(other)).err).toContain('no trusted key');
  expect((await sync(at(PEM))).err).toMatch(/^(?![^]*PRIVATE).*--trust needs a public key/);

  const listing = `dist/store/${folder}/files.json`;
  const source = `dist/store/${folder}/source/${TRACK}`;
  const [listed, signed] = [text(listing), text(source)];
  edit(source, 'Tide', 'Time');
  edit(listing, digestOf(signed), digestOf(text(source)));
  expect((await sync(publicKey)).err).toContain(`source/${TRACK} is not as it was signed`);
  write(source, signed);
  write(listing, listed.replace(/.*source\/words.lrc.*\n/, ''));
  expect((await sync(publicKey)).err).toContain('source/words.lrc is not as it was signed');
  write(listing, listed);
  edit('dist/store/release.json', take, 'tx000000');
  expect((await sync(publicKey)).err).toContain('names another take');
  expect(copy.list('.')).toEqual([]);

  edit('dist/store/release.json', 'tx000000', take);
  expect((await sync(other, at('configs/keys/release.pub'))).out).toContain('A trusted key');
  expect(copy.text(TRACK)).toBe(signed);
  expect((await aura('sync --trust release')).status).toBe(0);
});

test('keys are chosen by name, by file or from the environment', async () => {
  const { aura, json, env, text, write, publicKey, manifestOf } = await keyed();
  const tour = (await json('keygen tour --json')).publicKey;
  expect((await aura('release --sign')).err).toContain('Choose among release, tour');
  write('elsewhere.pem', Buffer.from(`\ufeff${text(PEM).replaceAll('\n', '\r\n')}`, 'utf16le'));
  await manifestOf(await json('release --json --sign tour elsewhere.pem'), tour, publicKey);
  env.AURA_SIGNING_KEY = text('configs/keys/tour.pem');
  await expect(manifestOf(await json('release --json --sign'), publicKey)).rejects.toThrow(
    `no trusted key, only by "${tour}"`,
  );
  expect((await aura('release --sign configs/keys/tour.pub')).err).toContain(
    'is not an Ed25519 private key',
  );
  expect((await aura('release --sign absent')).err).toContain('does not exist');
});

test('a private key enters no history, store, dub or repository around the project', async () => {
  const { aura, must, at, text, write, edit } = await keyed();
  const secret = text(PEM).split('\n')[1];
  const copy = workspace().at('copy');
  await must('release --sign --with-source', ['dub', copy]);
  git(at('.'), 'init', '-q');
  expect(git(at('.'), 'status', '--short', '-uall', 'configs/keys')).toBe(
    '?? configs/keys/.gitignore\n?? configs/keys/release.pub\n',
  );

  const track = text(TRACK);
  write('copied.txt', text(PEM));
  for (const addition of [`## ${secret}`, '>> copied.txt']) {
    write(TRACK, `${addition}\n${track}`);
    for (const command of ['take', 'hold'])
      expect((await aura(command)).err).toContain('holds a private key');
  }
  write(TRACK, track);
  symlinkSync(at(PEM), at('cover.png'));
  edit('name.aura', /$/, '  cover -> cover.png\n');
  await must('take');
  expect((await aura('release')).err).toMatch(/cover-\w+\.png holds a private key/);
  write('configs/stores.aura', STORE['configs/stores.aura'].replace('./dist/store', './configs'));
  expect((await aura('release --sign')).err).toContain('lies in the store');

  const kept =
    git(at('.history'), 'cat-file', '--batch-all-objects', '--batch') +
    [at('dist'), copy].map((folder) => Object.values(snapshot(folder))).join();
  expect([kept.includes('Tide turns'), kept.includes(secret)]).toEqual([true, false]);
});

test('the frozen signed release syncs with its key', async () => {
  const frozen = fileURLToPath(new URL('fixtures/signed-1/', import.meta.url));
  const said = await workspace().must(['sync', frozen, '--trust', `${frozen}release.pub`]);
  expect(said).toContain('A trusted key has signed it');
});

test('the frozen manifest of version 1 is still accepted', async () => {
  const frozen = (name) => readFileSync(new URL(`fixtures/signed-1/${name}`, import.meta.url));
  const { folder, entry } = JSON.parse(frozen('release.json'));
  const keys = await importKeys([String(frozen('release.pub')).trim()]);
  const { files } = await readManifest(frozen(`${folder}/manifest.aeon`), [keys]);
  expect(files[entry]).toBe(digestOf(frozen(`${folder}/${entry}`)));
});
