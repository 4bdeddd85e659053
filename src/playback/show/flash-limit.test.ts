import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FlashLimit } from './flash-limit.js';
import { lightOf } from './light.js';

const grey = (level) => lightOf([255, 255, 255], level);

/** The frames that pass, of `[milliseconds since the last, lights]`. */
function shown(frames) {
  const limit = new FlashLimit();
  let now = 0;
  return frames.flatMap(([gap, lights]) =>
    limit.pass(lights, (now += gap)) ? [] : { now, lights },
  );
}

/** The longest run of opposed changes of a tenth or more, over every choice of frames. */
function mostChanges(values) {
  const [up, down] = [values.map(() => 0), values.map(() => 0)];
  values.forEach((value, j) =>
    values.slice(0, j).forEach((earlier, i) => {
      if (value - earlier >= 0.1001) up[j] = Math.max(up[j], down[i] + 1);
      if (earlier - value >= 0.1001) down[j] = Math.max(down[j], up[i] + 1);
    }),
  );
  return Math.max(...up, ...down);
}

const luminance = ({ rgb }) =>
  rgb
    .map((byte) => byte / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4))
    .reduce((sum, part, i) => sum + part * [0.2126, 0.7152, 0.0722][i], 0);

test('no second holds more than three flashes, whatever is asked', () => {
  const byte = fc.oneof(fc.constantFrom(0, 255), fc.nat(255));
  const light = fc
    .tuple(fc.tuple(byte, byte, byte), byte)
    .map(([colour, level]) => lightOf(colour, level / 255));
  const frames = fc.array(fc.tuple(fc.nat(120), fc.tuple(light, light)), {
    minLength: 60,
    maxLength: 120,
  });
  fc.assert(
    fc.property(frames, (asked) => {
      const passed = shown(asked);
      for (const [i, { now }] of passed.entries()) {
        // The frame before the second began is on show as it begins.
        const second = passed.slice(Math.max(0, i - 1)).filter((each) => each.now <= now + 1000);
        for (const fixture of [0, 1])
          expect(mostChanges(second.map(({ lights }) => luminance(lights[fixture])))).toBeLessThan(
            7,
          );
      }
    }),
    { seed: 5, numRuns: 150 },
  );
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
  const waits = [1, 0.5, 1, 0.5, 1, 0.5, 0].map((level, i) => limit.pass([grey(level)], 10 * i));
  expect(waits).toEqual([0, 0, 0, 0, 0, 1000, 0]);
});
