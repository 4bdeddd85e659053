// Reads WebVTT's blocks as its specification does, and accepts a few common slips besides.
import type { Fields } from '../../document/model.js';
import type { Report, SourceText } from '../../document/report.js';
import { referenceDecoder } from '../cues/references.js';
import { present, rowsOf, type Cue, type Sheet } from '../cues/sheet.js';
import { mergeRepeats } from '../repeats/index.js';
import { cueText, readTime, TIME } from './cue-text.js';
import { placementOf, regionOf } from './settings.js';

const TIMING = new RegExp(
  String.raw`^[ \t\f]*(${TIME})[ \t\f]*-->[ \t\f]*(${TIME})(?!\d)(.*)$`,
  's',
);

/** A block that is meant to have no times. A second header comes of joining a stream's segments. */
const NOT_A_CUE = /^\s*(?:(?:NOTE|STYLE|REGION|WEBVTT)\b|$)/i;
const HINT = 'Write them as 00:00:01.000 --> 00:00:02.500.';

/** Microsoft Teams pads no part of a time, so its `0:1:6.40` is 66 s and 40 ms. */
const TEAMS = /^\d:\d:\d\d?\.\d{1,3} --> \d:\d\d?:\d\d?\.\d{1,3}$/m;
const LOOSE_TIME = /(?<![\w:.,])(?:(\d{1,4}):)?(\d\d?):(\d\d?)(?:[.,](\d{1,3}))?(?![\d:.,])/g;

/** The specification skips a cue with a short time. A file that has only such times is read anyway. */
export function timeMender(file: string): (timing: string) => string {
  const isTeams = TEAMS.test(file);
  if (!isTeams && new RegExp(TIMING.source, 'm').test(file)) return (timing) => timing;
  return (timing) =>
    timing.replace(
      LOOSE_TIME,
      (_, hours = '0', minutes: string, seconds: string, fraction = '') => {
        const milliseconds = isTeams ? fraction.padStart(3, '0') : fraction.padEnd(3, '0');
        return `${hours}:${minutes.padStart(2, '0')}:${seconds.padStart(2, '0')}.${milliseconds}`;
      },
    );
}

export async function read(source: SourceText, report: Report): Promise<Sheet> {
  const decode = await referenceDecoder(source.text);
  const rows = [...rowsOf(source.text.replaceAll('\0', '\ufffd'))];
  const signature = rows.findIndex(([row]) => /^[ \t\ufeff]*WEBVTT/i.test(row));
  const meta: Fields = { kind: 'video::movie' };
  const regions = new Map<string, Fields>();
  const cues: Cue[] = [];
  const mended = timeMender(source.text);
  Object.assign(
    meta,
    present({
      name: /WEBVTT[ \t]+-?(.*)/i
        .exec(rows[signature]![0])?.[1]!
        .replace(/^(.*-->.*|file)$/is, '')
        .trim(),
    }),
  );

  for (let i = signature + 1, inHeader = true; i < rows.length; inHeader = false) {
    // A block ends at an empty line, or before a timing line that cannot be its own.
    const block: string[] = [];
    const [, blockOffset] = rows[i]!;
    let timing: (typeof rows)[number] | undefined;
    for (; i < rows.length && rows[i]![0] !== ''; i++) {
      const [row] = rows[i]!;
      if (!row.includes('-->')) block.push(row);
      else if (timing || inHeader || block.length > 1) break;
      else {
        timing = rows[i];
        block.length = 0;
      }
    }
    // Where the line between two cues holds a space, the next one's identifier is not text.
    if (timing && rows[i]?.[0] && block.length > 2 && block.at(-2)!.trim() === '') block.pop();
    if (rows[i]?.[0] === '') i++;

    if (inHeader)
      Object.assign(meta, present({ lang: /^Language: *(\S+)/im.exec(block.join('\n'))?.[1] }));
    else if (!timing && block[0]?.trim() === 'REGION')
      regions.set(...regionOf(block.slice(1).join(' ')));
    else if (!timing && !NOT_A_CUE.test(block.join('\n')))
      report.warn(
        { source, offset: blockOffset },
        'bad-cue',
        'This text has no times, and it is skipped.',
        HINT,
      );
    if (!timing) continue;
    const [row, offset] = timing;
    const [, from = '', to = '', settings = ''] = TIMING.exec(mended(row)) ?? [];
    const start = readTime(from);
    const end = readTime(to);
    if (isNaN(start + end)) {
      if (!row.startsWith('NOTE'))
        report.warn(
          { source, offset },
          'bad-cue',
          "This cue's times cannot be read, and it is skipped.",
          HINT,
        );
      continue;
    }
    const fields = placementOf(settings, regions);
    for (const voice of cueText(block.join('\n'), start, end, decode))
      cues.push({ ...voice, offset, start, end, fields });
  }
  return { meta, cues: mergeRepeats(cues) };
}
