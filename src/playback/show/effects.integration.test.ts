// Every frame of each effect, on many rigs, against the flash limit.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { showOf } from '../testing/shows.js';
import { CueRunner } from './cue-runner.js';
import { FlashLimit } from './flash-limit.js';
import { neighboursOf } from './placement.js';
import { EFFECTS, at, cueIndexOf, device, lamps } from '../testing/effects.js';

describe('the flash limit holds back no frame', () => {
  function heldFrames(cueIndex, rig, length) {
    const limit = new FlashLimit();
    const held = [];
    for (let time = 0; time < length; time += 25)
      for (const each of rig) {
        const { lights } = new CueRunner(each).frame(
          cueIndex,
          at(time),
          2,
          neighboursOf(each, rig),
        );
        if (limit.pass(each, lights, time).wait > 0) held.push(time);
      }
    return held;
  }
  const MIXED = [
    lamps(5),
    [
      { pixels: 60, groups: ['pixels'] },
      { pixels: 128, width: 16, groups: ['pixels'] },
    ],
  ];
  const RIGS = [
    ...[1, 2, 3, 5, 9, 12].map((count) => [lamps(count)]),
    [lamps(3), lamps(3), lamps(2)],
    lamps(5).map((lamp) => [lamp]),
    [[{ pixels: 8 }]],
    [[{ pixels: 150 }]],
    [[{ pixels: 256, width: 32 }]],
    MIXED,
  ];

  test.each(EFFECTS.flatMap((name) => ['white', 'red'].map((colour) => [name, colour])))(
    'of %s at its defaults, on %s fixtures',
    async (name, colour) => {
      const cueIndex = await cueIndexOf(
        showOf([[0, `lights::colour(${colour}) | lights::${name}`]]),
      );
      const held = RIGS.filter(
        (rig) =>
          heldFrames(
            cueIndex,
            rig.map((it) => device(it)),
            9000,
          ).length > 0,
      );
      expect(held).toEqual([]);
    },
  );

  test('of the example', async () => {
    const cueIndex = await cueIndexOf(readFileSync('public/examples/lights.aura', 'utf8'));
    expect(
      heldFrames(
        cueIndex,
        MIXED.map((it) => device(it)),
        59_000,
      ),
    ).toEqual([]);
  });

  test('unless an effect is too fast', async () => {
    const cueIndex = await cueIndexOf(showOf([[0, 'lights::pulse(200ms)']]));
    expect(heldFrames(cueIndex, [device([{}])], 2000)).not.toEqual([]);
  });
});
