// Signed releases in a real player: what reaches a device and a listener, and what does not.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { compile } from 'aura-player/compiler';
import { expect, test } from './testing/fixtures.js';
import { blocksOf } from './testing/pages.js';

const source = (pin) => `line/one::
  text -> "Lamps are lit"
  time -> 0s~9s
support::
  tempo::
    tempo/a::
      time -> 0s~9s
      bpm  -> 300
  events::
    event/up::
      trigger -> @line/one
      signal  -> lights::dim(100%) | iot::gpio(${pin}, HIGH)
    event/tap::
      trigger -> 0.5s
      signal  -> haptic::pulse(80ms)
`;
const STRANGER = `ed25519:${'A'.repeat(43)}`;
const down = (_, response) => response.destroy();

let key, folder, files, forged;

test.beforeAll(async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'aura-'));
  const aura = (...words) =>
    execFileSync('node', [resolve('dist/lib/aura.js'), ...words], { cwd, encoding: 'utf8' });
  for (const [path, text] of Object.entries({
    'name.aura': 'name::\n  id -> cshow\n  kind -> audio::album\n',
    'tracks/tshow.aura': source(13),
    'tracks/tshow2.aura': source(13),
    'configs/stores.aura': 'stores::\n  primary::\n    uri -> file://./dist/store\n',
  })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  key = JSON.parse(aura('keygen', '--json')).publicKey;
  aura('take');
  folder = `/${JSON.parse(aura('release', '--sign', '--json')).folder}`;
  const store = join(cwd, 'dist/store');
  const paths = [
    '/release.json',
    ...readdirSync(store + folder).map((name) => `${folder}/${name}`),
  ];
  files = Object.fromEntries(paths.map((path) => [path, readFileSync(store + path)]));
  rmSync(cwd, { recursive: true });
  const { atom, hami } = await compile(source(12));
  forged = { [`${folder}/tshow.atom`]: atom, [`${folder}/tshow.hami`]: hami };
});

test.beforeEach(({ site }) => void Object.assign(site.routes, files));

/** Plays past the last cue. `sent` is all that a device or a listener was given, apart from the safe state. */
async function play({ page, show }, attributes, children = '') {
  const player = await show(
    `<aura-player src="tone.wav" ${attributes} timeline="release.json">${children}</aura-player>`,
  );
  await page.waitForFunction(() => customElements.get('aura-player'));
  await player.evaluate(async (element) => {
    const sent = (window.sent = new Set());
    element.addEventListener('aura-signal', ({ detail }) =>
      sent.add(`heard ${detail.signal.action}`),
    );
    window.beats = 0;
    element.addEventListener('aura-beat', () => window.beats++);
    element.engine.adapters = [
      {
        fixtures: [{ colour: '#fb0' }],
        pins: { 12: 0, 13: 0 },
        setLights: ([{ rgb, level }]) => (window.level = level) > 0 && sent.add(`light ${rgb}`),
        setPins: (levels) => levels.forEach((level, pin) => level > 0 && sent.add(`pin ${pin}`)),
        signal: ({ action }) => sent.add(`given ${action}`),
      },
    ];
    await element.play();
  });
  await expect(page.getByRole('button', { name: /Lamps are l/ })).toHaveAttribute(
    'aria-current',
    'true',
  );
  await page.waitForFunction(() => document.querySelector('aura-player').currentTime > 0.8);
  return player;
}

const sentBy = (page) => page.evaluate(() => [...window.sent]);
const beatsOf = (page) => page.evaluate(() => window.beats);
const errorsOf = (page) => page.evaluate(() => window.errors);

async function expectLit(page) {
  await expect
    .poll(() => sentBy(page))
    .toEqual(expect.arrayContaining(['light 255,187,0', 'pin 13', 'heard gpio', 'given gpio']));
  expect(await errorsOf(page)).toEqual([]);
}

async function expectDark(page, why) {
  await expect.poll(() => errorsOf(page)).toEqual([expect.stringMatching(why)]);
  expect(await sentBy(page)).toEqual([]);
  expect(await beatsOf(page)).toBe(0);
}

const changed = (path, from, to) => ({
  [path]: Buffer.from(files[path].toString('latin1').replace(from, to), 'latin1'),
});

const BREACHES = {
  'other files under the signed names': [
    () => forged,
    /^untrusted: .*tshow\.\w+ is not the file that was signed/,
  ],
  'one changed byte': [
    () => changed(`${folder}/tshow.hami`, 'are lit', 'are lot'),
    /is not the file that was signed/,
  ],
  'a changed collection': [
    () => changed(`${folder}/cshow.hami`, 'album', 'alBum'),
    /is not the file that was signed/,
  ],
  'a changed manifest': [
    () => changed(`${folder}/manifest.aeon`, '"tx', '"ty'),
    /manifest\.aeon:\d+:\d+: The document has changed/,
  ],
  'no signature': [
    () => ({ [`${folder}/manifest.aeon`]: (_, response) => response.writeHead(404).end() }),
    /has no signature/,
  ],
};

