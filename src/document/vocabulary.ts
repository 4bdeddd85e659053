// AURA's words for node types, groups, entities and reference domains.
import { SUPPORT_CLASSES, type SupportClass } from './classes.js';

export const words = (list: string): string[] => list.trim().split(/\s+/);

export const CONTENT_TYPES = new Set(
  words(`act scene shot verse chorus bridge intro outro hook drop interlude breakdown pre-chorus
    post-chorus chapter segment section line dialogue word token syllable phoneme letter character`),
);

/** Blocks that only group content nodes, each with the type of a member whose name has none. */
export const CONTENT_GROUPS = new Map([
  ['lyrics', 'line'],
  ['lines', 'line'],
  ['dialogue', 'line'],
  ['words', 'word'],
  ['tokens', 'token'],
  ['syllables', 'syllable'],
  ['phonemes', 'phoneme'],
  ['letters', 'letter'],
  ['characters', 'character'],
  ['scenes', 'scene'],
  ['acts', 'act'],
  ['shots', 'shot'],
]);

export function groupOf(nodeClass: SupportClass): string {
  return nodeClass === 'rights' || nodeClass === 'tempo' ? nodeClass : `${nodeClass}s`;
}

export const SUPPORT_GROUPS = new Map<string, SupportClass>([
  ...SUPPORT_CLASSES.map((name) => [groupOf(name), name] as const),
  ['credit-windows', 'credit'],
  ['windows', 'credit'],
  ['ad-slots', 'slot'],
  ['sync-anchors', 'anchor'],
]);

/** Top-level blocks that define entities, each with the domain that refers to them. */
export const ENTITY_GROUPS = new Map([
  ['people', 'person'],
  ['persons', 'person'],
  ['authors', 'person'],
  ...words('annotator genre role mood art motion trailer studio label boolean').map(
    (domain) => [`${domain}s`, domain] as const,
  ),
  ...words('watch buy rent download').map((domain) => [domain, domain] as const),
  ['access-dag', 'access'],
]);

export const ENTITY_DOMAINS = new Set(ENTITY_GROUPS.values());

/** The file of a project in which each kind of entity is usually defined. */
export const ENTITY_FILES = new Map([
  ['person', 'info/people.aura'],
  ['access', 'meta/metaaccess.aura'],
  ...words('annotator studio label').map((domain) => [domain, `info/${domain}s.aura`] as const),
  ...words('genre role mood').map((domain) => [domain, `meta/${domain}s.aura`] as const),
  ...words('art motion trailer').map((domain) => [domain, 'info/arts.aura'] as const),
  ...words('watch buy rent download').map((domain) => [domain, 'info/availability.aura'] as const),
]);

/** Domains that name a file of the project by its ID. */
export const WORK_DOMAINS = new Set(words('track episode scene variant collection season member'));

/** Folders whose files are a project's works. */
export const WORK_FOLDERS = new Set(words('tracks episodes scenes acts variants chapters'));

export const RESERVED_DOMAINS = new Set(['thread', 'parallel']);

/** Top-level blocks that describe the work or the project. */
export const NAMESPACES = new Set(
  words(`schema manifest directives meta name namespace collection members seasons variations tracks
    episodes related links info exports contains availability credits rights`),
);

/** Domains that are spelled alike for one ID and for several. */
export const INVARIANT_DOMAINS = new Set(words('watch buy rent download rights tempo'));

export function pluralOf(domain: string): string {
  if (domain === 'person') return 'people';
  return /(s|ch)$/.test(domain) ? `${domain}es` : `${domain}s`;
}

/** Every plural domain and alias, with the singular that it stands for. */
export const SINGULARS = new Map([
  ...[...ENTITY_DOMAINS, ...WORK_DOMAINS, ...SUPPORT_CLASSES, ...CONTENT_TYPES].map(
    (domain) => [pluralOf(domain), domain] as const,
  ),
  ...words('persons authors author').map((alias) => [alias, 'person'] as const),
]);

export function isPlural(domain: string): boolean {
  return SINGULARS.has(domain) && domain !== 'author';
}

export const MEDIA_KINDS = new Set([
  ...words('music podcast audiobook live album ep single speech').map((kind) => `audio::${kind}`),
  ...words('movie series podcast documentary music live short animation').map((k) => `video::${k}`),
  ...words('mixed::album mixed::interactive text::book text::article metadata'),
]);

const ONES = words(`zero one two three four five six seven eight nine ten eleven twelve thirteen
  fourteen fifteen sixteen seventeen eighteen nineteen`);
const TENS = words('- - twenty thirty forty fifty sixty seventy eighty ninety');

/** The label of the nth node: `twenty-one` for 21, and digits from 1,000 on. */
export function ordinal(n: number): string {
  if (n < 20) return ONES[n]!;
  if (n >= 1000) return String(n);
  const [head, rest] =
    n < 100
      ? [TENS[Math.floor(n / 10)]!, n % 10]
      : [`${ONES[Math.floor(n / 100)]}-hundred`, n % 100];
  return rest ? `${head}-${ordinal(rest)}` : head;
}

export const ORDINALS = new Map(Array.from({ length: 1000 }, (_, n) => [ordinal(n), n]));
