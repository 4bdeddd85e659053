// Writes the song as most people have their lyrics: an LRC file with the start of each lead line.
import { TITLE } from './score.js';
import type { Section } from './timing.js';

/** `[mm:ss.xx]`, from milliseconds. */
function stamp(time: number): string {
  const minutes = String(Math.floor(time / 60_000)).padStart(2, '0');
  const seconds = ((time % 60_000) / 1000).toFixed(2).padStart(5, '0');
  return `[${minutes}:${seconds}]`;
}

/** A rest of this many milliseconds gets an empty line, which ends the one before it. */
const REST = 2000;

export function writeLrc(sections: Section[]): string {
  const lines = sections.flatMap((section) => section.lines).filter((line) => !line.background);
  const rows = lines.flatMap(({ start, end, text }, i) => {
    const rests = (lines[i + 1]?.start ?? Infinity) - end >= REST;
    return [stamp(start) + text, ...(rests ? [stamp(end)] : [])];
  });
  return [`[ti:${TITLE}]`, '[ar:Two synthetic voices]', ...rows, ''].join('\n');
}
