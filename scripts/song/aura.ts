// Writes the timed song as one self-contained AURA document.
import { interval, moment, numbered, print, quoted, type Block } from './aura-text.js';
import { beatsToMs } from './notation.js';
import { FORM, TITLE, type Singer } from './score.js';
import { support } from './support.js';
import type { Line, Section, Span, Syllable, Word } from './timing.js';

const PERSON_IDS: Record<Singer, string> = { high: 'phigh01', low: 'plow001' };
const BOTH_VOICES = `@people/[${PERSON_IDS.high}, ${PERSON_IDS.low}]`;
const NOTICE = '## Written by `npm run song`. To change the song, edit scripts/song/score.ts.';

export function writeAura(sections: Section[]): string {
  const document: Block = {
    schema: { kind: 'audio::music', lang: 'en' },
    manifest: {
      name: quoted(TITLE),
      creator: BOTH_VOICES,
      duration: moment(beatsToMs(FORM.end)),
      genre: 'Pop',
      url: 'song.mp3',
      cover: '@art/cover',
    },
    arts: { cover: { url: 'cover.svg' } },
    genres: { pop: { name: quoted('Pop') } },
    people: {
      [PERSON_IDS.high]: { name: quoted('High synthetic voice'), screen: quoted('High') },
      [PERSON_IDS.low]: { name: quoted('Low synthetic voice'), screen: quoted('Low') },
    },
    credits: {
      vocals: BOTH_VOICES,
      writer: quoted('The aura-player project'),
      producer: quoted('The aura-player project'),
    },
    ...Object.fromEntries(
      sections.map(({ path, lines }) => [path, { lines: numbered('line', lines.map(lineBlock)) }]),
    ),
    support: support(sections),
  };
  return `${NOTICE}\n\n${print(document)}`;
}

function lineBlock(line: Line): Block {
  return {
    ...timedText(line),
    speaker: `@person/${PERSON_IDS[line.singer]}`,
    role: line.background ? 'background' : undefined,
    words: numbered('word', line.words.map(wordBlock)),
  };
}

function wordBlock(word: Word): Block {
  if (word.syllables.length === 1) return syllableBlock(word.syllables[0]!);
  return { ...timedText(word), syllables: numbered('syllable', word.syllables.map(syllableBlock)) };
}

function syllableBlock(syllable: Syllable): Block {
  return {
    ...timedText(syllable),
    phonemes: numbered('phoneme', syllable.phonemes.map(timedText)),
  };
}

function timedText(node: Span & { text: string }): Block {
  return { text: quoted(node.text), time: interval(node) };
}
