// Gives every phoneme its span in whole milliseconds: the one source of both sound and timeline.
import { LEXICON } from './lexicon.js';
import { beatsToMs, hertz, readSteps } from './notation.js';
import { PHONES, type Phone } from './phones.js';
import type { ScoreLine, ScoreSection } from './score.js';

export interface Span {
  start: number;
  end: number;
}

export interface Phoneme extends Span {
  text: string;
  phone: Phone;
  hz: number;
}

export interface Syllable extends Span {
  text: string;
  phonemes: Phoneme[];
}

export interface Word extends Span {
  text: string;
  syllables: Syllable[];
}

export interface Line extends Span, ScoreLine {
  text: string;
  words: Word[];
}

export interface Section {
  path: string;
  lines: Line[];
}

/** On a short note the consonants hurry, so that the vowel keeps the rest of it. */
const MAX_CONSONANT_SHARE = 0.5;

export function timeSection({ path, lines }: ScoreSection): Section {
  return { path, lines: lines.map((line) => timeLine(line)) };
}

export function phonemesOf(words: Word[]): Phoneme[] {
  return words.flatMap((word) => word.syllables).flatMap((syllable) => syllable.phonemes);
}

export function timeLine(line: ScoreLine, lexicon = LEXICON): Line {
  const words = line.lyric.split(' ').map((word) => pronounce(word, lexicon));
  placeOnNotes(words, line);
  for (const word of words) {
    for (const syllable of word.syllables) Object.assign(syllable, spanOf(syllable.phonemes));
    Object.assign(word, spanOf(word.syllables));
  }
  return { ...line, ...spanOf(words), text: line.lyric.replaceAll('-', ''), words };
}

/** Divides a written word into syllables and phonemes, not yet timed. */
function pronounce(written: string, lexicon: typeof LEXICON): Word {
  const spellings = written.replace(/[^\p{L}-]/gu, '').split('-');
  const text = spellings.join('');
  const sounds = lexicon[text.toLowerCase()]?.split(' . ');
  if (sounds?.length !== spellings.length) {
    throw new Error(`The lexicon has no "${text}" of ${spellings.length} syllable(s).`);
  }
  const untimed = { start: 0, end: 0 };
  const syllables = sounds.map((sound, index) => ({
    ...untimed,
    text: spellings[index]!,
    phonemes: sound.split(' ').map((symbol) => {
      const phone = PHONES[symbol];
      if (!phone) throw new Error(`The voices cannot sing /${symbol}/ in "${text}".`);
      return { ...untimed, text: symbol, phone, hz: 0 };
    }),
  }));
  return { ...untimed, text, syllables };
}

/** As singers do, puts each vowel on its beat and takes the consonants from the note before. */
function placeOnNotes(words: Word[], line: ScoreLine): void {
  const notes = readSteps(line.tune, line.beat);
  const syllables = words.flatMap((word) => word.syllables);
  const phonemes = phonemesOf(words);
  const vowels = phonemes.flatMap(({ phone }, index) => (phone.manner === 'vowel' ? [index] : []));
  if (notes.length !== syllables.length || notes.length !== vowels.length) {
    throw new Error(`"${line.lyric}" needs one note and one vowel to each syllable.`);
  }

  placeBefore(phonemes.slice(0, vowels[0]), beatsToMs(line.beat), Infinity);
  notes.forEach(({ name, beat, beats }, index) => {
    const vowel = phonemes[vowels[index]!]!;
    const consonants = phonemes.slice(vowels[index]! + 1, vowels[index + 1]);
    const room = beatsToMs(beats) * MAX_CONSONANT_SHARE;
    vowel.start = beatsToMs(beat);
    vowel.end = placeBefore(consonants, beatsToMs(beat + beats), room);
    for (const phoneme of syllables[index]!.phonemes) phoneme.hz = hertz(name);
  });
}

/** Packs consonants up against `deadline`, and returns where the first begins. */
function placeBefore(consonants: Phoneme[], deadline: number, room: number): number {
  const wanted = consonants.reduce((sum, { phone }) => sum + phone.ms, 0);
  const squeeze = Math.min(1, room / wanted);
  let cursor = deadline;
  for (const consonant of consonants.toReversed()) {
    consonant.end = cursor;
    cursor -= Math.round(consonant.phone.ms * squeeze);
    consonant.start = cursor;
  }
  return cursor;
}

function spanOf(parts: Span[]): Span {
  return { start: parts[0]!.start, end: parts.at(-1)!.end };
}
