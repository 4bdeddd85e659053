// The demo song's first verse with new words in Japanese and in Arabic, sung by the same voices.
import { interval, numbered, print, quoted, type Block } from '../song/aura-text.js';
import { playBacking } from '../song/backing.js';
import { mixDown, recordVocals } from '../song/mix.js';
import { beatsToMs } from '../song/notation.js';
import { FORM, SECTIONS } from '../song/score.js';
import { ease, msToSamples, type Stereo } from '../song/signal.js';
import { timeLine, type Line } from '../song/timing.js';

export interface Verse {
  name: string;
  lang: string;
  /** What stands between words. */
  space: string;
  /** As written, with `=` before a reading; as sung, a syllable to a note; and in English. */
  lines: [written: string, sung: string, english: string][];
}

export const VERSES: Record<string, Verse> = {
  japanese: {
    name: '朝の光',
    lang: 'ja',
    space: '',
    lines: [
      ['朝=あさ の 光=ひかり が', 'a-sa no hi-ka-ri ga', 'The light of morning'],
      ['山=やま を 照=て らして', 'ya-ma o te ra-shi-te', 'shines on the hills'],
      ['窓=まど を 開=あ ければ', 'ma-do o a ke-re-ba', 'Open the window'],
      ['燕=つばめ が 歌=うた う', 'tsu-ba-me ga u-ta u', 'and the swallows are singing'],
    ],
  },
  arabic: {
    name: 'نور الصبح',
    lang: 'ar',
    space: ' ',
    lines: [
      ['نور الصبح على الدار', 'nu-rus sub-hi a-lad dar', 'Morning light on the house'],
      ['والنهر يمشي وحده', 'wan-nah-ru yam-shi wah-dah', 'and the river walks alone'],
      ['افتح شباك القلب', 'if-tah shub-ba-kal kal-bi', 'Open the window of the heart'],
      ['طير يغني لنا', 'tay-run yu-gan-ni la-na', 'A bird is singing to us'],
    ],
  },
};

/** The letters that are not their own phoneme. The voices have no Arabic emphatics or gutturals. */
const SOUNDS: Record<string, string> = { a: 'ɑ', e: 'ɛ', o: 'ɔ', g: 'ɡ', r: 'ɾ', y: 'j', sh: 'ʃ' };
const FADE_MS = 2000;

function lexiconOf(sung: string): Record<string, string> {
  const sounds = (syllable: string): string =>
    syllable
      .match(/sh|./g)!
      .map((letter) => SOUNDS[letter] ?? letter)
      .join(' ');
  return Object.fromEntries(
    sung
      .split(' ')
      .map((word) => [word.replaceAll('-', ''), word.split('-').map(sounds).join(' . ')]),
  );
}

function lineBlock(line: Line, written: string, space: string): Block {
  const words = written.split(' ').map((word) => word.split('='));
  return {
    text: quoted(words.map(([text]) => text).join(space)),
    time: interval(line),
    words: numbered(
      'word',
      words.map(([text, ruby], i) => ({
        text: quoted(text!),
        ruby,
        time: interval(line.words[i]!),
      })),
    ),
  };
}

export function singVerse({ name, lang, space, lines }: Verse): { sound: Stereo; aura: string } {
  const timed = lines.map(([, lyric], i) =>
    timeLine({ ...SECTIONS[0]!.lines[i]!, lyric }, lexiconOf(lyric)),
  );
  const length = msToSamples(beatsToMs(FORM.chorus) + FADE_MS);
  const cut = (channel: Float32Array): Float32Array =>
    channel.slice(0, length).map((sample, i) => sample * ease((length - i) / msToSamples(FADE_MS)));
  const [left, right] = mixDown(recordVocals(timed), playBacking());
  const english = lines.map(([, , text]) => ({ text: quoted(text) }));
  const aura = print({
    schema: { kind: 'audio::music', lang },
    manifest: { name: quoted(name), creator: '"Synthetic voices"' },
    'verse/one': {
      lines: numbered(
        'line',
        timed.map((line, i) => lineBlock(line, lines[i]![0], space)),
      ),
    },
    support: { translations: { en: numbered('line', english) } },
  });
  return { sound: [cut(left), cut(right)], aura };
}
