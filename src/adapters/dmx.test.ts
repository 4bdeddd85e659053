import { expect, test } from 'vitest';
import { dmx } from './dmx.js';
import { StandInPort } from './testing/serial.js';
import { connect, dmxPort, hex, light, useFakeClock, withPorts } from './testing/workbench.js';

useFakeClock();

const RGB = ['red', 'green', 'blue'];

async function written(fixtures, lights) {
  const port = dmxPort();
  withPorts(port);
  await (await connect(dmx({ fixtures }))).setLights(lights, false);
  return port.written;
}

test('asks for the serial number, then sends all 512 channels in one write', async () => {
  expect(await written([{ address: 1, channels: RGB }], [light([10, 22, 40])])).toEqual([
    hex('7E 0A 00 00 E7'),
    hex('7E 06 01 02 00 0A 16 28 509×00 E7'),
  ]);
});

test('puts each fixture at its address, up to channel 512, with nothing escaped', async () => {
  const fixtures = [
    { address: 510, channels: RGB },
    { address: 2, channels: ['blue', 'red'] },
  ];
  const [, frame] = await written(fixtures, [light([1, 0x7e, 0xe7]), light([4, 5, 6])]);
  expect(frame).toEqual(hex('7E 06 01 02 00 00 06 04 506×00 01 7E E7 E7'));
});

test.each([
  ['with no dimmer is dimmed by colour', RGB, [200, 100, 40], [100, 50, 20]],
  ['with a dimmer keeps its colour whole', ['dimmer', ...RGB], [200, 100, 40], [128, 200, 100, 40]],
  [
    'with white gives it what the colours share',
    [...RGB, 'white'],
    [200, 100, 40],
    [80, 30, 0, 20],
  ],
  ['with both', [...RGB, 'white', 'dimmer'], [200, 100, 40], [160, 60, 0, 40, 128]],
  ['with only white lights for any colour', ['white'], [0, 0, 200], [100]],
  ['with only a dimmer follows the level', ['dimmer'], [255, 0, 0], [128]],
  ['with only a dimmer goes out for black', ['dimmer'], [0, 0, 0], [0]],
  ['keeps its fixed channels', [32, null, 'red'], [200, 0, 0], [32, 0, 100]],
])('at half level, a fixture %s', async (_, channels, colour, levels) => {
  const [, frame] = await written([{ address: 1, channels }], [light(colour, 0.5)]);
  expect(frame.slice(5, 5 + channels.length)).toEqual(levels);
});

test.each([
  ['is silent', {}],
  ['echoes', { hear: (bytes, port) => port.say(bytes) }],
])('an adapter that %s is refused, and asked only once', async (_, far) => {
  const port = new StandInPort(far);
  withPorts(port);
  await expect(connect(dmx({ fixtures: [] }), 2000)).rejects.toThrow('Open DMX USB will not do');
  expect([port.written.length, port.state]).toEqual([1, 'closed']);
});

test('names two fixtures that overlap', () => {
  const fixtures = [1, 3].map((address) => ({ address, channels: RGB }));
  expect(() => dmx({ fixtures })).toThrow('fixtures[1] shares channel 3 with fixtures[0]');
});
