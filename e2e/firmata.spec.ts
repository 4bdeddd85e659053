// From a playing element, through a stand-in for Web Serial, into real firmware on a simulated board.
import { readFileSync } from 'node:fs';
import { Arduino } from './testing/arduino.js';
import { expect, test } from './testing/fixtures.js';
import { blocksOf } from './testing/pages.js';

const STAND_IN = readFileSync('src/adapters/testing/serial.ts', 'utf8').replace(/^export /gm, '');
const RIG = { devices: [{ type: 'firmata', pins: { 9: 0, 13: 0, 17: 0 } }] };
const CUES = {
  1: 'iot::gpio(13, HIGH) | iot::gpio(12, HIGH)',
  2: 'iot::gpio(13, LOW)',
  3: 'iot::gpio(13, HIGH)',
  20: 'iot::gpio(17, HIGH) | iot::pwm(9, 0.25)',
};
const SHOW = Object.entries(CUES)
  .map(([time, signal]) => `event/at-${time}::\n  trigger -> ${time}s\n  signal -> ${signal}\n`)
  .join('');

/** Runs in the page. Each write carries the media time at which it was made. */
function wire(Serial, Port) {
  const far = {
    opened: async (port) => port.say(await window.boardOpened()),
    async hear(bytes, port) {
      port.say(await window.boardHears(bytes, document.querySelector('aura-player').currentTime));
    },
  };
  window.port = new Port(far);
  Object.defineProperty(navigator, 'serial', { value: new Serial([window.port]) });
}

for (const protocol of ['2.4', '2.5']) {
  test(`StandardFirmata ${protocol} moves its pins on cue, and is chased after an unplug`, async ({
    page,
    site,
    show,
  }) => {
    // The second is the board after it has lost its power.
    const boards = [new Arduino(protocol), new Arduino(protocol)];
    let board = boards[0];
    expect(board.greeting.slice(0, 3)).toEqual([0xf9, ...protocol.split('.').map(Number)]);
    const edges = [];
    await page.exposeFunction('boardOpened', () => board.greeting);
    await page.exposeFunction('boardHears', (bytes, time) => {
      const before = board.level(13);
      const answer = board.hear(bytes);
      const level = board.level(13);
      if (level !== before) edges.push({ level, time });
      return answer;
    });
    await page.addInitScript(`{${STAND_IN}; (${wire})(StandInSerial, StandInPort);}`);
    Object.assign(site.routes, { '/rig.json': JSON.stringify(RIG), '/show.aura': SHOW });
    const player = await show(
      '<aura-player src="tone.wav" timeline="show.aura" rig="rig.json"></aura-player>',
    );
    const state = () =>
      expect.poll(() => player.evaluate(({ engine }) => engine?.devices[0]?.state));
    const levels = () => expect.poll(() => [9, 12, 13, 17].map((pin) => board.level(pin)));
    await state().toBe('connected');
    await expect.poll(() => player.evaluate(({ engine }) => Boolean(engine.timeline))).toBe(true);

    await player.evaluate((element) => element.play());
    await expect.poll(() => edges.map(({ level }) => level)).toEqual([1, 0, 1]);
    // Never early. The upper bound leaves room for a busy machine: the benchmarks measure lateness.
    for (const [i, { time }] of edges.entries()) {
      expect(time).toBeGreaterThanOrEqual(i + 1);
      expect(time).toBeLessThan(i + 1.5);
    }
    await levels().toEqual([0, 0, 1, 0]);

    await page.evaluate(() => navigator.serial.unplug(window.port));
    await state().toBe('unpaired');
    await player.evaluate((element) => (element.currentTime = 19.8));
    await expect
      .poll(() => player.evaluate(({ currentTime }) => currentTime))
      .toBeGreaterThan(20.1);
    board = boards[1];
    await page.evaluate(() => navigator.serial.plug(window.port));
    await levels().toEqual([expect.closeTo(0.25, 1), 0, 1, 1]);
    expect(await player.evaluate(({ paused }) => paused)).toBe(false);
    expect(await page.evaluate(() => window.errors)).toEqual([
      'device-failed: Firmata: It was unplugged',
    ]);

    await player.evaluate((element) => void (element.rig = { devices: [] }));
    await levels().toEqual([0, 0, 0, 0]);
    await expect.poll(() => page.evaluate(() => window.port.state)).toBe('closed');
  });
}

test("the manual's devices wait without a fault on Chromium's own APIs", async ({
  page,
  site,
  show,
}) => {
  const devices = blocksOf('docs/devices.md', 'json').map((text) => JSON.parse(text));
  site.routes['/rig.json'] = JSON.stringify({ devices });
  const player = await show('<aura-player src="tone.wav" rig="rig.json"></aura-player>');
  await page.mouse.click(1, 1);
  await expect
    .poll(() => player.evaluate(({ engine }) => engine?.devices.map(({ state }) => state)))
    .toEqual(devices.map(({ type }) => (type === 'vibration' ? 'connected' : 'unpaired')));
  expect(await page.evaluate(() => window.errors)).toEqual([]);
});
