// A light show for the demo song, in which each line of text says what the lamps are doing.
import { cue, interval, numbered, point, print, quoted } from '../song/aura-text.js';
import { set } from '../song/lighting.js';
import { beatsToMs } from '../song/notation.js';
import { BPM, FORM } from '../song/score.js';

const RAINBOW = ['crimson', 'orange', 'gold', 'springgreen', 'dodgerblue', 'blueviolet'];
const each = <T>(look: (lamp: number) => T): T[] => [0, 1, 2, 3, 4].map(look);

/** Each scene lasts until the next, and gives the signals of each of its steps. */
const SCENES: [text: string, beat: number, every: number, signals: (step: number) => string[]][] = [
  [
    'The lamps come up, one by one',
    FORM.intro,
    2,
    (step) => [
      ...(step === 0 ? set(each((lamp) => RAINBOW[lamp]!)) : []),
      ...set(
        each((lamp) => (lamp <= step + 1 ? 1 : 0)),
        step === 0 ? undefined : '800ms',
      ),
    ],
  ],
  [
    'A chase runs left to right',
    FORM.verse,
    1,
    (step) => set(each((lamp) => (lamp === step % 5 ? 1 : 0.2))),
  ],
  [
    'Colours roll across the truss',
    FORM.verse + 16,
    2,
    (step) => [
      'lights::dim(0.9)',
      ...set(
        each((lamp) => RAINBOW[(lamp + step + 1) % 6]!),
        '900ms',
      ),
    ],
  ],
  [
    'Pins and a pulse join the beat',
    FORM.chorus,
    2,
    (step) => [
      ...set(each((lamp) => ((lamp + step) % 2 ? 'deeppink' : 'gold'))),
      `iot::gpio(12, ${step % 2 ? 'LOW' : 'HIGH'})`,
      `iot::gpio(13, ${step % 2 ? 'HIGH' : 'LOW'})`,
      'haptic::pulse(60ms)',
    ],
  ],
  [
    'Seek anywhere, and the state is chased',
    FORM.interlude,
    12,
    () => [
      'iot::gpio(13, LOW)',
      ...set(
        each((lamp) => (lamp === 2 ? 'white' : 'royalblue')),
        '5s',
      ),
    ],
  ],
  [
    'Ripples spread from the centre',
    FORM.reprise,
    2,
    (step) =>
      set(
        each((lamp) => RAINBOW[(step + 2 - Math.abs(lamp - 2)) % 6]!),
        '400ms',
      ),
  ],
  ['And a slow fade to black', FORM.outro, 10, () => ['lights::fade(0, 4s)']],
];

export function lightShow(): string {
  const scenes = SCENES.map(([text, from, every, signals], i) => {
    const to = SCENES[i + 1]?.[1] ?? FORM.end;
    return {
      line: { text: quoted(text), time: interval({ start: beatsToMs(from), end: beatsToMs(to) }) },
      cues: Array.from({ length: Math.ceil((to - from) / every) }, (_, step) =>
        cue(point(from + step * every), ...signals(step)),
      ),
    };
  });
  const whole = interval({ start: 0, end: beatsToMs(FORM.end) });
  return print({
    schema: { kind: 'audio::music', lang: 'en' },
    manifest: { name: '"Five Lamps"', creator: '"The aura-player project"' },
    lines: numbered(
      'line',
      scenes.map(({ line }) => line),
    ),
    support: {
      tempo: { 'tempo/one': { bpm: String(BPM), time: whole } },
      events: numbered(
        'event',
        scenes.flatMap(({ cues }) => cues),
      ),
    },
  });
}
