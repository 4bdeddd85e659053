// How a line's text and the texts of its words, syllables and letters relate.

/** How far past the previous part the next is looked for, which keeps long lines linear. */
const REACH = 2000;

/** Scripts that put no space between words, and their punctuation. */
export const UNSPACED =
  /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Mymr}\uff00-\uff60]/u;

/** The text of a line that has only words. */
export function joinWords(words: string[]): string {
  return words
    .map((word, i) => {
      const before = words[i - 1]?.slice(-2);
      if (before === undefined || /\s$/.test(before) || /^\s|^[,.;:!?)…]+$/.test(word)) return word;
      const touching = UNSPACED.test([...before].at(-1) ?? '') && UNSPACED.test([...word][0] ?? '');
      return touching ? word : ` ${word}`;
    })
    .join('');
}

/** Case and curly apostrophes do not tell two spellings apart. Lengths are kept. */
function fold(text: string): string {
  return text.replace(/İ/g, 'i').toLowerCase().replace(/’/g, "'");
}

/** Where `part` next stands in `text`, at or after `from`; -1 if it does not. */
export function locate(text: string, part: string, from: number): number {
  if (text.startsWith(part, from)) return from;
  if (text[from] === ' ' && text.startsWith(part, from + 1)) return from + 1;
  const ahead = fold(text.slice(from, from + part.length + REACH));
  const wanted = fold(part);
  const first = ahead.indexOf(wanted);
  // Where untimed words are skipped, "a" is the word "a" and not the middle of "and".
  const letter = /[\p{L}\p{N}]/u;
  if (first > 0 && letter.test(ahead.slice(0, first)) && !UNSPACED.test(wanted)) {
    for (let at = first; at > 0; at = ahead.indexOf(wanted, at + 1)) {
      if (!letter.test(ahead[at - 1]! + (ahead[at + wanted.length] ?? ''))) return from + at;
    }
  }
  return first < 0 ? -1 : from + first;
}
