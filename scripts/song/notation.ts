// Reads the score's shorthand into beats, milliseconds and frequencies.
import { BPM } from './score.js';

export interface Step {
  name: string;
  beat: number;
  beats: number;
}

const SCALE = ['C', 'C#', 'D', 'D#', 'E', 'F', 'F#', 'G', 'G#', 'A', 'A#', 'B'];

export function beatsToMs(beats: number): number {
  return Math.round((beats * 60_000) / BPM);
}

/** The equal-tempered frequency of a note such as `F#4`. */
export function hertz(note: string): number {
  const degree = SCALE.indexOf(note.slice(0, -1));
  const octave = Number(note.slice(-1));
  if (degree < 0 || Number.isNaN(octave)) throw new Error(`"${note}" is not a note.`);
  return 440 * 2 ** (octave - 4 + (degree - SCALE.indexOf('A')) / 12);
}

/** Lays `name:beats` items end to end from a first beat. */
export function readSteps(shorthand: string, firstBeat: number): Step[] {
  let beat = firstBeat;
  return shorthand.split(' ').map((item) => {
    const [name = '', length] = item.split(':');
    const beats = Number(length);
    if (!(beats > 0)) throw new Error(`"${item}" needs a length in beats, as in G4:1.5.`);
    const step = { name, beat, beats };
    beat += beats;
    return step;
  });
}