for (const [name, [routes, why]] of Object.entries(BREACHES)) {
  test(`with ${name}, the song and its words play and nothing leaves`, async ({
    page,
    show,
    site,
  }) => {
    Object.assign(site.routes, routes());
    await play({ page, show }, `trust="${key}"`);
    await expectDark(page, why);
  });
}

test('nothing leaves while the signature is on its way, and then the state is caught up with', async ({
  page,
  show,
  site,
}) => {
  const path = `${folder}/manifest.aeon`;
  const asked = new Promise((resolve) => (site.routes[path] = (_, response) => resolve(response)));
  const player = await play({ page, show }, `trust="${STRANGER} ${key}"`);
  expect(await sentBy(page)).toEqual([]);
  expect(await beatsOf(page)).toBe(0);
  (await asked).end(files[path]);
  site.routes[path] = files[path];
  await expectLit(page);
  await player.evaluate((element) => void (element.currentTime = 0));
  await expect.poll(() => sentBy(page)).toContain('given pulse');
  await expect.poll(() => beatsOf(page)).toBeGreaterThan(0);

  await player.evaluate((element, other) => void (element.trust = [other]), STRANGER);
  await expect
    .poll(() => errorsOf(page))
    .toEqual([expect.stringContaining(`no trusted key, only by "${key}"`)]);
  expect(await page.evaluate(() => window.level)).toBe(0);
});

test("a rig's keys hold for the page's own adapters, and the page cannot widen them", async ({
  page,
  show,
  site,
}) => {
  const rig = (keys) =>
    (site.routes['/stage.aeon'] = `devices = []\ntrust = [${keys}] // the venue's`);
  rig(`"${key}"`);
  await play({ page, show }, 'rig="stage.aeon"');
  await expectLit(page);
  rig(`"${STRANGER}"`);
  await play({ page, show }, `rig="stage.aeon" trust="${key}"`);
  await expectDark(page, /no trusted key/);
  rig('mistyped');
  await play({ page, show }, 'rig="stage.aeon"');
  await expectDark(page, /^invalid-rig: stage\.aeon:2:10/);
});

test("the manual's player obeys a signed release", async ({ show }) => {
  const [html] = blocksOf('docs/signing.md', 'html');
  const player = await show(html.replace('ed25519:PUBLIC_KEY', key));
  const heard = player.evaluate(
    (element) =>
      new Promise((resolve) => {
        element.addEventListener('aura-signal', ({ detail }) => resolve(detail.signal.action));
        element.play();
      }),
  );
  expect(await heard).toMatch(/^(dim|gpio)$/);
});

test('an empty list trusts nobody, and a changed byte sends nothing even with no list', async ({
  page,
  show,
  site,
}) => {
  await play({ page, show }, 'trust=""');
  await expectDark(page, /empty/);
  Object.assign(site.routes, changed(`${folder}/tshow.hami`, '13, HIGH', '12, HIGH'));
  await play({ page, show }, '');
  expect(await sentBy(page)).toEqual([]);
});

test('a page may add translations and lines to a signed release, but no signals', async ({
  page,
  show,
  site,
}) => {
  site.routes['/fr.vtt'] = 'WEBVTT\n\n00:00.000 --> 00:09.000\nLes lampes\n';
  const player = await play(
    { page, show },
    `trust="${key}"`,
    '<track src="fr.vtt" srclang="fr" default>',
  );
  await player.evaluate(({ engine }) => engine.append([{ text: 'More', start: 20, end: 21 }]));
  await expectLit(page);
  await player.evaluate(({ engine }) =>
    engine.append([
      { class: 'event', start: 0.1, end: 0.1, fields: { signal: 'iot::gpio(12, HIGH)' } },
    ]),
  );
  await expect
    .poll(() => errorsOf(page))
    .toEqual([expect.stringContaining('not those of the signed release')]);
  expect(await sentBy(page)).not.toContain('pin 12');
});

/** Runs in the page: counts what is stored, and puts any pair that is given in place of the stored one. */
async function cache(pair) {
  const settled = (request) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const db = await settled(indexedDB.open('aura-player'));
  const store = db.transaction('timelines', 'readwrite').objectStore('timelines');
  const keys = await settled(store.getAllKeys());
  for (const each of pair ? keys : []) {
    const entry = await settled(store.get(each));
    if (entry.atom)
      await settled(
        store.put(
          { ...entry, atom: Uint8Array.from(pair[0]), hami: Uint8Array.from(pair[1]) },
          each,
        ),
      );
  }
  db.close();
  return keys.length;
}

test('what comes from the cache is checked too, with the network up or down', async ({
  page,
  show,
  site,
}) => {
  const visit = (trusted = key) => play({ page, show }, `trust="${trusted}"`);
  const network = (isUp) =>
    Object.keys(files).forEach((path) => (site.routes[path] = isUp ? files[path] : down));
  await visit();
  await expectLit(page);
  await expect.poll(() => page.evaluate(cache)).toBe(2);
  network(false);
  await visit();
  await expectLit(page);
  await visit(STRANGER);
  await expectDark(page, /no trusted key/);
  await page.evaluate(
    cache,
    Object.values(forged).map((bytes) => [...bytes]),
  );
  for (const isUp of [false, true]) {
    network(isUp);
    await visit();
    await expectDark(page, /is not the file that was signed/);
  }
});
