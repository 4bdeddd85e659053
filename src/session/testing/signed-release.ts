// The frozen signed release, and what a player that trusts its key does with it.
import { readFileSync } from 'node:fs';
import { expect, vi } from 'vitest';
import { signalsOf } from '../../playback/scheduled-signals.js';
import { openCached } from '../cache/open-cached.js';
import { signedSignals } from '../verify.js';

export const POINTER = 'http://127.0.0.1:1/release.json';
export const frozen = (path) =>
  readFileSync(new URL(`../../toolchain/stores/fixtures/signed-1/${path}`, import.meta.url));
export const { folder } = JSON.parse(frozen('release.json'));
export const lists = [[String(frozen('release.pub')).trim()]];
export const isVisible = () => true;

/** Opens the frozen release with one bit changed, and says what a trusting player would do. */
export async function outcomeOf(name, at) {
  vi.stubGlobal('fetch', async ({ pathname }) => {
    const bytes = frozen(pathname);
    if (pathname.endsWith(name)) bytes[at] ^= 1;
    return new Response(bytes);
  });
  const { timeline, url } = await openCached(POINTER, {}).catch(() => ({}));
  if (!timeline) return 'refused';
  if (/atom|hami/.test(name)) expect(signalsOf(timeline, isVisible)).toEqual([]);
  return signedSignals({ timeline, isVisible }, timeline, { lists, url, options: {} }).then(
    (signals) => signals.map(({ signal }) => signal.action).join(),
    ({ code }) => code,
  );
}
