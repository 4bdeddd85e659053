// A recording with one sound at a known time, and a way to find that time again.
import { wavFile } from './wav-file.js';

const RATE = 48_000;

/** Silence, with a burst of tone that begins at 1 s. */
export function burst(seconds = 2) {
  const samples = new Float32Array(seconds * RATE);
  for (let i = 0; i < 4800; i++) samples[RATE + i] = 0.8 * Math.sin(i / 4);
  return wavFile({ sampleRate: RATE, channels: [samples] });
}

export async function onsetOf(audio) {
  let seconds = 0;
  for await (const { sampleRate, channels } of audio) {
    const at = channels[0].findIndex((sample) => sample > 0.3);
    if (at >= 0) return seconds + at / sampleRate;
    seconds += channels[0].length / sampleRate;
  }
  return undefined;
}
