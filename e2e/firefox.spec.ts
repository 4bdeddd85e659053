// The main playback test, in the system's own Firefox. Playwright drives only its own builds, so
// the page runs by itself and posts what it saw.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { findFirefox, findOnPath } from '../scripts/browser.js';
import { expect, test } from './testing/fixtures.js';
import { blocksOf, song } from './testing/pages.js';

const PREFERENCES = {
  'media.autoplay.default': 0,
  'media.block-autoplay-until-in-foreground': false,
  // These keep the browser's own services off the network.
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
};

const SIGNED = 'src/toolchain/stores/fixtures/signed-1';

const flatten = (nodes) => nodes.flatMap((node) => [node, ...flatten(node.children)]);

async function watchSong() {
  await customElements.whenDefined('aura-player');
  const player = document.querySelector('aura-player');
  const [words, early] = [[], []];
  await player.engine.ready;
  player.currentTime = 3.6;
  await new Promise((resolve, reject) => {
    player.addEventListener('aura-enter', ({ detail: { node } }) => {
      if (node.start > player.currentTime + 1e-5) early.push(node.path);
      if (node.type === 'word') words.push(node.path);
      if (node.path === 'verse/one/line/two/word/two') resolve();
    });
    player.addEventListener('error', () => reject(new Error(player.error.message)));
    player.play().catch(reject);
  });
  player.pause();
  player.currentTime = 13;
  const view = player.shadowRoot.querySelector('aura-lyrics').shadowRoot;
  const sung = () => view.querySelector('[aria-current=true][aria-label^=Open]');
  const button = () => player.shadowRoot.querySelector('[aria-label=Play]');
  while (!sung() || !button()) await new Promise((done) => setTimeout(done, 50));
  const wipes = sung().getAnimations({ subtree: true }).length > 5;
  player.trust = await (await fetch('release.pub')).text();
  player.timeline = 'release.json';
  const signed = await new Promise((resolve) => {
    player.addEventListener('aura-signal', ({ detail }) => resolve(detail.node.path));
    player.addEventListener('aura-error', ({ detail }) => resolve(detail.error.message));
  });
  return { words: words.slice(0, 7), early, wipes, signed };
}

test('Firefox plays the demo song in a worker, with every word in order and none early, and obeys a signed release', async ({
  site,
}) => {
  test.skip(!findFirefox(), 'There is no Firefox on PATH.');
  site.routes['/'] =
    `<!doctype html><meta charset="utf-8"><script type="module" src="aura-player.js"></script>
    ${blocksOf('docs/lyrics.md', 'html')[0]}
    <script>(${watchSong})().catch(String).then((seen) => fetch('/seen', { method: 'POST', body: JSON.stringify(seen) }))</script>`;
  for (const path of readdirSync(SIGNED, { recursive: true }).filter((each) => each.includes('.')))
    site.routes[`/${path}`] = readFileSync(join(SIGNED, path));
  let seen;
  site.routes['/seen'] = async (request, response) => {
    seen = await json(request);
    response.end();
  };
  const profile = test.info().outputPath('profile');
  mkdirSync(profile);
  writeFileSync(
    `${profile}/user.js`,
    Object.entries(PREFERENCES)
      .map(([name, value]) => `user_pref("${name}", ${value});\n`)
      .join(''),
  );
  // Firefox plays nothing without a sound device, so it is given one that nobody hears.
  const socket = join(mkdtempSync(join(tmpdir(), 'aura-sound-')), 'socket');
  const env = { ...process.env, HOME: profile };
  const modules = [
    '-L',
    'module-null-sink',
    '-L',
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  ];
  const sound =
    findOnPath('pulseaudio') &&
    spawn('pulseaudio', ['-n', '--exit-idle-time=-1', '--use-pid-file=no', ...modules], {
      env,
      stdio: 'ignore',
    });
  if (sound) await expect.poll(() => existsSync(socket)).toBe(true);
  const browser = spawn(
    findFirefox(),
    ['--headless', '--no-remote', '--profile', profile, site.url],
    {
      env: sound ? { ...env, PULSE_SERVER: `unix:${socket}` } : env,
      stdio: 'ignore',
    },
  );
  try {
    await expect.poll(() => seen, { timeout: 80_000, intervals: [200] }).toBeDefined();
  } finally {
    for (const child of [browser, sound]) if (child?.kill()) await once(child, 'exit');
    rmSync(dirname(socket), { recursive: true });
  }
  const words = flatten(song.document.nodes).filter(({ type }) => type === 'word');
  expect(seen).toEqual({
    words: words.slice(0, 7).map(({ path }) => path),
    early: [],
    wipes: true,
    signed: 'support/event/glow',
  });
  expect(site.requests).toContainEqual(expect.stringContaining('/worker-'));
  expect(site.requests).not.toContainEqual(expect.stringContaining('/host-in-page'));
});
