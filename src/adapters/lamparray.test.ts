import { expect, test } from 'vitest';
import { lampArray } from './lamparray.js';
import { StandInDevice } from './testing/hid.js';
import { connect, hex, light, pass, run, useFakeClock, withHid } from './testing/workbench.js';

useFakeClock();

const NAVY = light([10, 22, 40]);
const item = (reportSize, usages) => ({
  reportSize,
  reportCount: hex(usages).length,
  usages: hex(usages).map((usage) => 0x590000 + usage),
});

/** TinyUSB's descriptor, as [usage, id, items]. */
const TINY_USB = {
  attributes: [0x02, 1, [item(16, '03'), item(32, '04 05 06 07 08')]],
  request: [0x20, 2, [item(16, '21')]],
  response: [0x22, 3, [item(16, '21'), item(32, '23 24 25 27 26'), item(8, '28 29 2A 2B 2C 2D')]],
  multi: [
    0x50,
    4,
    [item(8, '03 55'), item(16, '8×21'), item(8, Array(8).fill('51 52 53 54').join(' '))],
  ],
  range: [0x60, 5, [item(8, '55'), item(16, '61 62'), item(8, '51 52 53 54')]],
  control: [0x70, 6, [item(8, '71')]],
};

/** Forty lamps. `gap` is in microseconds; `levels` are the four level counts, then "programmable". */
function keyboard({ reports, gap = '4×00', levels = 'FF FF FF FF 01' } = {}) {
  const layout = { ...TINY_USB, ...reports };
  const children = Object.values(layout)
    .filter(Boolean)
    .map(([usage, reportId, items]) => ({
      usagePage: 0x59,
      usage,
      children: [],
      featureReports: [{ reportId, items }],
    }));
  const featureReports = children.flatMap((child) => child.featureReports);
  const device = new StandInDevice({
    collections: [{ usagePage: 0x59, usage: 1, children, featureReports }],
    features: {
      [layout.attributes[1]]: hex(`28 00 16×00 ${gap}`),
      [layout.response[1]]: hex(`22×00 ${levels} 00`),
    },
  });
  withHid(new StandInDevice({}), device);
  return device;
}

test('takes control, and lights every lamp', async () => {
  const device = keyboard();
  await (await connect(lampArray())).setLights([NAVY]);
  expect(device.sent).toEqual(['02 00 00', '06 00', '05 01 00 00 27 00 0A 16 28 FF'].map(hex));
});

test('flags only the last range of a frame as complete', async () => {
  const device = keyboard();
  const adapter = await connect(lampArray({ fixtures: [{ last: 3 }, { first: 4 }] }));
  await adapter.setLights([light([255, 0, 0]), NAVY]);
  expect(device.sent.slice(-2)).toEqual(
    ['05 00 00 00 03 00 FF 00 00 FF', '05 01 04 00 27 00 0A 16 28 FF'].map(hex),
  );
});

test('finds reports and fields by usage, whatever their ids, order and widths', async () => {
  const colours = {
    reportSize: 8,
    reportCount: 4,
    isRange: true,
    usageMinimum: 0x590051,
    usageMaximum: 0x590054,
  };
  const padding = { reportSize: 1, reportCount: 3 };
  const device = keyboard({
    reports: {
      attributes: [0x02, 0x15, TINY_USB.attributes[2]],
      range: [0x60, 0x11, [colours, padding, item(1, '55'), item(6, '62 61')]],
      control: [0x70, 5, [item(16, '71')]],
    },
  });
  await (await connect(lampArray({ fixtures: [{ first: 2 }] }))).setLights([NAVY]);
  // From the top bit down: first 000010, last 100111, flag 1, padding 000.
  expect(device.sent.slice(1)).toEqual(['05 00 00', '11 0A 16 28 FF 78 0A'].map(hex));
});

test.each([
  ['one level of intensity', 'FF FF FF 01 01', 'CC 66 00 01'],
  ['few levels of colour', '0F 0F 0F 01 01', '0C 06 00 01'],
  ['a fixed colour', '00 00 00 0A 00', '00 00 00 08'],
])('keeps within the range of a lamp with %s', async (_, levels, channels) => {
  const device = keyboard({ levels });
  await (await connect(lampArray())).setLights([light([204, 102, 0])]);
  expect(device.sent.at(-1).slice(-4)).toEqual(hex(channels));
});

test('leaves the time between frames that the device asks for', async () => {
  const device = keyboard({ gap: 'A0 86 01 00' });
  const outlet = await run(lampArray());
  outlet.show([NAVY], false, new Map());
  await pass(80);
  expect([outlet.adapter.interval, device.sent.length]).toEqual([0.1, 3]);
  await pass(20);
  expect(device.sent).toHaveLength(4);
});

test('goes dark, hands control back and closes', async () => {
  const device = keyboard();
  const outlet = await run(lampArray());
  outlet.show([NAVY], false, new Map());
  await outlet.close();
  await pass();
  expect(device.sent.slice(-2)).toEqual(['05 01 00 00 27 00 00 00 00 FF', '06 01'].map(hex));
  expect(device.opened).toBe(false);
});

test.each([
  [{}, [{ last: 40 }], 'It has no lamp 40: its last is 39'],
  [{ range: null }, undefined, 'it has no range update report'],
])('a device that will not do is left to itself: %#', async (reports, fixtures, words) => {
  const device = keyboard({ reports });
  await expect(connect(lampArray({ fixtures }))).rejects.toThrow(words);
  expect([device.sent, device.opened]).toEqual([[], false]);
});

test('a handshake that hangs does not keep the device', async () => {
  const device = Object.assign(keyboard(), { stuck: true });
  const outlet = await run(lampArray());
  device.stuck = false;
  await pass(6000);
  expect([outlet.state, outlet.faults]).toEqual(['connected', ['It does not answer']]);
});

test('names a range that runs backwards', () => {
  expect(() => lampArray({ fixtures: [{ first: 5, last: 4 }] })).toThrow('fixtures[0].last');
});
