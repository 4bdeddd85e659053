import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { showOf } from '../testing/shows.js';
import { CueRunner } from './cue-runner.js';
import { neighboursOf } from './placement.js';
import { EFFECTS, at, cueIndexOf, device, lamps } from '../testing/effects.js';

const tempoOf = (...nodes) =>
  `  tempo::\n${nodes.map(([time, bpm, more = ''], i) => `    tempo/t${i}::\n      time -> ${time}\n      bpm -> ${bpm}\n      ${more}\n`).join('')}`;

/** Gives the frame of one device at any time. */
async function play(events, fixtures = [{}], { tempo = '', strobeHz = 2, rate = 1 } = {}) {
  const cueIndex = await cueIndexOf(showOf(events) + tempo);
  const adapter = device(fixtures);
  return (time) => new CueRunner(adapter).frame(cueIndex, at(time, rate), strobeHz);
}

const bytesOf = ({ lights }) => lights.flatMap(({ pixels, rgb }) => [...(pixels ?? rgb)]);
/** Each pixel's red as `#` for full, `+` for some and `.` for none. */
const picture = (frame) =>
  bytesOf(frame)
    .filter((_, i) => i % 3 === 0)
    .map((red) => (red === 255 ? '#' : red > 0 ? '+' : '.'))
    .join('');

describe('a chase', () => {
  test.each([
    ['lamps', lamps(4)],
    ['a strip', [{ pixels: 4 }]],
    ['two strips', [{ pixels: 2 }, { pixels: 2 }]],
  ])('steps along %s, with a tail', async (_, fixtures) => {
    const frame = await play([[1, 'lights::chase(2s, size=50%)']], fixtures);
    expect([999, 1000, 1500, 2000, 2999, 3000].map(frame).map(picture)).toEqual(
      '.... #..+ +#.. .+#. ..+# #..+'.split(' '),
    );
  });

  test.each([
    ['right', '#..#..#..'],
    ['left', '..#..#..#'],
    ['down', '###......'],
    ['up', '......###'],
    ['out', '....#....'],
    ['in', '####.####'],
  ])('that runs %s begins on a matrix as %s', async (direction, first) => {
    const events = [[0, `lights::chase(direction=${direction})`]];
    expect(picture((await play(events, [{ pixels: 9, width: 3 }]))(0))).toBe(first);
  });

  test('runs through a group across devices, and through a preview alone', async () => {
    const cueIndex = await cueIndexOf(showOf([[0, 'lights::chase(3s, fixture=Front)']]));
    const front = { groups: ['front'] };
    const rig = [
      device([front, {}]),
      device(lamps(3, front), { standalone: true }),
      { pins: {} },
      device([{}, front, front]),
    ];
    const seen = (time) =>
      rig.map((each) =>
        picture(new CueRunner(each).frame(cueIndex, at(time), 2, neighboursOf(each, rig))),
      );
    expect([0, 1000, 2000].map(seen)).toEqual([
      ['#.', '#..', '', '...'],
      ['..', '.#.', '', '.#.'],
      ['..', '..#', '', '..#'],
    ]);
  });

  test('crosses lamps and a strip side by side', async () => {
    const frame = await play([[0, 'lights::chase(2s, size=1%)']], [{}, { pixels: 6 }, {}]);
    expect(picture(frame(1000))).toBe('.' + '...#..' + '#');
  });
});

test.each([
  ['gradient(red, blue)', 0, 3, [255, 0, 0, 128, 0, 128, 0, 0, 255]],
  ['gradient(2s, red, rgb(0, 0, 255))', 1000, 3, [0, 0, 255, 128, 0, 128, 255, 0, 0]],
  ['rainbow', 0, 3, [255, 0, 0, 0, 255, 0, 0, 0, 255]],
  ['rainbow(3s)', 1000, 3, [0, 0, 255, 255, 0, 0, 0, 255, 0]],
  ['wave(lime)', 2000, 2, [0, 10, 0, 0, 255, 0]],
  ['pulse(red, blue)', 500, 2, [64, 0, 0, 64, 0, 0]],
  ['pulse(red, blue)', 1000, 2, [0, 0, 255, 0, 0, 255]],
  ['gradient(ICE, black)', 0, 2, [60, 120, 255, 0, 0, 0]],
])('%s at %d ms on %d pixels', async (action, time, pixels, bytes) => {
  expect(bytesOf((await play([[0, `lights::${action}`]], [{ pixels }]))(time))).toEqual(bytes);
});

