// The package as a new user gets it: packed, installed outside the checkout, and put in each kind of page.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { serve } from '../scripts/site.js';
import { expect, expectSong, INSTALL, test, writeTree } from './testing/installed.js';
import { blocksOf, filesOf, FIRST_LINE, song } from './testing/pages.js';
import { copyCheckout, run, startServer } from './testing/processes.js';

const MANUAL = filesOf('docs/install.md');
const VITE = resolve('node_modules/vite/bin/vite.js');
const PLAYER = '<aura-player src="/song.mp3" controls></aura-player>';
const pageOf = (body) =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><title>App</title><link rel="icon" href="data:,">${body}`;
const viteApp = (script = MANUAL['main.js']) => ({
  'vite.config.js': MANUAL['vite.config.js'],
  'main.js': script,
  'index.html': pageOf(`${PLAYER}<script type="module" src="/main.js"></script>`),
});
const edit = (path, from, to) => writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));

test('publint and attw find nothing', async ({ project }) => {
  expect(await run('.', 'npx', 'publint', 'run', project.tarball, '--strict')).toContain(
    'All good',
  );
  await run('.', 'npx', 'attw', project.tarball);
});

test('an install from a git address has the same files, and npx aura works in it', async ({
  project,
}) => {
  test.setTimeout(400_000);
  const [repository, folder] = ['repository', 'from-git'].map((name) => join(project.folder, name));
  mkdirSync(repository);
  copyCheckout(repository);
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '.');
  await run(
    repository,
    'git',
    '-c',
    'user.name=t',
    '-c',
    'user.email=t@example.invalid',
    'commit',
    '-qm',
    'All',
  );
  writeTree(folder, { 'package.json': '{}', 'a.lrc': '[00:01.00]Tide turns' });
  await run(folder, 'npm', ...INSTALL, `git+file://${repository}`);
  const list = (dist) => readdirSync(dist, { recursive: true }).sort();
  expect(list(join(folder, 'node_modules/aura-player/dist'))).toEqual(list(project.dist));
  expect(await run(folder, 'npx', '--no', 'aura', 'query', 'a.lrc', '--at', '1.5')).toContain(
    'Tide turns',
  );
});

test('a plain page plays with the script from another origin, under the stated policy', async ({
  page,
  site,
  project,
  complaints,
}) => {
  const cdn = await serve([project.dist]);
  const [, policy] = blocksOf('docs/publishing.md', 'http')[0].trim().split(': ');
  site.headers['content-security-policy'] = policy
    .replace("script-src 'self'", `script-src ${cdn.url} 'wasm-unsafe-eval'`)
    .replace("worker-src 'self'", `worker-src ${cdn.url} blob:`);
  site.routes['/'] = blocksOf('README.md', 'html')[0].replace('aura-player.js', `${cdn.url}/$&`);
  site.routes['/favicon.ico'] = '';
  await page.goto(site.url);
  await expectSong(page);
  expect(complaints).toEqual([]);
  await cdn.close();
});

test('the strict policy of the manual plays, with no violation but the one try of WebAssembly', async ({
  page,
  project,
  complaints,
}) => {
  const site = await serve([project.dist, 'public']);
  site.headers['content-security-policy'] = blocksOf('docs/publishing.md', 'http')[0]
    .trim()
    .split(': ')[1];
  Object.assign(site.routes, {
    '/': `${blocksOf('README.md', 'html')[0].replace('controls', 'id="song" controls')}<script type="module" src="aura-stage.js"></script>
      <aura-stage for="song"></aura-stage><aura-transcript for="song"></aura-transcript><aura-captions for="song"></aura-captions>`,
    '/favicon.ico': '',
    '/song/song.atom': song.atom,
    '/song/song.hami': song.hami,
  });
  await page.goto(site.url);
  await expect(page.locator('aura-transcript')).toContainText(FIRST_LINE);
  await page.locator('aura-transcript').evaluate((element) => element.remove());
  await expectSong(page);
  await expect(page.locator('aura-captions')).toContainText('Morning');
  const compiles = () => void new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]));
  expect(complaints.filter((each) => !/WebAssembly/.test(each))).toEqual([]);
  await expect(page.workers()[0].evaluate(compiles)).rejects.toThrow(/Content Security/i);
  await site.close();
});

