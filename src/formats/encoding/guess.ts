// Guesses a legacy encoding by how much each reading of the bytes looks like a language. Most byte
// strings are valid in several encodings, and a lyric may have only a dozen letters to go by.
import { decodeAs } from './decoders.js';

/** How plausible a character is, given the one on each side. Zero says nothing either way. */
type Judge = (character: string, before: string, after: string) => number;

const SAMPLE_BYTES = 30_000;
const LATIN = /[a-z]/i;
const PUNCTUATION = /[‘’“”„…–—«»¿¡°€£§©®™•·№♪\u00a0]/;
const WIDE_PUNCTUATION = /[\u3000-\u3011〜！（），：；？～・ー]/;
const KANA = /[ぁ-んァ-ヶ]/;

const SIMPLIFIED =
  '的一是不了我你他她在有人这个们来到说要就去好会没看想那爱心天时么为都也里上下大小中着过还对吗呢吧啊知道能可以什生把给让得和风花雨夜光梦走谁再见歌起多样家年点后开回情今很真话只无间明白';
const TRADITIONAL = '這個們來說會沒愛時麼為裡著過還對嗎給讓風夢誰見樣點後開話無間妳';
const HANGUL =
  '이다는가하고지에을의나그어은를아도리기로사서해요내한게니라만면자시있수네마보거너우까들안무주대일없말오랑여야것했데제세람날난잘좋정할같과했습니까';

/** The characters of a double-byte encoding's first level, which are those in everyday use. */
function everyday(
  encoding: string,
  [first, last]: [number, number],
  lowestTrail: number,
): Set<string> {
  const bytes = [];
  for (let lead = first; lead <= last; lead++) {
    for (let trail = lowestTrail; trail < 0xff; trail++) bytes.push(lead, trail, 0x20);
  }
  return new Set(decodeAs(new Uint8Array(bytes), encoding).match(/[\p{sc=Han}\p{sc=Hang}]/gu));
}

function wide(common: Set<string>, frequent: string, kana: number): Judge {
  return (character, before, after) => {
    if (WIDE_PUNCTUATION.test(character) || PUNCTUATION.test(character)) return 1.5;
    const score = frequent.includes(character)
      ? 3
      : KANA.test(character)
        ? kana
        : common.has(character)
          ? 1.2
          : -1;
    // An accented letter and the next one, read as a pair, leave this in the middle of a word.
    return /[a-z]/.test(before) || /[a-z]/.test(after) ? score - 2.5 : score;
  };
}

const breaksCase = (character: string, before: string): boolean =>
  /\p{Lu}/u.test(character) && /\p{Ll}/u.test(before);

const western: Judge = (character, before, after) => {
  const crowded = before > '\x7f' && after > '\x7f';
  if (PUNCTUATION.test(character)) return crowded ? -1 : 1.6;
  if (!/[À-ÖØ-öø-ÿŒœŠšŽž]/.test(character) || breaksCase(character, before) || crowded) return -1;
  if (LATIN.test(before) || LATIN.test(after)) return /\p{Ll}/u.test(character) ? 2 : 1.3;
  return before > '\x7f' || after > '\x7f' ? 0 : 1.7;
};

const cyrillic: Judge = (character, before, after) => {
  if (PUNCTUATION.test(character)) return before > '\x7f' && after > '\x7f' ? -1 : 1.5;
  if (!/[а-яёіїєґў]/i.test(character) || breaksCase(character, before)) return -2;
  if (/[a-z]/.test(before) || LATIN.test(after)) return -2;
  const alone = before <= '\x7f' && after <= '\x7f';
  return alone
    ? 1
    : /[оеаинтсрвлкмдпу]/.test(character)
      ? 2.2
      : /[а-яёіїє]|[ОЕАИНТ]/.test(character)
        ? 1.6
        : 1.1;
};

/** Of two that do equally well, the earlier wins. */
const JUDGES: Record<string, () => Judge> = {
  // Valid sequences are seldom chance, so a few bad bytes among many do not rule this out.
  'utf-8': () => () => 4,
  'windows-1252': () => western,
  'windows-1251': () => cyrillic,
  gbk: () => wide(everyday('gbk', [0xb0, 0xd7], 0xa1), SIMPLIFIED, 1.4),
  big5: () => wide(everyday('big5', [0xa4, 0xc6], 0x40), SIMPLIFIED + TRADITIONAL, 0),
  shift_jis: () => wide(everyday('shift_jis', [0x88, 0x98], 0x40), '', 2.8),
  'euc-kr': () => wide(everyday('euc-kr', [0xb0, 0xc8], 0xa1), HANGUL, 0),
};

export function guessEncoding(bytes: Uint8Array): string {
  const from = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 1);
  const sample = bytes.subarray(from, from + SAMPLE_BYTES);
  const scores = Object.entries(JUDGES).map(([encoding, makeJudge]) => {
    const [text, judge] = [decodeAs(sample, encoding), makeJudge()];
    let [sum, count] = [0, 0];
    for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu)) {
      const broken = /[\ufffd\p{Cc}\p{Co}]/u.test(character);
      sum += broken ? -5 : judge(character, text[index - 1] ?? ' ', text[index + 1] ?? ' ');
      count++;
    }
    return { encoding, score: sum / count };
  });
  return scores.reduce((best, each) => (each.score > best.score ? each : best)).encoding;
}
