import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FlashLimit } from './flash-limit.js';
import { areSameLights, lightOf, lightOfPixels } from './light.js';

const grey = (level) => lightOf([255, 255, 255], level);

/** The frames that pass whole, of `[milliseconds since the last, lights]`. */
function shown(frames) {
  const limit = new FlashLimit();
  let now = 0;
  return frames.filter(([gap, lights]) =>
    areSameLights(limit.pass(limit, lights, (now += gap)).lights, lights),
  );
}

/** The longest run of opposed changes of a tenth or more, over every choice of frames. */
function mostChanges(values) {
  const [up, down] = [values.map(() => 0), values.map(() => 0)];
  for (let j = 1; j < values.length; j++) {
    for (let i = 0; i < j; i++) {
      const change = values[j] - values[i];
      if (change >= 0.1001) up[j] = Math.max(up[j], down[i] + 1);
      if (change <= -0.1001) down[j] = Math.max(down[j], up[i] + 1);
    }
  }
  return Math.max(...up, ...down);
}

const luminance = ({ rgb }) =>
  rgb
    .map((byte) => byte / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4))
    .reduce((sum, part, i) => sum + part * [0.2126, 0.7152, 0.0722][i], 0);

const mean = (values) => values.reduce((sum, each) => sum + each, 0) / values.length;
const isRed = ({ rgb: [red, green, blue] }) => Number(red > 0 && red / (red + green + blue) >= 0.8);
const pixelsOf = ({ pixels }) =>
  Array.from({ length: pixels.length / 3 }, (_, i) => ({
    rgb: [...pixels.slice(3 * i, 3 * i + 3)],
  }));

test('no second holds more than three flashes of a lamp, a stretch, a strip or the rig', () => {
  const byte = fc.oneof(fc.constantFrom(0, 255), fc.nat(255));
  const lamp = fc
    .tuple(fc.tuple(byte, byte, byte), byte)
    .map(([colour, level]) => lightOf(colour, level / 255));
  // Four runs of 24 pixels, which do not line up with the limit's stretches.
  const strip = fc
    .array(lamp, { minLength: 4, maxLength: 4 })
    .map((runs) =>
      lightOfPixels(Uint8Array.from(runs.flatMap(({ rgb }) => Array(24).fill(rgb).flat()))),
    );
  const devices = [{}, {}, {}];
  const frame = fc.oneof(
    fc.tuple(fc.constant(0), fc.tuple(lamp, lamp)),
    fc.tuple(fc.constant(1), fc.tuple(lamp)),
    fc.tuple(fc.constant(2), fc.tuple(strip)),
  );
  const frames = fc.array(fc.tuple(fc.integer({ min: 8, max: 60 }), frame), {
    minLength: 80,
    maxLength: 120,
  });
  fc.assert(
    fc.property(frames, (asked) => {
      const limit = new FlashLimit();
      const rig = [[grey(0), grey(0)], [grey(0)], [lightOfPixels(new Uint8Array(288))]];
      rig.forEach((lights, i) => limit.pass(devices[i], lights, 0));
      let now = 0;
      const seen = asked.map(([gap, [device, lights]]) => {
        rig[device] = limit.pass(devices[device], lights, (now += gap)).lights;
        const values = [luminance, isRed].flatMap((measure) => {
          const lamps = [...rig[0], ...rig[1]].map(measure);
          const pixels = pixelsOf(rig[2][0]).map(measure);
          const stretches = [0, 32, 64].map((from) => mean(pixels.slice(from, from + 32)));
          const wholes = [mean([...lamps, mean(pixels)]), mean([...lamps, ...pixels])];
          return [...lamps, ...stretches, mean(pixels), ...wholes];
        });
        return { now, values };
      });
      for (let i = 1; i < seen.length; i += 3) {
        // The frame before the second began is on show as it begins.
        const second = seen.slice(i - 1).filter((each) => each.now <= seen[i].now + 1000);
        const counts = seen[i].values.map((_, n) =>
          mostChanges(second.map(({ values }) => values[n])),
        );
        expect(Math.max(...counts)).toBeLessThan(7);
      }
    }),
    { seed: 5, numRuns: 40, endOnFailure: true },
  );
});

test('a quick chase lights every one of 40 lamps', () => {
  const lamps = (lit) => Array.from({ length: 40 }, (_, i) => grey(Number(i === lit)));
  expect(shown(Array.from({ length: 40 }, (_, i) => [50, lamps(i)]))).toHaveLength(40);
});

test('a quick chase runs over lamps that are each a device', () => {
  const limit = new FlashLimit();
  const devices = Array.from({ length: 9 }, () => ({}));
  const waits = Array.from({ length: 27 }, (_, step) =>
    devices.map(
      (device, i) => limit.pass(device, [grey(Number(i === step % 9))], 100 * step + i / 2).wait,
    ),
  );
  expect(Math.max(...waits.flat())).toBe(0);
});

test('devices that take turns cannot flash the room faster', () => {
  const limit = new FlashLimit();
  const devices = [{}, {}, {}, {}];
  for (const device of devices) limit.pass(device, [grey(0)], 0);
  const lit = Array.from({ length: 8 }, (_, i) => {
    const [light] = limit.pass(devices[i % 4], [grey(1)], 125 * i).lights;
    limit.pass(devices[i % 4], [grey(0)], 125 * i + 60);
    return light.level;
  });
  expect(lit).toEqual([1, 1, 1, 0, 0, 0, 0, 0]);
});

test('a lamp that flickers does not hold up its neighbour', () => {
  const limit = new FlashLimit();
  const others = Array(18).fill(grey(0));
  for (let i = 0; i < 30; i++) {
    const { lights } = limit.pass(limit, [grey(i % 2), grey(i / 30), ...others], 25 * i);
    expect(lights[1].level).toBe(i / 30);
  }
});

test('a 2 Hz strobe and a slow fade pass whole', () => {
  const strobe = Array.from({ length: 40 }, (_, i) => [250, [grey(1 - (i % 2))]]);
  const fade = Array.from({ length: 400 }, (_, i) => [25, [grey(Math.abs((i % 80) - 40) / 40)]]);
  expect([shown(strobe).length, shown(fade).length]).toEqual([40, 400]);
});

test('red against a green of the same luminance counts as a flash', () => {
  const [red, green] = [lightOf([120, 0, 0], 1), lightOf([0, 50, 0], 1)];
  expect(
    shown(Array.from({ length: 20 }, (_, i) => [50, [i % 2 ? green : red]])).length,
  ).toBeLessThan(15);
});

test('going dark is never refused, and a refusal says how long to wait', () => {
  const limit = new FlashLimit();
  const frames = [1, 0.5, 1, 0.5, 1, 0.5, 1, 0].map((level, i) =>
    limit.pass(limit, [grey(level)], 10 * i),
  );
  expect(frames.map(({ lights }) => lights[0].level)).toEqual([1, 0.5, 1, 0.5, 1, 0.5, 0.5, 0]);
  expect(frames.map(({ wait }) => wait)).toEqual([0, 0, 0, 0, 0, 0, 1000, 0]);
});
