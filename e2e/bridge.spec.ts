// A playing browser, through the built `aura preview --rig`, to receivers that are not ours.
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { wav } from '../scripts/wav.js';
import { lightingNetwork, obstacle, until } from './testing/lighting-network.js';

const host = '127.0.0.1';
const RIG = {
  devices: [
    { type: 'sacn', host, priority: 120, fixtures: [{ universe: 1, pixels: 200, order: 'grb' }] },
    {
      type: 'art-net',
      host,
      sync: true,
      fixtures: [{ universe: 5, address: 3, channels: ['dimmer', 'red', 'green', 'blue'] }],
    },
    { type: 'osc', host, port: 9000, addresses: { '/cue/*/go': ['int', 'float', 'string'] } },
  ],
};
const SHOW = `support::
  events::
    event/orange::
      trigger -> @time/0.2s
      signal  -> lights::colour(#ff8001)
    event/cue::
      trigger -> @time/1s
      signal  -> osc::send(/quit) | osc::send(/cue/7/go, 1, 1, "Act one")
`;
const padded = (levels) => [...levels, ...Array(512 - levels.length).fill(0)];
const pixels = (count) => padded(Array(count).fill([128, 255, 1]).flat());

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  network: async ({}, use) => {
    const why = obstacle();
    base.skip(Boolean(why), why);
    const network = await lightingNetwork();
    await use(network);
    await network.close();
  },
});

test('OLA, tshark and oscdump read a show, and Ctrl-C leaves them dark', async ({ network }) => {
  const files = { 'song.wav': wav(300), 'show.aura': SHOW, 'rig.json': JSON.stringify(RIG) };
  for (const [name, data] of Object.entries(files)) writeFileSync(join(network.folder, name), data);
  const preview = network.start(
    ...[process.execPath, resolve('dist/lib/aura.js'), 'preview', 'song.wav', 'show.aura'],
    ...['--rig', 'rig.json'],
  );
  const [framesOf, packets, messages, page] = await Promise.all([
    network.ola({ 'E1.31': [1, 2], ArtNet: [5] }),
    network.tshark([
      ...['acn.dmx.universe', 'acn.dmx.priority', 'acn.dmx.seq_number', 'acn.dmx.option_s'],
      ...['artnet.header.opcode', 'osc.message.header.format', '_ws.malformed'],
    ]),
    network.oscdump(9000),
    network.newPage(),
  ]);
  await until(() => preview.out).toContain('http');
  await page.goto(preview.out.trim());
  const player = page.locator('aura-player');
  await until(() => preview.err.match(/is connected/g)?.length).toBe(3);
  await until(() =>
    player.evaluate(({ engine }) => engine.devices.every(({ state }) => state === 'connected')),
  ).toBe(true);
  await player.evaluate((element) => element.engine.ready.then(() => element.play()));

  const levels = () => [1, 2, 5].map((universe) => framesOf(universe).at(-1));
  await until(levels).toEqual([pixels(170), pixels(30), padded([0, 0, 255, 255, 128, 1])]);
  await until(messages).toEqual(['/cue/7/go ifs 1 1.000000 "Act one"']);

  preview.child.kill('SIGINT');
  expect(await preview.closed).toEqual([0, null]);
  await until(levels).toEqual([padded([]), padded([]), padded([])]);
  const valuesOf = (field, from = packets()) => from.map((each) => each[field]).filter(Boolean);
  const first = () => packets().filter((each) => each['acn.dmx.universe'] === '1');
  await until(() => valuesOf('acn.dmx.option_s', first()).join('')).toMatch(/^0+111$/);
  expect(valuesOf('acn.dmx.seq_number', first())).toEqual(first().map((_, i) => `${i % 256}`));
  expect(new Set(valuesOf('acn.dmx.priority'))).toEqual(new Set(['120']));
  expect(valuesOf('artnet.header.opcode')).toEqual(expect.arrayContaining(['0x5000', '0x5200']));
  expect(valuesOf('osc.message.header.format')).toEqual([',ifs']);
  expect(valuesOf('_ws.malformed')).toEqual([]);
});
