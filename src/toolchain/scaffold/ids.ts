// Makes IDs: a prefix for the type, and six random letters or digits.
import { randomInt } from 'node:crypto';

export const PREFIXES = new Map(
  Object.entries({
    track: 't',
    collection: 'c',
    person: 'p',
    annotator: 'p',
    variant: 'v',
    episode: 'ep',
    season: 'sn',
    'season-item': 's',
    series: 'tv',
    film: 'f',
    scene: 'f',
    documentary: 'dc',
    podcast: 'pc',
    animation: 'an',
    speech: 'sp',
    book: 'b',
    'music-video': 'mv',
    single: 'sg',
    interview: 'cy',
    rights: 'r',
    info: 'i',
    take: 'tx',
    studio: 'st',
    label: 'lb',
    art: 'ar',
    motion: 'mo',
    trailer: 'tr',
  }),
);

const KNOWN = new Set(PREFIXES.values());

export function newId(prefix: string, used = new Set<string>()): string {
  for (;;) {
    const id =
      prefix +
      randomInt(36 ** 6)
        .toString(36)
        .padStart(6, '0');
    // A track's ID that began with `tx` would look like a take's.
    if (!used.has(id) && (prefix.length > 1 || !KNOWN.has(id.slice(0, 2)))) return id;
  }
}
