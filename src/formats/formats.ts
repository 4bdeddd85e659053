// The table of formats: how each is told by its content, and where its reader and writer are.
import { AuraError } from '../document/error.js';
import type { Document } from '../document/model.js';
import type { Report, SourceText } from '../document/report.js';
import type { Sheet } from './cues/sheet.js';

/** A reader gives the cues that it finds, or a whole document if the format holds one. */
export type Reader = (
  source: SourceText,
  report: Report,
) => Sheet | Document | Promise<Sheet | Document>;

/** A writer gives its text in pieces, and calls `lose` with each thing that it cannot hold. */
export type Writer = (document: Document, lose: (what: string) => void) => Iterable<string>;

/** AURA has no reader here, since its files are read together, as a project. */
const SIGNS: [sign: RegExp, load?: () => Promise<{ read: Reader }>][] = [
  [/^\s*(?:\{\s*["}]|\[\s*\{)/, () => import('./json/read.js')],
  [/^[ \t\ufeff]*WEBVTT/im, () => import('./vtt/read.js')],
  [/^\s*(?:<[?!][^]{0,10000}?)?<(?:[\w.-]+:)?tt[\s>]/, () => import('./ttml/read.js')],
  [/^[ \t]*(?:File type *= *)?"ooTextFile/im, () => import('./textgrid.js')],
  [
    /^[ \t]*(?:\[(?:Script Info|V4\+? Styles|Events)\]|Dialogue: *(?:Marked=)?\d+,)/im,
    () => import('./ass/read.js'),
  ],
  [/^[ \t]*#BPM *:|^[:*FRG] +-?\d+ +\d+ +-?\d+ /im, () => import('./ultrastar.js')],
  [
    /^[ \t\ufeff]*(?:\d+ +)?-?\d+:\d+(?::\d+)?(?:[,.:]\d+)? *[-–—]{1,3} ?> *-?\d+:\d/m,
    () => import('./srt/read.js'),
  ],
  [
    /^[ \t\ufeff]*\[ *(?:\d+:\d+[\d.,:]* *\]|(?:ti|ar|al|offset) *:)/im,
    () => import('./lrc/read.js'),
  ],
  [/^[^\S\n]{0,300}(?:\$?[\p{L}\p{M}\p{N}_./-]{1,300}(?:::|[ \t!?%]{0,99}->)|>> *[@\w."])/mu],
];

/** How much of a file is looked at. */
const START = 200_000;

export type Format = 'aura' | 'lrc' | 'elrc' | 'srt' | 'vtt' | 'ttml' | 'ass' | 'json';

export const WRITERS: Record<Format, () => Promise<{ write: Writer }>> = {
  aura: () => import('../language/print.js'),
  lrc: () => import('./lrc/write.js'),
  elrc: async () => ({ write: (await import('./lrc/write.js')).writeEnhanced }),
  srt: () => import('./srt/write.js'),
  vtt: () => import('./vtt/write.js'),
  ttml: () => import('./ttml/write.js'),
  ass: () => import('./ass/write.js'),
  json: () => import('./json/write.js'),
};

export function notTimedText(name: string, why: string): AuraError {
  const formats = 'AURA, LRC, SRT, WebVTT, TTML, ASS, UltraStar, Whisper JSON and TextGrid';
  return new AuraError(
    'not-a-timeline',
    `${name} is not timed text: ${why}. The formats are ${formats}.`,
  );
}

/**
 * The reader for a text, or nothing if it is AURA. Any format may quote another, so the sign that
 * comes first decides. `mayBeAura` gives text with no sign to the compiler, whose errors say more.
 */
export async function readerOf(
  { name, text }: SourceText,
  mayBeAura: boolean,
): Promise<Reader | undefined> {
  const start = text.slice(0, START);
  const found = SIGNS.map(([sign, load]) => ({ at: start.search(sign), load })).filter(
    ({ at }) => at >= 0,
  );
  const [first] = found.sort((a, b) => a.at - b.at);
  // A sign at the very start is no chance, whatever follows it.
  const controls = start.slice(0, 2000).match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (first?.at !== 0 && controls > 2 && controls > Math.min(start.length, 2000) / 50)
    throw notTimedText(name, 'it is binary data');
  if (first || mayBeAura) return (await first?.load?.())?.read;
  throw notTimedText(
    name,
    start.trim() === '' ? 'it is empty' : 'no format with times was found in it',
  );
}
