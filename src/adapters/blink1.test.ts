import { expect, test } from 'vitest';
import { blink1 } from './blink1.js';
import { StandInDevice } from './testing/hid.js';
import { connect, hex, light, pass, run, useFakeClock, withHid } from './testing/workbench.js';

useFakeClock();

const IDS = { vendorId: 0x27b8, productId: 0x01ed };
const NAVY = light([10, 22, 40]);

test.each([
  ['sets a colour now', undefined, [NAVY], false, ['01 6E 0A 16 28 00 00 00 00']],
  ['goes out', undefined, [light([255, 255, 255], 0)], false, ['01 6E 7×00']],
  ['glides through a step of a fade', undefined, [NAVY], true, ['01 63 0A 16 28 00 05 00 00']],
  [
    'sets each LED by a fade of no length',
    [{ led: 1 }, { led: 2 }],
    [NAVY, light([255, 0, 0])],
    false,
    ['01 63 0A 16 28 00 00 01 00', '01 63 FF 00 00 00 00 02 00'],
  ],
])('%s', async (_, fixtures, lights, fading, reports) => {
  const lamp = new StandInDevice(IDS);
  withHid(new StandInDevice({ ...IDS, productId: 2 }), lamp);
  await (await connect(blink1({ fixtures }))).setLights(lights, fading);
  expect(lamp.sent).toEqual(reports.map(hex));
});

test('a cancelled chooser is no fault, and a choice connects', async () => {
  const hid = withHid();
  const device = await run(blink1());
  await device.pair();
  expect([device.state, device.faults, hid.filters]).toEqual(['unpaired', [], [IDS]]);
  hid.choice = [new StandInDevice(IDS)];
  await device.pair();
  expect(device.state).toBe('connected');
});

test.each([
  ['a policy', (hid) => (hid.refused = true), 'does not allow this page to use a HID device'],
  ['the system', (_, lamp) => (lamp.refuses.open = 'NotAllowedError'), 'udev rule'],
  ['the blocklist', (_, lamp) => (lamp.refuses.send = 'NotAllowedError'), 'blocks its reports'],
])('a refusal by %s is put into words, once', async (_, refuse, words) => {
  const lamp = new StandInDevice(IDS);
  refuse(withHid(lamp), lamp);
  const device = await run(blink1());
  await pass(20_000);
  expect([device.state, device.faults]).toEqual(['failed', [expect.stringContaining(words)]]);
});

test('shows the newest state when it is plugged in again', async () => {
  const lamp = new StandInDevice(IDS);
  const hid = withHid(lamp);
  const device = await run(blink1());
  hid.unplug(lamp);
  await pass(1000);
  device.show([NAVY], false, new Map());
  hid.plug(lamp);
  await pass();
  expect(device.faults).toEqual(['It was unplugged']);
  expect(lamp.sent.at(-1)).toEqual(hex('01 6E 0A 16 28 4×00'));
});

test('recovers from a stuck report', async () => {
  const lamp = Object.assign(new StandInDevice(IDS), { stuck: true });
  withHid(lamp);
  const device = await run(blink1());
  lamp.stuck = false;
  await pass(4000);
  expect([device.state, device.faults]).toEqual(['connected', ['It does not answer']]);
  expect(lamp.sent).toEqual([hex('01 6E 7×00')]);
});

test('three adapters share out two lights', async () => {
  const lamps = [new StandInDevice(IDS), new StandInDevice(IDS)];
  withHid(...lamps);
  const devices = await Promise.all([run(blink1()), run(blink1()), run(blink1())]);
  expect(devices.map(({ state }) => state)).toEqual(['connected', 'connected', 'unpaired']);
  expect(lamps.map(({ sent }) => sent.length)).toEqual([1, 1]);
});
