// The acoustics of each phoneme, for an adult vocal tract of about 17 cm.

/** The first three resonances of the mouth, in hertz. */
export type Formants = readonly [number, number, number];

export type Manner = 'vowel' | 'glide' | 'nasal' | 'fricative' | 'stop' | 'breath';

/** A band of noise: the hiss of a fricative, or the burst that ends a stop. */
export interface Hiss {
  hz: number;
  q: number;
  level: number;
}

export interface Phone {
  manner: Manner;
  formants: Formants;
  /** Where a diphthong ends. */
  offglide?: Formants;
  /** The strength of the pitched sound, a vowel's being 1. */
  voicing: number;
  /** A consonant's unhurried length. A vowel takes what is left of its note. */
  ms: number;
  hiss?: Hiss;
}

function vowel(formants: Formants, offglide?: Formants): Phone {
  return { manner: 'vowel', formants, offglide, voicing: 1, ms: 0 };
}

function consonant(
  manner: Manner,
  formants: Formants,
  voicing: number,
  ms: number,
  hiss?: Hiss,
): Phone {
  return { manner, formants, voicing, ms, hiss };
}

export const PHONES: Record<string, Phone> = {
  i: vowel([290, 2250, 2950]),
  ɪ: vowel([410, 1900, 2570]),
  ɛ: vowel([560, 1750, 2500]),
  æ: vowel([660, 1680, 2430]),
  ɑ: vowel([720, 1150, 2550]),
  ɔ: vowel([570, 880, 2520]),
  u: vowel([320, 1000, 2250]),
  ə: vowel([520, 1300, 2500]),
  ɚ: vowel([470, 1300, 1680]),
  ɝ: vowel([470, 1280, 1620]),
  aɪ: vowel([730, 1220, 2500], [420, 1950, 2550]),
  eɪ: vowel([470, 1930, 2550], [330, 2200, 2750]),
  oʊ: vowel([510, 950, 2400], [380, 780, 2300]),

  w: consonant('glide', [300, 620, 2200], 0.5, 80),
  j: consonant('glide', [260, 2150, 3020], 0.55, 80),
  ɹ: consonant('glide', [340, 1060, 1400], 0.6, 75),
  ɾ: consonant('glide', [300, 1500, 2500], 0.35, 40),
  l: consonant('glide', [350, 980, 2850], 0.55, 75),

  m: consonant('nasal', [260, 950, 2150], 0.5, 85),
  n: consonant('nasal', [260, 1550, 2600], 0.5, 75),
  ŋ: consonant('nasal', [270, 2000, 2500], 0.5, 90),

  f: consonant('fricative', [340, 1100, 2100], 0, 95, { hz: 5000, q: 0.5, level: 0.06 }),
  v: consonant('fricative', [240, 1100, 2100], 0.22, 60, { hz: 5000, q: 0.5, level: 0.035 }),
  ð: consonant('fricative', [260, 1400, 2550], 0.22, 50, { hz: 5500, q: 0.6, level: 0.03 }),
  s: consonant('fricative', [320, 1500, 2600], 0, 110, { hz: 6200, q: 1.8, level: 0.2 }),
  z: consonant('fricative', [250, 1500, 2600], 0.18, 80, { hz: 6000, q: 1.8, level: 0.13 }),
  ʃ: consonant('fricative', [300, 1900, 2700], 0, 110, { hz: 3300, q: 1.6, level: 0.22 }),
  h: consonant('breath', [410, 1900, 2570], 0, 80, { hz: 2200, q: 1, level: 0.08 }),

  p: consonant('stop', [300, 950, 2150], 0, 90, { hz: 1100, q: 0.6, level: 0.16 }),
  b: consonant('stop', [200, 950, 2150], 0.12, 65, { hz: 900, q: 0.7, level: 0.14 }),
  t: consonant('stop', [300, 1650, 2650], 0, 90, { hz: 4400, q: 1, level: 0.24 }),
  d: consonant('stop', [200, 1700, 2650], 0.12, 55, { hz: 3800, q: 1, level: 0.18 }),
  k: consonant('stop', [300, 1700, 2300], 0, 90, { hz: 1900, q: 2, level: 0.28 }),
  ɡ: consonant('stop', [200, 1500, 2100], 0.12, 70, { hz: 1600, q: 2, level: 0.24 }),
};
