// Everything on the song's timeline but its words: form, translation, lights and haptics.
import { cue, interval, label, numbered, point, quoted, type Block } from './aura-text.js';
import { lighting } from './lighting.js';
import { beatsToMs } from './notation.js';
import { BEATS_PER_BAR, BPM, FORM } from './score.js';
import type { Section } from './timing.js';

export function support(sections: Section[]): Block {
  return {
    tempo: {
      'tempo/one': {
        time: between(FORM.intro, FORM.end),
        bpm: String(BPM),
        grid: `${BEATS_PER_BAR}/4`,
        type: 'steady',
      },
    },
    chapters: numbered('chapter', [
      { title: quoted('Morning'), time: between(FORM.intro, FORM.chorus) },
      { title: quoted('Noon'), time: between(FORM.chorus, FORM.interlude) },
      { title: quoted('Dusk'), time: between(FORM.interlude, FORM.reprise) },
      { title: quoted('Night'), time: between(FORM.reprise, FORM.end) },
    ]),
    segments: {
      'intro/one': segment('intro', FORM.intro, FORM.verse, 0.2),
      'verse/one': segment('verse', FORM.verse, FORM.chorus, 0.4),
      'chorus/one': segment('chorus', FORM.chorus, FORM.interlude, 0.8),
      'instrumental/one': segment('instrumental', FORM.interlude, FORM.reprise, 0.6),
      'chorus/two': segment('chorus', FORM.reprise, FORM.outro, 0.9),
      'outro/one': segment('outro', FORM.outro, FORM.end, 0.2),
    },
    translations: { fr: numbered('line', sections.flatMap(french)) },
    explainers: {
      'explainer/new-moon': {
        target: '@chorus/two/line/one',
        kind: 'lyrical',
        lang: 'en',
        text: quoted('A new moon gives no light, so the two voices find each other by singing.'),
      },
    },
    slots: {
      'slot/mid': {
        kind: 'mid-roll',
        time: point(FORM.interlude + 2 * BEATS_PER_BAR),
        max: '15s',
        'fill-policy': 'optional',
      },
    },
    events: { ...events(), ...lighting() },
  };
}

function events(): Block {
  const pulse = 'haptic::pulse(80ms)';
  return {
    'event/first-light': cue('@segment/intro-one', 'lights::colour(#5b2a86)', 'lights::dim(0.3)'),
    'event/sunrise': cue('@segment/verse-one', 'lights::fade(#ff7a59, 2s)', 'lights::dim(0.5)'),
    'event/rivers': cue('@verse/one/line/two', 'lights::fade(#2ec4b6, 2s)'),
    'event/windows': cue('@verse/one/line/three', 'lights::fade(#ff9f43, 2s)', 'lights::dim(0.7)'),
    'event/swallows': cue('@verse/one/line/four', 'lights::fade(#ff5d8f, 2s)'),
    'event/noon': cue(
      '@segment/chorus-one',
      'lights::colour(#ffc233)',
      'lights::dim(1)',
      pulse,
      'iot::gpio(13, HIGH)',
    ),
    'event/gold': cue('@chorus/one/line/three/word/five', 'lights::colour(#ffaa00)', pulse),
    'event/blue': cue('@chorus/one/line/three/word/seven', 'lights::colour(#2f80ff)', pulse),
    'event/warm-wind': cue('@chorus/one/line/four', 'lights::fade(#ff7a59, 2s)'),
    'event/noon-ends': { ...cue('@segment/chorus-one', 'iot::gpio(13, LOW)'), at: 'offset' },
    'event/dusk': cue('@segment/instrumental-one', 'lights::fade(#c2298a, 2s)', 'lights::dim(0.5)'),
    'event/sparkle': cue(point(FORM.reprise - 2), 'lights::strobe'),
    'event/night': cue('@segment/chorus-two', 'lights::colour(#7b4dff)', 'lights::dim(0.9)', pulse),
    'event/hills': cue('@chorus/two/line/three', 'lights::fade(#2f80ff, 2s)'),
    'event/together': cue('@chorus/two/line/four', 'lights::fade(#ff5d8f, 2s)', pulse),
    'event/goodnight': cue(
      '@segment/outro-one',
      'display::credits',
      'lights::fade(#2a1a6e, 2s)',
      'lights::dim(0.3)',
    ),
  };
}

function french({ path, lines }: Section): Block[] {
  return lines.map((line, index) => ({
    source: `@${path}/${label('line', index)}`,
    text: quoted(line.french),
  }));
}

function segment(kind: string, from: number, to: number, energy: number): Block {
  return { kind, time: between(from, to), energy: String(energy) };
}

function between(from: number, to: number): string {
  return interval({ start: beatsToMs(from), end: beatsToMs(to) });
}
