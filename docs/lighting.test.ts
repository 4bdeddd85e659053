import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { checkRig } from '../src/adapters/rig.js';
import { read } from '../src/compiler/index.js';
import { mouthOf } from '../src/formats/xtiming/mouths.js';

const pageOf = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const blocksOf = (name, language) =>
  [...pageOf(name).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, text]) => text,
  );

it.each([
  ['fixtures.md', 2],
  ['xlights.md', 1],
])('the devices in %s make a rig', (name, count) => {
  const devices = blocksOf(name, 'json').map((text) => JSON.parse(text));
  expect(checkRig({ devices }, name).devices).toHaveLength(count);
});

it('each rig in network-devices.md is valid', () => {
  const rigs = blocksOf('network-devices.md', 'json').map((text) => JSON.parse(text));
  expect(rigs).toHaveLength(4);
  for (const rig of rigs) expect(checkRig(rig, 'The rig')).toEqual(rig);
});

it('the timeline that plays a sequence has no fault', async () => {
  const { diagnostics } = await read(blocksOf('xlights.md', 'aura')[0], { name: 'show.aura' });
  expect(diagnostics).toEqual([]);
});

it('the table of mouths is true', () => {
  const rows = [...pageOf('xlights.md').matchAll(/^\| `([A-Z]+)` +\| (.*?) +\|$/gm)];
  expect(rows).toHaveLength(8);
  for (const [, mouth, sounds] of rows)
    expect(new Set(sounds.split(' ').map(mouthOf))).toEqual(new Set([mouth]));
});