test('the size of a sparkle is the share of pixels that glint', async () => {
  const frame = await play([[0, 'lights::sparkle(red, size=20%)']], [{ pixels: 4000, width: 80 }]);
  const glinting = bytesOf(frame(5000)).filter((byte) => byte > 10).length;
  expect(glinting / 4000).toBeCloseTo(0.2, 1);
});

describe('with other cues', () => {
  const first = async (events, times) =>
    times.map(await play(events)).map((it) => bytesOf(it).join());
  const BLUE = 'lights::gradient(blue)';

  test.each([
    [
      'dim scales it',
      [
        [0, BLUE],
        [1, 'lights::dim(0.2)'],
      ],
      ['0,0,51', '0,0,51'],
    ],
    [
      'a fade starts from it',
      [
        [0, BLUE],
        [1, 'lights::fade(0, 2s)'],
      ],
      ['0,0,255', '0,0,128'],
    ],
    [
      'a dimmed fixture stays dark',
      [
        [0, 'lights::dim(0)'],
        [1, BLUE],
      ],
      ['0,0,0', '0,0,0'],
    ],
    [
      'a strobe gates it',
      [
        [0, BLUE],
        [1, 'lights::strobe(2s, hz=0.5)'],
      ],
      ['0,0,255', '0,0,0'],
    ],
    [
      'a colour takes over',
      [
        [0, BLUE],
        [2, 'lights::colour(red)'],
      ],
      ['0,0,255', '255,0,0'],
    ],
    [
      'a fade takes over slowly',
      [
        [0, BLUE],
        [1, 'lights::fade(red, 2s)'],
      ],
      ['0,0,255', '128,0,128'],
    ],
    [
      'a colour tints one with none',
      [
        [0, 'lights::pulse(2s)'],
        [1, 'lights::colour(red)'],
      ],
      ['64,0,0', '255,0,0'],
    ],
    [
      'steady ends it',
      [
        [0, `lights::colour(red) | ${BLUE}`],
        [2, 'lights::steady'],
      ],
      ['0,0,255', '255,0,0'],
    ],
    [
      'steady fades it out',
      [
        [0, BLUE],
        [1, 'lights::steady(2s)'],
      ],
      ['0,0,255', '0,0,128'],
    ],
    ['it ends with its trigger', [['0s~2s', BLUE]], ['0,0,255', '0,0,0']],
    [
      'it fades in',
      [
        [0, 'lights::colour(red)'],
        [1, 'lights::gradient(blue, fade=2s)'],
      ],
      ['255,0,0', '128,0,128'],
    ],
    [
      'the one beneath shows again',
      [
        [0, BLUE],
        [1, 'lights::gradient(red, for=1s)'],
      ],
      ['255,0,0', '0,0,255'],
    ],
  ])('%s', async (_, events, expected) => {
    expect(await first(events, [1000, 2000])).toEqual(expected);
  });

  test('a strip takes a plain colour whole', async () => {
    const frame = await play([[0, 'lights::colour(#123)']], [{ pixels: 3 }]);
    expect(bytesOf(frame(0))).toEqual([17, 34, 51, 17, 34, 51, 17, 34, 51]);
  });

  test('frames are asked for only while something moves', async () => {
    const events = [
      ['0s~2s', BLUE],
      [3, 'lights::wave'],
    ];
    const frame = await play(events);
    expect([frame(500), frame(3500)]).toMatchObject([
      { fading: false, lasts: 1500 },
      { fading: true },
    ]);
    const paused = (await play(events, [{}], { rate: 0 }))(3500);
    expect(paused).toMatchObject({ fading: false, lights: frame(3500).lights });
  });

  test('a seek repeats the effects that still run, and the last move', async () => {
    const { channels } = await cueIndexOf(
      showOf([
        [0, 'lights::wave(red) | lights::chase(fixture=a) | lights::chase(fixture=b)'],
        ['1s~2s', 'lights::wave(blue) | lights::sparkle | lights::move(0, 1)'],
      ]),
    );
    expect(
      channels.chase(3000, 3000).map(({ signal }) => `${signal.action} ${signal.params}`),
    ).toEqual(['wave red', 'chase fixture=a', 'chase fixture=b', 'move 0,1']);
  });
});

