// Reads SubRip. Cues are found by their timing lines, since counters and blank lines are unreliable.
import type { Fields } from '../../document/model.js';
import type { Report, SourceText } from '../../document/report.js';
import { Composer } from '../cues/composer.js';
import { HtmlStyle } from '../cues/html-text.js';
import { fromKeypad } from '../cues/keypad.js';
import { clockTime, rowsOf, type Content, type Cue, type Sheet } from '../cues/sheet.js';
import { mergeRepeats } from '../repeats/index.js';

const TIME = String.raw`(?:(\d{1,6}):)?(\d{1,3}):(\d{1,2})(?:[,.:] ?(\d{1,6}))?`;
const ARROW = ' *[-–—]{1,3} ?> *';
export const TIMING = new RegExp(String.raw`^(?:\d+ +)?${TIME}${ARROW}${TIME}(?:\s|$)`);
/** A line that was meant to be one. */
const BROKEN =
  /^-?\d[\w:,.]{0,20}:[\w:,. ]{0,20}-+ ?>|^\S{0,20} *--> *-?\d+:|^[\d:]{7,12},\d{3}\D{1,6}[\d:]{7,12},\d{3}$/;
const MARKUP =
  /<\/?(?:i|em|b|strong|u|s|font|span|br)(?:[ \t][^<>]{0,300})?\/?>|\{(\\[^{}]{0,300}|y:[ibu])\}/gi;
const ESCAPED = new Map(
  Object.entries({
    '&amp;': '&',
    '&lt;': '<',
    '&gt;': '>',
    '&quot;': '"',
    '&nbsp;': '\xa0',
    '\\N': '\n',
    '\\h': '\xa0',
  }),
);

/** The escapes of ASS, which converters leave behind. A Windows path is matched so as to be kept. */
const ESCAPES = /\b[A-Z]:\\\S*|\\[Nh]|&\w{2,4};/g;

function contentOf(body: string): Content & { fields: Fields } {
  const composer = new Composer();
  const style = new HtmlStyle(composer);
  const add = (text: string): void =>
    composer.add(text.replace(ESCAPES, (escape) => ESCAPED.get(escape) ?? escape));
  let fields: Fields = {};
  let at = 0;
  for (const { 0: tag, 1: overrides, index } of body.matchAll(MARKUP)) {
    add(body.slice(at, index));
    at = index + tag.length;
    if (overrides === undefined) style.take(tag);
    else if (/\\i1|y:i/i.test(overrides)) composer.italic = true;
    else if (overrides.includes('\\i0')) composer.italic = false;
    const place = /\\an([1-9])/.exec(overrides ?? '');
    if (place) fields = fromKeypad(+place[1]!);
  }
  add(body.slice(at));
  return { ...composer.finish(), fields };
}

export function read(source: SourceText, report: Report): Sheet {
  const blocks: { times?: string[]; offset: number; rows: string[] }[] = [];
  for (const [written, offset] of rowsOf(source.text)) {
    const row = written.trim();
    const times = TIMING.exec(row)?.slice(1);
    const above = blocks.at(-1)?.rows;
    if (!times && !BROKEN.test(row)) {
      above?.push(row);
      continue;
    }
    // A number is a counter only above a timing line. Doubled line endings may stand between them.
    while (above && above.length > 3 && above.at(-1) === '' && above[0] === '') above.pop();
    if (above && /^\d+$/.test(above.at(-1) ?? '')) above.pop();
    if (!times)
      report.warn(
        { source, offset },
        'bad-cue',
        "This cue's times cannot be read, and it is skipped.",
        'Write them as 00:00:01,000 --> 00:00:02,500.',
      );
    blocks.push({ times, offset, rows: [] });
  }
  const cues = blocks.flatMap(({ times, offset, rows }): Cue[] =>
    times
      ? [
          {
            ...contentOf(rows.join('\n')),
            offset,
            start: clockTime(...times.slice(0, 4)),
            end: clockTime(...times.slice(4)),
          },
        ]
      : [],
  );
  return { meta: { kind: 'video::movie' }, cues: mergeRepeats(cues) };
}