test('Vite in dev plays, reloads an edit in mid-song, and shows errors in its overlay', async ({
  page,
  app,
  complaints,
}) => {
  const folder = app({ ...viteApp(), 'words.aura': 'manifest::\n  name -> "Inherited"\n' });
  const source = join(folder, 'song.aura');
  edit(source, /^ {2}name +-> "The Day Is New"\n/m, '');
  edit(source, /^/, '>> words\n');
  const server = await startServer(folder, 'node', VITE, '--host', '127.0.0.1', '--port', '0');
  try {
    await page.goto(server.url);
    await expectSong(page);
    expect(complaints).toEqual([]);
    const player = page.locator('aura-player');
    await player.evaluate((element) => {
      window.stops = 0;
      element.loop = true;
      for (const type of ['pause', 'emptied']) element.addEventListener(type, () => window.stops++);
    });
    const name = () => player.evaluate(({ engine }) => engine.timeline?.meta.name);
    edit(join(folder, 'words.aura'), 'Inherited', 'Edited');
    await expect.poll(name).toBe('Edited');

    edit(source, '3.915s~7.75s', '9s~7.75s');
    const overlay = page.locator('vite-error-overlay');
    await expect(overlay).toContainText('9s~7.75s ends before it starts');
    await expect(overlay).toContainText(/song\.aura:\d+:\d+/);
    expect(await name()).toBe('Edited');
    edit(source, '9s~7.75s', '3s~7.75s');
    await expect(overlay).toHaveCount(0);
    await expect
      .poll(() =>
        player.evaluate(
          async ({ engine }) => (await engine.timeline?.node('verse/one/line/one'))?.start,
        ),
      )
      .toBe(3);
    expect(await player.evaluate(({ paused }) => [window.stops, paused])).toEqual([0, false]);

    // A page that opens on an error comes to life when it is mended.
    edit(source, '3s~7.75s', '9s~7.75s');
    await expect(overlay).toBeVisible();
    await page.reload();
    await expect(overlay).toBeVisible();
    edit(source, '9s~7.75s', '3s~7.75s');
    await expect(page.getByRole('button', { name: FIRST_LINE })).toBeVisible();
  } finally {
    server.stop();
  }
});

test('React renders on the server and hydrates, in a Vite build under Trusted Types', async ({
  page,
  app,
  complaints,
}) => {
  const folder = app({
    'vite.config.js': MANUAL['vite.config.js'],
    'Song.tsx': MANUAL['Song.tsx'],
    'index.html': pageOf(
      '<div id="root"></div><div id="late"></div><script type="module" src="/client.jsx"></script>',
    ),
    'client.jsx': `import { createRoot, hydrateRoot } from 'react-dom/client';
      import { Song } from './Song.tsx';
      window.served = document.querySelector('aura-player');
      hydrateRoot(document.getElementById('root'), <Song />, { onRecoverableError: reportError });
      window.render = () => createRoot(document.getElementById('late')).render(
        <aura-player timeline="/none.atom" viewer={{ territory: 'FR' }} onaura-error={({ detail, target }) => (window.heard = [detail.error.code, target.viewer])} />);`,
    'server.jsx': `import { renderToString } from 'react-dom/server';
      import { Song } from './Song.tsx';
      console.log(renderToString(<Song />));`,
    'wrong.tsx': `// @ts-expect-error
      <aura-player view="poster" />;
      // @ts-expect-error
      <aura-player onaura-enter={({ detail }) => detail.signal} />;
      <aura-lyrics for="song" granularity="word" />;
      document.addEventListener('aura-signal', ({ detail }) => detail.signal.action.length);
      // @ts-expect-error
      document.querySelector('aura-player')!.currentTime = 'now';`,
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        strict: true,
        noEmit: true,
        jsx: 'react-jsx',
        module: 'preserve',
        target: 'es2022',
        types: ['aura-player/vite/client'],
      },
    }),
  });
  await run(folder, 'node', resolve('node_modules/typescript/bin/tsc'));
  await run(folder, 'node', VITE, 'build');
  await run(folder, 'node', VITE, 'build', '--ssr', 'server.jsx', '--outDir', 'server');
  const html = (await run(folder, 'node', 'server/server.js')).trim();
  expect(html).toMatch(
    /^<aura-player src="\/song.mp3" timeline="\/assets\/song-\w{10}\.atom" controls="">/,
  );
  const site = await serve([join(folder, 'dist')]);
  site.headers['content-security-policy'] = "require-trusted-types-for 'script'";
  site.routes['/'] = readFileSync(join(folder, 'dist/index.html'), 'utf8').replace(
    'id="root">',
    `$&${html}`,
  );
  await page.goto(site.url);
  await expectSong(page);
  await expect(page.locator('output')).toHaveText(FIRST_LINE);
  await expect(page.locator('aura-lyrics img')).toHaveAttribute(
    'src',
    /\/assets\/cover-\w{10}\.svg$/,
  );
  expect(await page.evaluate(() => window.served.isConnected)).toBe(true);
  expect(complaints).toEqual([]);
  await page.evaluate(() => window.render());
  await expect
    .poll(() => page.evaluate(() => window.heard))
    .toEqual(['not-found', { territory: 'FR' }]);
  await site.close();
});

