// The song as written: its words, tune, chords and form, counted in beats.

export const TITLE = 'The Day Is New';
export const BPM = 120;
export const BEATS_PER_BAR = 4;

/** The beat on which each part begins. `end` leaves the last chord time to ring out. */
export const FORM = {
  intro: 0,
  verse: 8,
  chorus: 40,
  interlude: 72,
  reprise: 84,
  outro: 108,
  lastChord: 112,
  end: 118,
} as const;

export type Singer = 'high' | 'low';

export interface ScoreLine {
  singer: Singer;
  /** The beat of the first vowel. */
  beat: number;
  /** Hyphens divide syllables, and each syllable takes one note. */
  lyric: string;
  /** Notes as `name:beats`. */
  tune: string;
  french: string;
  background?: boolean;
}

export interface ScoreSection {
  path: string;
  lines: ScoreLine[];
}

export const SECTIONS: ScoreSection[] = [
  {
    path: 'verse/one',
    lines: [
      {
        singer: 'high',
        beat: FORM.verse,
        lyric: 'Mor-ning spills on slee-py hills',
        tune: 'D4:.5 G4:1 B4:1.5 G4:1 A4:1 F#4:.5 D4:2',
        french: 'Le matin inonde les collines endormies',
      },
      {
        singer: 'low',
        beat: FORM.verse + 8,
        lyric: 'Sil-ver ri-vers wan-der by',
        tune: 'E3:.5 G3:1 B3:1.5 G3:1 A3:1 G3:.5 E3:2',
        french: 'Des rivières d’argent passent en flânant',
      },
      {
        singer: 'high',
        beat: FORM.verse + 16,
        lyric: 'O-pen ev-ery win-dow wide',
        tune: 'D4:.5 G4:1 B4:1.5 G4:1 B4:1 A4:.5 F#4:2',
        french: 'Ouvre grand toutes les fenêtres',
      },
      {
        singer: 'low',
        beat: FORM.verse + 24,
        lyric: 'Let the lit-tle swal-lows fly',
        tune: 'E3:1 G3:.5 C4:1.5 B3:1 A3:.5 G3:1 A3:2',
        french: 'Laisse voler les petites hirondelles',
      },
    ],
  },
  {
    path: 'chorus/one',
    lines: [
      {
        singer: 'high',
        beat: FORM.chorus,
        lyric: 'Sing with me, the day is new',
        tune: 'G4:1.5 A4:.5 C5:1.5 B4:.5 B4:1 A4:.5 G4:2.5',
        french: 'Chante avec moi, le jour est neuf',
      },
      {
        singer: 'low',
        beat: FORM.chorus + 2,
        lyric: '(Oh, the day is new)',
        tune: 'G3:1.5 G3:.5 D4:1 C4:.5 B3:2',
        french: '(Oh, le jour est neuf)',
        background: true,
      },
      {
        singer: 'low',
        beat: FORM.chorus + 8,
        lyric: 'All the world is gold and blue',
        tune: 'G3:1.5 A3:.5 B3:1.5 G3:.5 A3:1 G3:1 F#3:1.5',
        french: 'Le monde entier est d’or et de bleu',
      },
      {
        singer: 'high',
        beat: FORM.chorus + 16,
        lyric: 'A-ny-where the warm wind goes',
        tune: 'G4:1.5 A4:.5 C5:1.5 B4:.5 B4:1 A4:1 G4:4',
        french: 'Partout où va le vent tiède',
      },
      {
        singer: 'low',
        beat: FORM.chorus + 24,
        lyric: 'I will sing a-long with you',
        tune: 'C4:1.5 B3:.5 A3:1.5 G3:.5 A3:1.5 F#3:.5 G3:3',
        french: 'Je chanterai avec toi',
      },
    ],
  },
  {
    path: 'chorus/two',
    lines: [
      {
        singer: 'low',
        beat: FORM.reprise,
        lyric: 'Sing with me, the moon is new',
        tune: 'G3:1.5 A3:.5 C4:1.5 B3:.5 B3:1 A3:.5 G3:2.5',
        french: 'Chante avec moi, la lune est nouvelle',
      },
      {
        singer: 'high',
        beat: FORM.reprise + 2,
        lyric: '(Oh, the moon is new)',
        tune: 'E4:1.5 E4:.5 G4:1 F#4:.5 D4:2',
        french: '(Oh, la lune est nouvelle)',
        background: true,
      },
      {
        singer: 'high',
        beat: FORM.reprise + 8,
        lyric: 'When the slee-py hills turn blue',
        tune: 'G4:1 A4:1 B4:1.5 G4:.5 A4:1 G4:1 F#4:1.5',
        french: 'Quand bleuiront les collines endormies',
      },
      {
        singer: 'high',
        beat: FORM.reprise + 16,
        lyric: 'I will sing a-long with you',
        tune: 'C5:1.5 B4:.5 A4:1.5 G4:.5 A4:3 F#4:1 G4:3.5',
        french: 'Je chanterai avec toi',
      },
      {
        singer: 'low',
        beat: FORM.reprise + 18,
        lyric: '(Sing a-long with you)',
        tune: 'E3:1.5 E3:.5 F#3:3 A3:1 B3:3.5',
        french: '(Chanter avec toi)',
        background: true,
      },
    ],
  },
];

/** Each chord is its bass note, then four upper notes from low to high. */
export const VOICINGS: Record<string, string> = {
  G: 'G2 G3 B3 D4 G4',
  'G/B': 'B1 G3 B3 D4 G4',
  Am7: 'A1 G3 C4 E4 A4',
  Bm: 'B1 F#3 B3 D4 F#4',
  C: 'C2 G3 C4 E4 G4',
  D: 'D2 F#3 A3 D4 F#4',
  'D/F#': 'F#2 F#3 A3 D4 A4',
  Em: 'E2 G3 B3 E4 G4',
};

/** Chords as `name:beats`, a row to each part of the form. */
export const CHANGES = [
  'G:4 C:2 D:2',
  'G:4 D/F#:4 Em:4 C:4 G:4 Bm:4 C:4 D:4',
  'C:4 G:4 Em:4 D:4 C:4 G/B:4 Am7:4 D:2 G:2',
  'Em:4 C:4 D:4',
  'C:4 G:4 Em:4 D:4 Am7:4 D:4',
  'G:4 G:5',
].join(' ');

/** What the bells play while nobody sings. */
export const BELL_TUNES: { beat: number; tune: string }[] = [
  { beat: FORM.intro, tune: 'D5:1 G5:.5 B5:1.5 G5:1 E5:1 G5:.5 A5:1.5 F#5:1' },
  {
    beat: FORM.interlude + 1,
    tune: 'E5:.5 G5:.5 B5:1.5 A5:.5 G5:1 E5:.5 G5:.5 C6:1.5 B5:.5 A5:1 F#5:.5 A5:.5 D6:2',
  },
  { beat: FORM.lastChord - 1, tune: 'B5:.5 A5:.5 G5:4' },
];
