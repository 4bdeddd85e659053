import { afterEach, expect, test, vi } from 'vitest';
import { writeAtlas } from '../binary/atlas.js';
import { open } from '../loading/open.js';
import { redirect } from '../loading/testing/redirect.js';
import { serve } from '../loading/testing/server.js';
import { hashOf, writeManifest } from '../signing/manifest.js';
import { openCached } from './cache/open-cached.js';
import { signedSignals } from './verify.js';
import { POINTER, folder, frozen, isVisible, lists, outcomeOf } from './testing/signed-release.js';

afterEach(() => vi.unstubAllGlobals());

test('the frozen signed release gives its cues', async () => {
  expect(await outcomeOf('no file')).toBe('colour');
});

/** The frozen pair and one atlas, signed anew. Gives the times of the cues under another, or the same. */
async function timesUnder(delay) {
  const atlasOf = (seconds) =>
    writeAtlas({ source: 'tide', variant: 'edit', points: [[0, seconds]] });
  const files = {
    'tide.atom': frozen(`${folder}/tide.atom`),
    'tide.hami': frozen(`${folder}/tide.hami`),
    'edit.atlas': atlasOf(2),
  };
  const { publicKey, privateKey } = await crypto.subtle.generateKey('Ed25519', true, [
    'sign',
    'verify',
  ]);
  const key = `ed25519:${(await crypto.subtle.exportKey('jwk', publicKey)).x}`;
  const digests = {};
  for (const [name, bytes] of Object.entries(files)) digests[name] = await hashOf(bytes);
  files['manifest.aeon'] = await writeManifest(
    { entry: 'tide.atom', take: 'tx000000', files: digests },
    { [key]: privateKey },
  );
  vi.stubGlobal('fetch', async ({ pathname }) => new Response(files[pathname.slice(1)]));
  const options = delay === undefined ? {} : { atlas: atlasOf(delay) };
  const { timeline, url } = await open(new URL('tide.atom', POINTER), options);
  const signals = await signedSignals({ timeline, isVisible }, timeline, {
    lists: [[key]],
    url,
    options,
  });
  return signals.map(({ time }) => time);
}

test("the release's own atlas may move its signals, and no other", async () => {
  const [plain] = await timesUnder();
  expect(await timesUnder(2)).toEqual([plain + 2]);
  await expect(timesUnder(3)).rejects.toThrow('moves the signals');
});

test.each([
  ['served over https', {}],
  ['cannot check Ed25519', { subtle: { importKey: () => Promise.reject(new Error('Unknown')) } }],
])('a page that cannot check signatures is told why: %s', async (why, crypto) => {
  vi.stubGlobal('crypto', crypto);
  await expect(signedSignals({}, {}, { lists, options: {} })).rejects.toMatchObject({
    code: 'untrusted',
    message: expect.stringContaining(why),
  });
});

test.each([
  ['beside the new address', `new/${folder}/manifest.aeon`],
  ['left at the old address', `old/${folder}/manifest.aeon`],
])('a redirected release is verified by a manifest %s', async (_, manifest) => {
  const headers = { Authorization: 'Bearer secret' };
  const guarded = (body) => (response) =>
    response.writeHead(response.req.headers.authorization ? 200 : 401).end(body);
  const answers = { [manifest]: guarded(frozen(`${folder}/manifest.aeon`)) };
  for (const path of [`${folder}/tide.atom`, `${folder}/tide.hami`]) {
    answers[`old/${path}`] = redirect(`/new/${path}`);
    answers[`new/${path}`] = guarded(frozen(path));
  }
  const { base } = await serve(answers);
  const { timeline, url } = await openCached(`${base}old/${folder}/tide.atom`, { headers });
  const claim = { lists, url, options: { headers } };
  const signals = await signedSignals({ timeline, isVisible }, timeline, claim);
  expect(signals).toHaveLength(1);
});
