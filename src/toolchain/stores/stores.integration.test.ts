import { once } from 'node:events';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { pathToFileURL } from 'node:url';
import S3rver from 's3rver';
import { expect, onTestFinished, test } from 'vitest';
import { openTimeline } from '../../loading/index.js';
import { digestOf } from '../digest.js';
import { snapshot, SOURCES, taken, TRACK } from '../testing/projects.js';
import { ACCOUNT, stores } from '../testing/stores.js';
import { song, workspace } from '../testing/workspace.js';

const firstLine = async (url, options) =>
  (await openTimeline(url, options)).at(1.5, { level: 'line' })[0]?.text;

/** s3rver, behind a relay that can cut an upload half-way. */
async function bucket() {
  const s3 = new S3rver({
    address: '127.0.0.1',
    port: 0,
    silent: true,
    directory: workspace().at('.'),
    configureBuckets: [{ name: 'tides' }],
  });
  const { port } = await s3.run();
  const state = { puts: [], cutFrom: Infinity };
  const relay = createServer((incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const onward = request({ host: '127.0.0.1', port, method, path, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    onward.on('error', () => {});
    if (method !== 'PUT' || state.puts.push(incoming) <= state.cutFrom)
      return incoming.pipe(onward);
    incoming.once('data', (chunk) =>
      // S3 keeps nothing of a cut upload, and s3rver keeps the half: that is harder on all but the pointer.
      path.endsWith('release.json')
        ? incoming.socket.destroy() && onward.destroy()
        : onward.write(
            chunk.subarray(0, chunk.length / 2),
            () => (incoming.socket.destroy(), onward.destroy()),
          ),
    );
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(async () => {
    relay.close().closeAllConnections();
    const closed = s3.close();
    s3.httpServer.closeAllConnections();
    await closed;
  });
  return Object.assign(state, { endpoint: `http://127.0.0.1:${relay.address().port}` });
}

async function inBucket(scheme = 's3') {
  const server = await bucket();
  const space = await taken({
    ...stores(
      `uri -> ${scheme}://tides/an album`,
      `endpoint -> ${server.endpoint}`,
      'auth -> @account/main',
    ),
    ...ACCOUNT,
    '.env': 'MY_KEY_ID=S3RVER\r\nMY_SECRET="overridden"\r\n',
  });
  space.env.MY_SECRET = 'S3RVER';
  return { server, space, url: `${server.endpoint}/tides/an%20album/release.json` };
}

test.each(['s3', 'r2'])(
  'a release to %s:// is signed, has its headers, and switches the pointer last',
  async (scheme) => {
    const { server, space, url } = await inBucket(scheme);
    space.edit(TRACK, 'Tide', 'Untaken');
    const result = await space.json('release --json');
    expect(result).toMatchObject({ url, notes: [expect.stringContaining('not in this release')] });
    expect([await firstLine(url), await firstLine(url, { track: 'ttwo' })]).toEqual([
      'Tide turns',
      'Gulls',
    ]);
    expect(server.puts.map((each) => each.url.endsWith('/release.json'))).toEqual([
      ...Array(6).fill(false),
      true,
    ]);
    expect(server.puts[0].headers.authorization).toMatch(`Credential=S3RVER/`);
    expect(server.puts[0].headers.authorization).toContain(
      `/${scheme === 'r2' ? 'auto' : 'us-east-1'}/s3/`,
    );
    const headersOf = async (path) => Object.fromEntries((await fetch(new URL(path, url))).headers);
    expect(await headersOf('release.json')).toMatchObject({
      'cache-control': 'no-cache',
      'content-type': 'application/json',
    });
    expect(await headersOf(`${result.folder}/tone.atom`)).toMatchObject({
      'cache-control': 'public, max-age=31536000, immutable',
      'content-type': 'application/octet-stream',
    });
    expect(await space.must('release')).toContain('already');
    expect(server.puts).toHaveLength(7);
  },
);

test('whichever upload is cut half-way, viewers keep the last release, and the next try mends it', async () => {
  const { server, space, url } = await inBucket();
  await space.must('release');
  await space.retake('Tide', 'Ebb');
  for (let whole = 0; whole < 7; whole++) {
    Object.assign(server, { puts: [], cutFrom: whole });
    expect(await space.aura('release')).toMatchObject({
      status: 1,
      err: expect.stringMatching(/store-failed: .* could not be sent to s3:.*connection failed/),
    });
    expect(await firstLine(url)).toBe('Tide turns');
  }
  server.cutFrom = Infinity;
  await space.must('release');
  expect(await firstLine(url)).toBe('Ebb turns');
});

test('sync brings the sources into an empty folder, from a bucket or a site', async () => {
  const { space, url } = await inBucket();
  await space.must('release');
  const other = workspace();
  expect(await other.must(`sync ${url}`)).toContain('has no sources');
  expect([other.list('.'), await firstLine(other.at('dist/ctides.hami'))]).toEqual([
    ['dist'],
    'Tide turns',
  ]);

  await space.must('release --with-source');
  await other.must(`sync ${url}`);
  expect(snapshot(other.at('.'))).toMatchObject(SOURCES);
  expect(other.list('.')).toEqual(['.history', 'dist', 'name.aura', 'tracks', 'words.lrc']);
  expect(await other.must(`sync ${url}`)).toContain('has all of the release already');
  expect(await other.json('ledger --json')).toHaveLength(1);

  await space.retake('Tide', 'Ebb');
  await space.must('sync');
  expect([space.text(TRACK), (await space.ids()).length]).toEqual([
    SOURCES[TRACK].replace('Tide', 'Ebb'),
    2,
  ]);
});

test('wrong or missing credentials are named, and no value is shown', async () => {
  const { space } = await inBucket();
  space.env.MY_KEY_ID = 'WRONG';
  expect((await space.aura('release')).err).toContain('403 InvalidAccessKeyId');
  space.edit('configs/account.aura', 'MY_SECRET', 'NOT_SET');
  expect((await space.aura('release')).err).toContain('configs/account.aura:3 names NOT_SET');
  space.edit('configs/account.aura', 'NOT_SET', 'wJalrPasted123');
  expect((await space.aura('release')).err).toMatch(/^(?!.*wJalr).*names a variable/);
});

test('a release to a folder takes its cover along, and --audience leaves the rest out', async () => {
  const space = await taken({
    ...stores('uri -> file://./dist/store'),
    'tracks/ttwo.aura': `manifest::\n  cover -> art/front.png\n${song('Paid', '  access -> gated\n')}`,
    'art/front.png': 'picture',
  });
  expect(await space.must('release')).toContain('holds restricted content');
  const { url, folder } = await space.json('release --audience open --json');
  expect(JSON.stringify(snapshot(space.at(`dist/store/${folder}`)))).not.toContain('Paid');
  const { meta } = await openTimeline(url, { track: 'ttwo' });
  expect(space.text(`dist/store/${folder}/${meta.cover}`)).toBe('picture');
  expect((await space.aura('release --audience open --with-source')).status).toBe(2);
  space.edit('name.aura', 'ctides', 'cother');
  await space.must('take');
  expect((await space.aura('release')).err).toContain('holds the releases of "ctides"');
});

test.each([
  [
    'aura://store.example/catalogs/c1',
    /private service with no published protocol.*file:\/\/, s3:\/\/ or r2:\/\//,
  ],
  ['ftp://example.invalid/a', /is no store/],
  ['r2://tides', /needs an endpoint/],
  ['s3://tides/../up', /names no bucket/],
])('the store %s is refused', async (uri, message) => {
  const space = await taken({
    ...stores(`uri -> ${uri}`),
    ...ACCOUNT,
    '.env': 'MY_KEY_ID=a\nMY_SECRET=b',
  });
  for (const args of ['release', 'sync'])
    expect(await space.aura(args)).toMatchObject({
      status: 1,
      err: expect.stringMatching(message),
    });
});

/** A store with one file, under any name. */
function forged(name, text = song('Evil'), pointer = {}, digest = digestOf(text)) {
  const space = workspace({
    'store/release.json': JSON.stringify({
      format: 'aura-release',
      version: 1,
      id: 'a',
      take: 'tx000000',
      folder: 'releases/r',
      entry: 'a.atom',
      ...pointer,
    }),
    'store/releases/r/files.json': JSON.stringify({ [name]: digest }),
    [`store/releases/r/${name}`]: text,
    'outside/keep.txt': '',
    'deep/project/name.aura': SOURCES['name.aura'],
  });
  symlinkSync(space.at('outside'), space.at('deep/project/linked'));
  symlinkSync(space.at('outside/absent.aura'), space.at('deep/project/dangling.txt'));
  return space;
}

test.each([
  ['source/../../a.aura'],
  ['../a.atom'],
  ['source//a.aura'],
  ['source/..\\a.aura'],
  ['source/GIT~1/a.aura'],
  ['source/configs./stores.aura'],
  ['source/.git/hooks/a.aura'],
  ['source/.history/a.aura'],
  ['source/CONFIGS/stores.aura'],
  ['source/vite.config.js'],
  ['source/package.json', '{ "scripts": {} }'],
  ['source/linked/a.aura'],
  ['source/dangling.txt'],
  ['source/a.aura', 'changed', {}, 'not its digest'],
  ['a.atom', '', { folder: '../outside' }],
])('a store cannot write %s', async (...given) => {
  const space = forged(...given);
  const { status, err } = await space.aura(
    ['sync', pathToFileURL(space.at('store')).href],
    'deep/project',
  );
  expect([status, err]).toEqual([1, expect.stringMatching(/damaged|by way of a link/)]);
  expect([space.list('outside'), space.list('deep'), space.list('deep/project')]).toEqual([
    ['keep.txt'],
    ['project'],
    ['dangling.txt', 'linked', 'name.aura'],
  ]);
});

test('the frozen release of version 1 plays and syncs', async () => {
  const space = workspace();
  cpSync(new URL('fixtures/release-1', import.meta.url), space.at('dist/store'), {
    recursive: true,
  });
  expect(await firstLine(space.at('dist/store/release.json'))).toBe('Ebb turns');
  await space.must('sync file:dist/store', 'query dist/store/release.json --at 1');
  expect([space.text('words.lrc'), existsSync(space.at('dist/tone.atom'))]).toEqual([
    SOURCES['words.lrc'],
    true,
  ]);
});
