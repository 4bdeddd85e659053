// Arranges the chords for piano, strings, bass, bells and drums.
import { bass, bell, brush, kick, pad, piano, shaker, swell } from './instruments.js';
import { beatsToMs, hertz, readSteps, type Step } from './notation.js';
import { BEATS_PER_BAR, BELL_TUNES, CHANGES, FORM, VOICINGS } from './score.js';
import { place, silence, type Stereo } from './signal.js';

export interface Backing {
  /** Piano, strings and bells, which take reverb well. */
  harmony: Stereo;
  /** Bass and drums, which it would muddy. */
  rhythm: Stereo;
}

interface Chord extends Step {
  root: number;
  tones: number[];
}

/** Which chord tone the piano plays on each eighth of a bar. */
const ARPEGGIO = [0, 2, 1, 3, 0, 2, 3, 1];
/** The bass's notes in a bar, as beat and length. */
const BASS_FIGURE = [
  [0, 1.4],
  [1.5, 0.4],
  [2, 1.8],
] as const;
const DETUNE = 2 ** (5 / 1200);

export function playBacking(): Backing {
  const harmony = silence(beatsToMs(FORM.end));
  const rhythm = silence(beatsToMs(FORM.end));
  for (const chord of readSteps(CHANGES, 0).map(voiceChord)) {
    playPiano(harmony, chord);
    playStrings(harmony, chord);
    if (chord.beat >= FORM.verse) playBass(rhythm, chord);
  }
  for (const note of BELL_TUNES.flatMap(({ tune, beat }) => readSteps(tune, beat))) {
    place(harmony, bell(hertz(note.name), seconds(note.beats)), beatsToMs(note.beat), 0.135, 0.15);
  }
  playDrums(rhythm);
  return { harmony, rhythm };
}

function voiceChord(step: Step): Chord {
  const [root, ...tones] = VOICINGS[step.name]?.split(' ').map(hertz) ?? [];
  if (!root) throw new Error(`The score has no voicing for the chord ${step.name}.`);
  return { ...step, root, tones };
}

function seconds(beats: number): number {
  return beatsToMs(beats) / 1000;
}

/** The whole band plays from the first chorus until the outro. */
function isFull(beat: number): boolean {
  return beat >= FORM.chorus && beat < FORM.outro;
}

function playPiano(track: Stereo, { beat, beats, tones }: Chord): void {
  const pan = (tone: number): number => -0.6 + 0.4 * tone;
  if (beat >= FORM.lastChord) {
    tones.forEach((hz, tone) => {
      place(track, piano(hz, seconds(beats)), beatsToMs(beat + tone / 12), 0.06, pan(tone));
    });
    return;
  }
  for (let eighth = 0; eighth < beats * 2; eighth++) {
    const tone = ARPEGGIO[eighth % ARPEGGIO.length]!;
    const ring = seconds(Math.min(1.8, beats - eighth / 2));
    const gain = eighth % 2 === 0 ? 0.074 : 0.055;
    place(track, piano(tones[tone]!, ring), beatsToMs(beat + eighth / 2), gain, pan(tone));
  }
}

function playStrings(track: Stereo, { beat, beats, tones }: Chord): void {
  const gain = isFull(beat) ? 0.019 : 0.011;
  for (const hz of tones) {
    place(track, pad(hz / DETUNE, seconds(beats)), beatsToMs(beat), gain, -0.8);
    place(track, pad(hz * DETUNE, seconds(beats)), beatsToMs(beat), gain, 0.8);
  }
}

function playBass(track: Stereo, { beat, beats, root }: Chord): void {
  const figure = isFull(beat) ? BASS_FIGURE : [[0, beats - 0.1] as const];
  for (const [offset, length] of figure) {
    if (offset < beats) place(track, bass(root, seconds(length)), beatsToMs(beat + offset), 0.12);
  }
}

function playDrums(track: Stereo): void {
  for (let beat = FORM.verse; beat < FORM.lastChord; beat += 0.5) {
    const ms = beatsToMs(beat);
    const inBar = beat % BEATS_PER_BAR;
    const [kicks, brushes] = isFull(beat)
      ? [
          [0, 1.5, 2],
          [1, 3],
        ]
      : [[0], [2]];
    if (kicks.includes(inBar)) place(track, kick(), ms, inBar === 1.5 ? 0.11 : 0.2);
    if (brushes.includes(inBar)) place(track, brush(ms), ms, isFull(beat) ? 0.1 : 0.07, -0.1);
    place(track, shaker(ms + 1), ms, Number.isInteger(beat) ? 0.018 : 0.03, 0.45);
  }
  for (const beat of [FORM.chorus, FORM.reprise, FORM.outro]) {
    place(track, swell(beat, seconds(2)), beatsToMs(beat - 2), 0.05, -0.35);
  }
}
