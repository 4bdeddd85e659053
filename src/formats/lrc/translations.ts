// Of LRC lines with one stamp, the first is the lyric and the rest are translations, which name no
// language. Their script tells what can be told.
import type { Cue } from '../cues/sheet.js';
import { isBacking } from '../cues/sheet.js';

const SCRIPTS: [RegExp, string][] = [
  [/[\p{sc=Hira}\p{sc=Kana}]/u, 'ja'],
  [/\p{sc=Hang}/u, 'ko'],
  [/\p{sc=Han}/u, 'zh'],
  [/\p{sc=Thai}/u, 'th'],
  [/\p{sc=Grek}/u, 'el'],
  [/\p{sc=Hebr}/u, 'he'],
];

/** A word of romaji or pinyin. Few words of a European language are spelled so. */
const ROMANISED = /^(?:[b-df-hj-np-tw-z]?[hsy]?[aeiou]{1,3}(?:ng?|[kstp](?=[kstpc]))?){1,9}$/;

function localeOf(text: string, lyrics: string): string {
  const locale = SCRIPTS.find(([script]) => script.test(text))?.[1];
  if (locale || !/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]/u.test(lyrics)) return locale ?? 'und';
  const words =
    text
      .normalize('NFD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .match(/[a-z]+/g) ?? [];
  const romanised = words.filter((word) => word.length < 16 && ROMANISED.test(word));
  return romanised.length > 0.85 * words.length ? 'und-Latn' : 'und';
}

/** `cues` are in order of start. */
export function pairTranslations(cues: Cue[]): Cue[] {
  const lines: Cue[] = [];
  const glosses: { cue: Cue; column: number; text: string }[] = [];
  let [lead, column]: [Cue | undefined, number] = [undefined, 0];
  for (const cue of cues) {
    // A line with its own singer or its own word times is sung, not a gloss.
    const sung = isBacking(cue) || cue.speaker !== undefined || (cue.pieces?.length ?? 0) > 1;
    if (cue.start !== lead?.start || sung) {
      lines.push(cue);
      if (!isBacking(cue)) [lead, column] = [cue, 0];
    } else if (cue.text !== lead.text)
      glosses.push({ cue: lead, column: column++, text: cue.text });
  }
  const sample = (texts: { text: string }[]): string =>
    texts
      .slice(0, 200)
      .map(({ text }) => text.slice(0, 500))
      .join(' ');
  const lyrics = sample(lines);
  const columns: (typeof glosses)[] = [];
  for (const gloss of glosses) (columns[gloss.column] ??= []).push(gloss);
  const taken = new Set<string>();
  columns.forEach((all, i) => {
    const guess = localeOf(sample(all), lyrics);
    const locale = taken.has(guess) ? `${guess}-x-${i + 1}` : guess;
    taken.add(locale);
    for (const { cue, text } of all) (cue.translations ??= []).push({ locale, text });
  });
  return lines;
}
