// A small, warm hall: an eight-line feedback delay network.
import { lowPass, msToSamples, RATE, type Filter, type Stereo } from './signal.js';

/** In samples, and prime so that the echoes never line up. */
const DELAYS = [1319, 1601, 1889, 2203, 2539, 2879, 3259, 3671];
const DIFFUSERS = [149, 379, 557];
const DECAY_SECONDS = 1.6;
const PREDELAY_MS = 22;

/** Returns the hall's answer to a sound, without the sound itself. */
export function reverberate([left, right]: Stereo): Stereo {
  const wet: Stereo = [new Float32Array(left.length), new Float32Array(left.length)];
  const diffusers = DIFFUSERS.map(allPass);
  const rumble = lowPass(220);
  const lines = DELAYS.map((length) => ({
    buffer: new Float32Array(length),
    damp: lowPass(5000),
    gain: 10 ** ((-3 * length) / (RATE * DECAY_SECONDS)),
    echo: 0,
  }));
  const predelay = msToSamples(PREDELAY_MS);
  for (let i = predelay; i < left.length; i++) {
    const mono = (left[i - predelay]! + right[i - predelay]!) / 2;
    const input = diffusers.reduce((sample, diffuse) => diffuse(sample), mono - rumble(mono));
    let total = 0;
    for (const line of lines) {
      line.echo = line.gain * line.damp(line.buffer[i % line.buffer.length]!);
      total += line.echo;
    }
    // A Householder reflection feeds every line into every other and adds no energy.
    lines.forEach(({ buffer, echo }, n) => {
      buffer[i % buffer.length] = (n & 2 ? input : -input) + echo - (2 * total) / lines.length;
      wet[n % 2]![i]! += echo / 2;
    });
  }
  return wet;
}

function allPass(length: number): Filter {
  const buffer = new Float32Array(length);
  let index = 0;
  return (sample) => {
    const delayed = buffer[index]!;
    const fed = sample + 0.6 * delayed;
    buffer[index] = fed;
    index = (index + 1) % length;
    return delayed - 0.6 * fed;
  };
}
