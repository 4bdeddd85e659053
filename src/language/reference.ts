// The syntax of `@` references.
import { SUPPORT_CLASSES } from '../document/classes.js';
import {
  CONTENT_TYPES,
  ENTITY_DOMAINS,
  RESERVED_DOMAINS,
  SINGULARS,
  WORK_DOMAINS,
} from '../document/vocabulary.js';

export interface Reference {
  /** The domain in the singular, aliases resolved. */
  domain: string;
  /** The domain as it was written. */
  written: string;
  /** One ID or path, several from a `[list]`, or `*`. */
  ids: string[];
  listed: boolean;
  /** The node path after `::`. */
  leap: string | undefined;
  /** The time after a following `@time/`. */
  moment: string | undefined;
}

const ID = String.raw`[\p{L}\p{M}\p{N}_~*./-]{1,1000}`;
const PARTS = String.raw`@([\w.-]+)/(?:\[([^\[\]]*)\]|(${ID}))(?:::(${ID}))?`;
const WHOLE = new RegExp(String.raw`^${PARTS}(?:\s+@time/(\S+))?$`, 'u');

/** References inside text. An `@` in the middle of a word, as in an address, begins none. */
export const INLINE = new RegExp(String.raw`(?<![\p{sc=Latn}\p{N}_/])${PARTS}`, 'gu');

const DOMAINS = new Set<string>([
  ...ENTITY_DOMAINS,
  ...WORK_DOMAINS,
  ...CONTENT_TYPES,
  ...SUPPORT_CLASSES,
  ...RESERVED_DOMAINS,
  ...['time', 'history', 'info', 'meta', 'support', 'account'],
]);

export function isKnownDomain(domain: string): boolean {
  return DOMAINS.has(domain);
}

/** A global reference begins with a host name, such as `@aduki.org/`. */
export function isGlobal(text: string): boolean {
  return /^@[\w-]+\.[\w.-]+\//.test(text);
}

export function parseReference(text: string): Reference | undefined {
  // A time may hold colons, which no ID does.
  const match = /^@(time)\/()(\S+)$/i.exec(text) ?? WHOLE.exec(text);
  if (!match) return undefined;
  const [, domain, list, id, leap, moment] = match;
  const written = domain!.toLowerCase();
  const ids = id === undefined ? list!.split(',').map((each) => each.trim()) : [id];
  if (ids.length > 1 && ids.at(-1) === '') ids.pop();
  if (ids.some((each) => each === '' || /\s/.test(each))) return undefined;
  return {
    domain: SINGULARS.get(written) ?? written,
    written,
    ids,
    listed: id === undefined,
    leap,
    moment,
  };
}

/** The vocabulary slug of a name: `Main Artist` gives `main-artist`. */
export function slugOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '-')
    .replace(/-+/g, '-')
    .replace(/^-|-$/g, '');
}

/** The slug of a mood, from `Tense` or `@mood/tense`. */
export function moodOf(text: string): string {
  return slugOf(text.replace(/^@mood\//, ''));
}