test('a move starts from the centre, or from where the last had reached', async () => {
  const frame = await play([
    [1, 'lights::move(1, 0, 2s)'],
    [2, 'lights::move(25%, 0.75, 1s)'],
  ]);
  const aims = [0, 2000, 2500, 9000].map((time) => frame(time).lights[0]);
  expect(aims.map(({ pan, tilt }) => [pan, tilt])).toEqual([
    [undefined, undefined],
    [0.75, 0.25],
    [0.5, 0.5],
    [0.25, 0.75],
  ]);
  expect(frame(2500)).toMatchObject({ fading: true, lights: [{ level: 0 }] });
});

describe('lengths in beats', () => {
  const tempo = tempoOf(['0s~2s', 120], ['2s~20s', 60, 'grid -> 3/4']);

  test.each([
    [0, '1/2 beat', 250],
    [1, '4 beats', 3000],
    [0, '2 bars', 5000],
    [19, '2 Beats', 2000],
  ])('from %d s, %s last %d ms', async (start, length, duration) => {
    const { cues } = await cueIndexOf(showOf([[start, `lights::fade(1, ${length})`]]) + tempo);
    expect(cues[0].command.duration).toBe(duration);
  });

  test('a chase keeps to the beat through a change of tempo', async () => {
    const frame = await play([[0, 'lights::chase(4 beats)']], lamps(4), { tempo });
    expect([1499, 1500, 2000, 2999, 3000].map(frame).map(picture)).toEqual(
      '..#. ...# #... #... .#..'.split(' '),
    );
  });

  test('a rising tempo is followed', async () => {
    // From 60 to 180 a minute in 4 s is 8 beats, of which 3 fall in the first half.
    const rising = tempoOf(['0s~4s', 60, 'type -> increasing'], ['4s~9s', 180]);
    const events = [3, 8, 11].map((beats) => [0, `lights::fade(1, ${beats} beats)`]);
    const { cues } = await cueIndexOf(showOf(events) + rising);
    expect(cues.map(({ command }) => command.duration)).toEqual([2000, 4000, 5000]);
  });
});

test.each(EFFECTS)('under reduced motion, a fast %s changes gently', async (name) => {
  const largestStep = async (strobeHz) => {
    const frame = await play([[0, `lights::${name}(100ms, red, blue)`]], lamps(5), { strobeHz });
    const frames = Array.from({ length: 200 }, (_, i) => bytesOf(frame(25 * i)));
    return Math.max(
      ...frames.slice(1).flatMap((bytes, i) => bytes.map((it, n) => Math.abs(it - frames[i][n]))),
    );
  };
  expect(await largestStep(2)).toBeGreaterThan(100);
  expect(await largestStep(0)).toBeLessThan(20);
});

test('a frame is the same after any seeks as on a first look', async () => {
  const events = EFFECTS.map((name, i) => [`${i}s+2.5s`, `lights::${name}(3 beats, fade=700ms)`]);
  const source = showOf(events);
  const fixtures = [{}, {}, { pixels: 9 }, { pixels: 10, width: 4 }];
  const [played, fresh] = [await cueIndexOf(source), await play(events, fixtures)];
  const runner = new CueRunner(device(fixtures));
  fc.assert(
    fc.property(fc.nat(9000), (time) => {
      runner.arrive(time);
      expect(runner.frame(played, at(time), 2).lights).toEqual(fresh(time).lights);
    }),
    { seed: 17 },
  );
});
