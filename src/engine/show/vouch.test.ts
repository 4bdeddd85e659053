import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { open } from '../../loading/open.js';
import { cueSheetOf } from '../../playback/show/cue-sheet.js';
import { recall } from '../cache/cache.js';
import { signedCueSheet } from './vouch.js';

const POINTER = 'http://127.0.0.1:1/release.json';
const frozen = (path) =>
  readFileSync(new URL(`../../toolchain/stores/fixtures/signed-1/${path}`, import.meta.url));
const { folder } = JSON.parse(frozen('release.json'));
const lists = [[String(frozen('release.pub')).trim()]];
const sight = () => true;

afterEach(() => vi.unstubAllGlobals());

/** Opens the frozen release with one bit changed, and says what a trusting player would do. */
async function outcomeOf(name, at) {
  vi.stubGlobal('fetch', async ({ pathname }) => {
    const bytes = frozen(pathname);
    if (pathname.endsWith(name)) bytes[at] ^= 1;
    return new Response(bytes);
  });
  const { timeline, url } =
    (await open(POINTER).catch((error) => recall(POINTER, {}, error))) ?? {};
  if (!timeline) return 'refused';
  if (/atom|hami/.test(name)) expect(cueSheetOf(timeline, sight).cues).toEqual([]);
  return signedCueSheet({ timeline, sight }, timeline, { lists, url, options: {} }).then(
    ({ cues }) => cues.map(({ signal }) => signal.action).join(),
    ({ code }) => code,
  );
}

test('the frozen signed release gives its cues', async () => {
  expect(await outcomeOf('no file')).toBe('colour');
});

test.each([
  ['tide.atom', ['refused', 'untrusted']],
  ['tide.hami', ['refused', 'untrusted']],
  ['manifest.aeon', ['untrusted']],
])('no byte of %s can change unnoticed', async (name, outcomes) => {
  const seen = new Set();
  for (const at of frozen(`${folder}/${name}`).keys()) seen.add(await outcomeOf(name, at));
  expect([...seen].sort()).toEqual(outcomes);
});
