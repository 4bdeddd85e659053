// Reads the JSON of Whisper, WhisperX, whisper.cpp and their relatives.
import { excerpt, type Report, type SourceText } from '../document/report.js';
import { joinWords } from '../document/spelling.js';
import { tidy } from './cues/composer.js';
import { locateWords, type Word } from './cues/locating.js';
import { present, type Cue, type Sheet } from './cues/sheet.js';

type Json = Record<string, unknown>;

const objectOf = (value: unknown): Json =>
  typeof value === 'object' && value !== null ? (value as Json) : {};
const listOf = (value: unknown): Json[] => (Array.isArray(value) ? value.map(objectOf) : []);
const stringOf = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

function timesOf({ start, end, timestamp, offsets }: Json): Pick<Word, 'start' | 'end'> {
  const { from, to } = objectOf(offsets);
  const [first, last] = Array.isArray(timestamp) ? timestamp : [start, end];
  const read = (value: unknown, unit: number): number | undefined => {
    const time = typeof value === 'string' ? parseFloat(value) : value;
    return typeof time === 'number' && !isNaN(time) ? Math.round(time * unit + 1e-6) : undefined;
  };
  return { start: read(from, 1) ?? read(first, 1000), end: read(to, 1) ?? read(last, 1000) };
}

function wordsOf(list: unknown): Word[] {
  return listOf(list).flatMap((word) => {
    const text = stringOf(word.word ?? word.text);
    // whisper.cpp lists its control tokens too.
    return text === undefined || /^\[_\w+\]$/.test(text) ? [] : { text, ...timesOf(word) };
  });
}

/** The segments of a transcript, or nothing if this is some other JSON. */
export function segmentsOf(json: unknown): Json[] | undefined {
  const { segments, transcription, chunks, words } = objectOf(json);
  const list = [segments, transcription, chunks].find(Array.isArray);
  if (list) return listOf(list);
  const bare = listOf(Array.isArray(json) ? json : words);
  return bare.some((each) => timesOf(each).start !== undefined) ? bare : undefined;
}

export function readWhisper(
  json: unknown,
  segments: Json[],
  source: SourceText,
  report: Report,
): Sheet {
  const top = objectOf(json);
  // OpenAI's service lists the words apart from their segments.
  const apart = top.segments ? wordsOf(top.words) : [];
  let taken = 0;
  const cues = segments.flatMap((segment, i): Cue[] => {
    const own = timesOf(segment);
    const words = wordsOf(segment.words ?? segment.tokens);
    const next = timesOf(segments[i + 1] ?? {}).start ?? Infinity;
    while (apart[taken] && (apart[taken]!.start ?? 0) < next) words.push(apart[taken++]!);
    const text = tidy(
      stringOf(segment.text ?? segment.word)?.trim() || joinWords(words.map((word) => word.text)),
    );
    const start = own.start ?? words.find((word) => word.start !== undefined)?.start;
    const warn = (code: string, message: string): void =>
      report.warn(source.name, code, `Segment ${i + 1} ${message}.`);
    if (start === undefined) {
      if (text) warn('bad-cue', 'has no start, and is skipped');
      return [];
    }
    const pieces = locateWords(text, words, (word) =>
      warn('not-in-text', `does not hold its word "${excerpt(word)}", whose time is left out`),
    );
    return [
      {
        offset: 0,
        start,
        end: own.end ?? words.at(-1)?.end,
        text,
        pieces,
        speaker: stringOf(segment.speaker),
      },
    ];
  });
  const lang = stringOf(top.language ?? objectOf(top.result).language)
    ?.trim()
    .toLowerCase();
  return {
    meta: present({ kind: 'audio::speech', lang: lang?.match(/^[a-z]{2,3}$/)?.[0] }),
    cues,
  };
}
