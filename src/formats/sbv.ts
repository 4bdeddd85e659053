// Reads YouTube's SBV, and SubViewer 2, from which it comes.
import type { Report, SourceText } from '../document/report.js';
import { tidy } from './cues/composer.js';
import { referenceDecoder } from './cues/references.js';
import { clockTime, rowsOf, type Sheet } from './cues/sheet.js';
import { mergeRepeats } from './repeats/index.js';

const TIME = String.raw`(\d{1,6}):(\d{1,2}):(\d{1,2})(?:\.(\d{1,6}))?`;
export const TIMING = new RegExp(`^${TIME} *, *${TIME}$`);
/** A line that was meant to be one. */
const BROKEN =
  /^\w{1,6}:\w{1,3}:[\w.]{1,12}, ?\w{1,6}:\S{1,20}$|^[\d:]{7,12}\.\d{3}\D{1,6}[\d:]{7,12}\.\d{3}$/;

export async function read(source: SourceText, report: Report): Promise<Sheet> {
  const decode = await referenceDecoder(source.text);
  const blocks: { times?: string[]; offset: number; rows: string[] }[] = [];
  for (const [written, offset] of rowsOf(source.text)) {
    const row = written.trim();
    const times = TIMING.exec(row)?.slice(1);
    if (times || BROKEN.test(row)) blocks.push({ times, offset, rows: [] });
    else blocks.at(-1)?.rows.push(row);
  }
  const cues = blocks.flatMap(({ times, offset, rows }) => {
    if (!times) {
      report.warn(
        { source, offset },
        'bad-cue',
        "This cue's times cannot be read, and it is skipped.",
        'Write them as 0:00:01.000,0:00:02.500.',
      );
      return [];
    }
    const text = tidy(
      rows
        .join('\n')
        .replace(/\[br\]/gi, '\n')
        .replace(/&#?\w{1,32};/g, (reference) => decode(reference)),
    );
    const start = clockTime(...times.slice(0, 4));
    const end = clockTime(...times.slice(4));
    return { text, offset, start, end };
  });
  return { meta: { kind: 'video::movie' }, cues: mergeRepeats(cues) };
}
