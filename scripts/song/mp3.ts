// Encodes the mix as an MP3 with ffmpeg.
import { spawnSync } from 'node:child_process';
import { RATE, type Stereo } from './signal.js';

export function requireEncoder(): void {
  const { error, stdout } = spawnSync('ffmpeg', ['-encoders'], { encoding: 'utf8' });
  if (error) throw new Error('Making the song needs ffmpeg. Install it and put it on the PATH.');
  if (!stdout.includes('libmp3lame')) {
    throw new Error('This ffmpeg cannot write MP3. Install one built with libmp3lame.');
  }
}

/**
 * A constant bit rate keeps seeking exact. Given a file rather than a pipe, ffmpeg also records
 * the encoder's delay in the header, so decoders drop it and the sound stays on the timeline.
 */
export function writeMp3(path: string, [left, right]: Stereo): void {
  const input = Buffer.alloc(left.length * 8);
  left.forEach((sample, i) => {
    input.writeFloatLE(sample, i * 8);
    input.writeFloatLE(right[i]!, i * 8 + 4);
  });
  const source = ['-f', 'f32le', '-ar', String(RATE), '-ac', '2', '-i', 'pipe:0'];
  const target = ['-c:a', 'libmp3lame', '-b:a', '128k', '-bitexact', '-y', path];
  const { status, stderr } = spawnSync('ffmpeg', ['-v', 'error', ...source, ...target], { input });
  if (status !== 0) throw new Error(`ffmpeg could not write ${path}: ${String(stderr).trim()}`);
}