test('a webpack app plays a source, which its worker compiles', async ({
  page,
  app,
  complaints,
}) => {
  const folder = app({
    'src/index.js': "import 'aura-player';",
    'build.cjs': `require('webpack')({ mode: 'production', optimization: { minimize: false }, performance: false }, (error, stats) =>
      console.log(error ?? stats.toString('errors-warnings')));`,
  });
  expect((await run(folder, 'node', 'build.cjs')).trim()).toBe('webpack compiled successfully');
  const site = await serve([join(folder, 'dist'), 'public/song']);
  site.routes['/'] = pageOf(
    `${PLAYER.replace('controls', 'timeline="song.aura" controls')}<script src="main.js"></script>`,
  );
  await page.goto(site.url);
  await expectSong(page);
  expect(complaints.filter((each) => !/404/.test(each))).toEqual([]);
  await site.close();
});

test('a Vite build under a relative base shows captions on a video.js player', async ({
  page,
  app,
  complaints,
}) => {
  const folder = app({
    ...viteApp(
      `import 'video.js/dist/video-js.css';\nimport film from './film.vtt';\n${MANUAL['video.js'].replace("'film.vtt'", 'film')}`,
    ),
    'index.html': pageOf(
      '<video id="film" class="video-js" src="film.mp4" width="640" height="360"></video><script type="module" src="/main.js"></script>',
    ),
    'film.vtt': 'WEBVTT\n\n00:00.300 --> 00:04.000\nThe bay is still.\n',
    'public/film.mp4': readFileSync('public/examples/ad.mp4'),
  });
  await run(folder, 'node', VITE, 'build', '--base', './', '--outDir', 'dist/deep');
  const site = await serve([join(folder, 'dist')]);
  await page.goto(`${site.url}/deep/index.html`);
  await page.getByRole('button', { name: 'Play Video' }).click();
  const cue = page.getByText('The bay is still.');
  await expect(cue).toBeInViewport();
  const [box, bar] = await Promise.all(
    [cue, page.locator('.vjs-control-bar')].map((each) => each.boundingBox()),
  );
  expect(box.y + box.height).toBeLessThanOrEqual(bar.y);
  expect(page.workers().map((worker) => worker.url())).toContainEqual(
    expect.stringContaining('/deep/assets/worker'),
  );
  await page.evaluate(() => document.getElementById('film').player.dispose());
  await expect
    .poll(() => page.workers().filter((worker) => /assets/.test(worker.url())))
    .toEqual([]);
  expect(complaints).toEqual([]);
  await site.close();
});

test('aura preview plays two files, and follows each save', async ({ page, app, request }) => {
  const folder = app({ 'public/secret.mp3': 'private' });
  const source = join(folder, 'song.aura');
  const server = await startServer(
    folder,
    'npx',
    '--no',
    'aura',
    'preview',
    'public/song.mp3',
    'song.aura',
  );
  try {
    await page.goto(server.url);
    await expectSong(page);
    await expect(page.locator('aura-stage')).toBeVisible();
    const player = page.locator('aura-player');
    edit(source, '3.915s~7.75s', '9s~<b>');
    await expect(page.locator('pre')).toContainText('time    -> 9s~<b>');
    edit(source, '9s~<b>', '3.915s~7.75s');
    edit(source, 'The Day Is New', 'Saved');
    await expect
      .poll(() => player.evaluate(({ engine }) => engine.timeline?.meta.name))
      .toBe('Saved');
    await expect(page.locator('pre')).toBeHidden();
    expect(await player.evaluate(({ paused, currentTime }) => !paused && currentTime > 4)).toBe(
      true,
    );

    const status = async (path, headers) =>
      (await request.get(server.url + path, { headers })).status();
    expect(await status('media/song.mp3', { range: 'bytes=-10' })).toBe(206);
    expect(await status('media/song.mp3', { range: 'bytes=99999999-' })).toBe(416);
    expect(await status('media/song.mp3', { host: 'other.invalid' })).toBe(403);
    for (const path of [
      'media/secret.mp3',
      'media/..%2Fsong.aura',
      'player/..%2Fpackage.json',
      'constructor/x',
    ])
      expect(await status(path)).toBe(404);
  } finally {
    server.stop();
  }
});
