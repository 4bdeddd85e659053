// A signed release with each of its bytes changed in turn.
import { afterEach, expect, test, vi } from 'vitest';
import { folder, frozen, outcomeOf } from './testing/signed-release.js';

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['tide.atom', ['refused', 'untrusted']],
  ['tide.hami', ['refused', 'untrusted']],
  ['manifest.aeon', ['untrusted']],
])('no byte of %s can change unnoticed', async (name, outcomes) => {
  const seen = new Set();
  for (const at of frozen(`${folder}/${name}`).keys()) seen.add(await outcomeOf(name, at));
  expect([...seen].sort()).toEqual(outcomes);
});
