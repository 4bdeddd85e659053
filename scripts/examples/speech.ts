// Speaks a script with eSpeak NG, one line at a time, so that the times are true by construction.
import { execFileSync } from 'node:child_process';
import { place, RATE, silence, type Stereo } from '../song/signal.js';
import type { Span } from '../song/timing.js';

export interface Utterance {
  voice: string;
  text: string;
  /** The pause before it, in milliseconds. */
  after: number;
}

function say({ voice, text }: Utterance): Float32Array {
  const input = execFileSync('espeak-ng', ['-v', voice, '-s', '160', '-z', '--stdout', text]);
  const raw = ['-f', 'f32le', '-ar', String(RATE), 'pipe:1'];
  const bytes = execFileSync('ffmpeg', ['-v', 'error', '-i', 'pipe:0', ...raw], {
    input,
    maxBuffer: Infinity,
  });
  return new Float32Array(new Uint8Array(bytes).buffer);
}

export function speak<T extends Utterance>(
  script: T[],
  tailMs: number,
): { sound: Stereo; lines: (T & Span)[] } {
  let clock = 0;
  const takes = script.map((line) => {
    const samples = say(line);
    const start = clock + line.after;
    clock = start + Math.round((samples.length * 1000) / RATE);
    return { samples, line: { ...line, start, end: clock } };
  });
  const sound = silence(clock + tailMs);
  for (const { samples, line } of takes) place(sound, samples, line.start, 1);
  return { sound, lines: takes.map(({ line }) => line) };
}
