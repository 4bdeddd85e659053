// The same invented, word-timed song in the three forms that the lyric players take.
import { seeded } from './corpus.js';

interface Word {
  word: string;
  startTime: number;
  endTime: number;
}

const WORDS =
  'paper lanterns drift over the quiet harbour while silver rivers carry us home again'.split(' ');
export const FIRST_WORD = 'Daybreak';

/** Lines of six words and 3.2 s, sung by two voices in turn. Each ends in a held note. */
function linesOf(count: number): Word[][] {
  const random = seeded(3);
  return Array.from({ length: count }, (_, line) =>
    Array.from({ length: 6 }, (_, i) => {
      const startTime = 500 + 3200 * line + 360 * i;
      const word = line + i === 0 ? FIRST_WORD : WORDS[Math.floor(random() * WORDS.length)]!;
      return { word, startTime, endTime: startTime + (i === 5 ? 1200 : 360) };
    }),
  );
}

export function lyricsCorpus(count: number): { aura: string; json: string; ttml: string } {
  const lines = linesOf(count).map((words, i) => ({
    words,
    startTime: words[0]!.startTime,
    endTime: words.at(-1)!.endTime,
    isDuet: i % 2 === 1,
  }));
  const aura = lines.map(
    ({ words, isDuet }, i) =>
      `line/${i}::\n  speaker -> ${isDuet ? 'Low' : 'High'}\n` +
      words
        .map(
          ({ word, startTime, endTime }, n) =>
            `  word/${n}::\n    text -> ${word}\n    time -> ${startTime}ms~${endTime}ms\n`,
        )
        .join(''),
  );
  const times = ({ startTime, endTime }: Omit<Word, 'word'>): string =>
    `begin="${(startTime / 1000).toFixed(3)}" end="${(endTime / 1000).toFixed(3)}"`;
  const paragraphs = lines.map(
    (line) =>
      `<p ${times(line)} ttm:agent="v${line.isDuet ? 2 : 1}">${line.words.map((word) => `<span ${times(word)}>${word.word}</span>`).join(' ')}</p>`,
  );
  const spaced = (words: Word[]): Word[] =>
    words.map((word, i) => ({ ...word, word: word.word + (i < 5 ? ' ' : '') }));
  return {
    aura: `manifest::\n  cover -> song/cover.svg\n${aura.join('')}`,
    json: JSON.stringify(
      lines.map((line) => ({
        ...line,
        words: spaced(line.words),
        translatedLyric: '',
        romanLyric: '',
        isBG: false,
      })),
    ),
    ttml: `<tt xmlns="http://www.w3.org/ns/ttml" xmlns:ttm="http://www.w3.org/ns/ttml#metadata" xmlns:itunes="http://music.apple.com/lyric-ttml-internal" itunes:timing="Word">
      <head><metadata><ttm:agent type="person" xml:id="v1"/><ttm:agent type="person" xml:id="v2"/></metadata></head>
      <body><div>${paragraphs.join('')}</div></body></tt>`,
  };
}
