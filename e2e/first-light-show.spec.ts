// Follows the guide to a first light show with the built command, against stand-ins on loopback.
import { execFile } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@playwright/test';
import { wledServer } from '../src/adapters/testing/network-servers.js';
import { songFiles } from '../src/audio/testing/song-files.js';
import { blocksOf, filesOf } from './testing/pages.js';
import { startServer } from './testing/processes.js';

const GUIDE = 'docs/guides/light-show.md';
const BIN = resolve('dist/lib/aura.js');

/** Of 60 pixels, some are lit and some are dark, and all that is lit is red. */
function isRedChase(frame = []) {
  const reds = frame.filter((_, i) => i % 3 === 0);
  const onlyRed = frame.every((level, i) => i % 3 === 0 || level === 0);
  return reds.length === 60 && onlyRed && reds.includes(0) && Math.max(...reds) > 200;
}

test('the guide takes a strip and a song to a show, with either rig', async ({ page }) => {
  const strip = await wledServer();
  const ddp = createSocket('udp4');
  const ddpFrames = [];
  ddp.on('message', (packet) => ddpFrames.push([...packet.subarray(10)]));
  await once(ddp.bind(0, '127.0.0.1'), 'listening');
  const { 'rig.json': rig, 'show.aura': show } = filesOf(GUIDE);
  const cwd = test.info().outputPath();
  const save = (name, data) => writeFileSync(resolve(cwd, name), data);
  /** No rig is saved until its device is the stand-in. */
  function saveRig(text, place) {
    const [device] = JSON.parse(text).devices;
    expect(device).toHaveProperty(Object.keys(place)[0]);
    save('rig.json', JSON.stringify({ devices: [{ ...device, ...place }] }));
  }
  save('song.wav', songFiles()['song.wav']);
  save('show.aura', show);
  saveRig(rig, { url: `ws://${strip.host}` });

  for (const block of blocksOf(GUIDE, 'console')) {
    const [, args, shown] = /^\$ aura (.*)\n([^]*)/.exec(block);
    const { stdout, stderr } = await promisify(execFile)('node', [BIN, ...args.split(' ')], {
      cwd,
    });
    expect((stderr + stdout).replace(/^.*: \d+%\n/gm, '')).toBe(shown);
  }
  const [, ...words] = blocksOf(GUIDE, 'sh')[0].trim().split(' ');
  const preview = await startServer(cwd, 'node', BIN, ...words);
  try {
    await page.goto(preview.url);
    const player = page.locator('aura-player');
    await expect.poll(() => player.evaluate(({ duration }) => duration)).toBeGreaterThan(0);
    await player.evaluate((element) => element.play());
    await expect.poll(() => strip.frames.some((frame) => frame[2] > frame[0])).toBe(true);
    await player.evaluate((element) => {
      element.pause();
      element.currentTime = 9.5;
    });
    await expect.poll(() => isRedChase(strip.frames.at(-1))).toBe(true);

    saveRig(blocksOf(GUIDE, 'json')[0], { host: '127.0.0.1', port: ddp.address().port });
    await expect.poll(() => isRedChase(ddpFrames.at(-1))).toBe(true);
    await expect.poll(() => [strip.live, strip.shows()]).toEqual([false, 'off']);
  } finally {
    preview.stop();
    ddp.close();
    await strip.close();
  }
});
