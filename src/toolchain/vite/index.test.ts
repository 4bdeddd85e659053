import { build, createServer } from 'vite';
import { expect, test } from 'vitest';
import { openTimeline } from '../../loading/index.js';
import { album, song, workspace } from '../testing/workspace.js';
import aura from './index.js';

/** Builds a module that exports each import's address, and opens what they name. */
async function built(space, imports: string[], options = {}) {
  space.write(
    'main.js',
    imports.map((path, i) => `export { default as i${i} } from './${path}';`).join('\n'),
  );
  const input = space.at('main.js');
  await build({
    root: space.at('.'),
    configFile: false,
    logLevel: 'silent',
    plugins: [aura(options)],
    build: {
      outDir: 'dist',
      rolldownOptions: {
        input,
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: 'main.mjs' },
      },
    },
  });
  const addresses = await import(
    `data:text/javascript,${encodeURIComponent(space.read('dist/main.mjs'))}`
  );
  return imports.map((_, i) => addresses[`i${i}`]);
}

const textAt = async (space, address, options = {}) =>
  (await openTimeline(space.at(`dist${decodeURIComponent(address)}`), options))
    .at(1.5, { level: 'line' })
    .map(({ text }) => text);

test('any format compiles to a hashed pair, and ?raw is left alone', async () => {
  const space = workspace({
    'b.SRT': Buffer.from('\ufeff1\r\n00:00:01,000 --> 00:00:03,000\r\nTwo\r\n', 'utf16le'),
    'c.json': JSON.stringify({ segments: [{ start: 1, end: 3, text: 'Three' }] }),
    'd.vtt': 'WEBVTT\n\n00:01.000 --> 00:03.000\nFour\n',
  });
  await space.aura('compile d.vtt --out compiled');
  const found = await built(space, [
    'b.SRT',
    'c.json?aura',
    'd.vtt',
    'compiled/d.hami',
    'd.vtt?raw',
  ]);
  expect(found.pop()).toMatch(/^WEBVTT/);
  for (const address of found) expect(address).toMatch(/^\/assets\/\w-\w{10}\.atom$/);
  expect((await Promise.all(found.map((each) => textAt(space, each)))).flat()).toEqual([
    'Two',
    'Three',
    'Four',
    'Four',
  ]);
});

test('the name changes with the timeline, and only then', async () => {
  const space = workspace({ 'a.aura': song('One') });
  const [first] = await built(space, ['a.aura']);
  expect(await built(space, ['a.aura'])).toEqual([first]);
  space.write('a.aura', song('Two'));
  expect(await built(space, ['a.aura'])).not.toEqual([first]);
});

test("a project's root gives its collection, with the works beside it", async () => {
  const space = album();
  const [address] = await built(space, ['name.aura']);
  expect(address).toMatch(/^\/assets\/name-\w{10}\/ctides1\.hami$/);
  const { meta } = await openTimeline(space.at(`dist${address}`), { track: 'tflood1' });
  expect(meta.id).toBe('tflood1');
});

test('only pictures inside the project are taken along, and an audience applies', async () => {
  const art =
    'arts::\n  a::\n    url -> in.png\n  b::\n    url -> ../out.png\n  c::\n    url -> .env\n';
  const gated = 'line/two::\n  text -> "Paid"\n  time -> 1s~3s\n  access -> gated\n';
  const space = workspace({
    'in/a.aura': song('Free', gated + art),
    'in/in.png': 'a',
    'out.png': 'b',
    'in/.env': 'c',
  });
  const [address] = await built(space, ['in/a.aura'], { audience: 'open' });
  expect(await textAt(space, address)).toEqual(['Free']);
  expect(space.list('dist/assets').map((name) => name.replace(/-\w+/, ''))).toEqual([
    'a.atom',
    'a.hami',
    'in.png',
  ]);
});

test('an error fails the build, and names its place', async () => {
  const space = workspace({ 'a.aura': 'line/one::\n  time -> 6s~4s\n' });
  await expect(built(space, ['a.aura'])).rejects.toThrow(/a\.aura:2:11[^]*ends before it starts/);
});

test('the dev server compiles no file that it may not serve', async () => {
  const space = workspace({ 'app/package.json': '{}', 'private.aura': song('Secret') });
  const server = await createServer({
    root: space.at('app'),
    configFile: false,
    logLevel: 'silent',
    plugins: [aura()],
    server: { middlewareMode: true, ws: false, watch: null, fs: { allow: [space.at('app')] } },
  });
  await expect(server.transformRequest(`/@fs${space.at('private.aura')}`)).rejects.toThrow(
    'server.fs.allow',
  );
  await server.close();
});
