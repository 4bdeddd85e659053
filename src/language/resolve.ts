// Resolves the references of one file to their canonical spelling, and reports those that fail.
import { ACCESS_WEIGHTS } from '../document/access.js';
import { excerpt, type Located } from '../document/report.js';
import { formatTime, parseTime } from '../document/time.js';
import {
  ENTITY_DOMAINS,
  ENTITY_FILES,
  INVARIANT_DOMAINS,
  RESERVED_DOMAINS,
  WORK_DOMAINS,
} from '../document/vocabulary.js';
import { ambiguity, type Finder } from './finder.js';
import { INLINE, isGlobal, isKnownDomain, parseReference, type Reference } from './reference.js';
import type { Sources } from './sources.js';
import { fieldOf, type Block } from './syntax.js';

/** What the references of one file can reach. */
export interface Scope {
  path: string;
  strict: boolean;
  sources: Sources;
  finder: Finder;
  /** The blocks of the entities, under keys such as `person/pa1b2c3`. */
  entities: Map<string, Block>;
  /** The file of a work or collection, by its ID or its name as a member. */
  fileOf(domain: string, id: string): string | undefined;
  idsOf(domain: string): string[];
  finderOf(path: string): Finder;
}

const HISTORY = /^(~\d+|stream\/[^~*/]+|[^~*/]+)$/;

/** Captions show `screen`, else `name`, else the full name. */
function displayName(entity: Block | undefined): string | undefined {
  const text = (key: string): string | undefined => fieldOf(entity, key)?.text;
  const full = ['first', 'middle', 'last'].map(text).filter(Boolean).join(' ');
  return text('screen') || text('name') || full || undefined;
}

/** The name to show for a canonical reference; a person who is not defined shows as their ID. */
export function nameOf(reference: string, scope: Scope): string | undefined {
  const person = /^@(?:[\w-]+\.[\w.-]+\/(?:person|people|author)|person)\/(.+)/.exec(reference);
  if (person) return displayName(scope.entities.get(`person/${person[1]}`)) ?? person[1];
  return displayName(scope.entities.get(reference.slice(1)));
}

/** The canonical references that `reference` stands for, one for each ID. */
export function resolve(reference: Reference, where: Located, scope: Scope): string[] {
  const { domain, written, ids, listed, moment } = reference;
  const { report } = scope.sources;
  if (RESERVED_DOMAINS.has(domain)) {
    const message = `@${domain}/ is reserved for a later version of AURA, and means nothing yet.`;
    report.add(scope.strict ? 'error' : 'warning', where, 'reserved-domain', message);
    return ids.map((id) => `@${domain}/${id}`);
  }
  const plural = written !== domain && written !== 'author';
  if (ids[0] !== '*' && plural !== listed && !INVARIANT_DOMAINS.has(domain)) {
    const message = listed
      ? `@${written}/ is singular, but a list follows it.`
      : `@${written}/ is plural, but one ID follows it.`;
    const several = domain === 'person' ? 'people' : `${domain}s`;
    report.warn(where, 'plural-mismatch', message, `Write @${domain}/id or @${several}/[a, b].`);
  }
  const suffix = moment === undefined ? '' : ` ${resolveTime(moment, where, scope)}`;
  return ids.flatMap((id) => resolveOne(reference, id, where, scope)).map((text) => text + suffix);
}

function resolveTime(text: string, where: Located, scope: Scope): string {
  const time = parseTime(text);
  if (!isNaN(time)) return `@time/${formatTime(time)}`;
  scope.sources.report.error(where, 'bad-time', `"${excerpt(text)}" is not a time.`, TIME_HINT);
  return '@time/0s';
}

export const TIME_HINT = 'Times are written 750ms, 22.3s, 1m10s or 01:22:05.250.';

function resolveOne(
  { domain, leap }: Reference,
  id: string,
  where: Located,
  scope: Scope,
): string[] {
  const { sources, entities, finder } = scope;
  const key = `${domain}/${id}`;
  const asWritten = `@${key}${leap ? `::${leap}` : ''}`;
  const unresolved = (message: string, hint?: string): string[] => {
    sources.unresolved(where, scope.strict, `${excerpt(asWritten)} ${message}.`, hint);
    return [asWritten];
  };
  const among = (within: Finder, path: string, prefix: string): string[] => {
    const nodes = within.find(path);
    if (nodes.length > 1 && !path.includes('*')) {
      const hint = 'Write more of the path.';
      sources.report.error(where, 'ambiguous-reference', ambiguity(asWritten, nodes), hint);
      return [asWritten];
    }
    return nodes.map((node) => prefix + node.path);
  };

  if (domain === 'time') return [resolveTime(id, where, scope)];
  if (domain === 'account') return [asWritten];
  if (domain === 'history') {
    if (HISTORY.test(id)) {
      sources.report.warn(
        where,
        'no-history',
        `${excerpt(asWritten)} is kept as written: there is no history to look it up in.`,
      );
    } else {
      const hint = 'Name a take, a mark, ~1, current, origin, main or stream/name.';
      sources.report.error(where, 'bad-reference', `${excerpt(asWritten)} names no take.`, hint);
    }
    return [asWritten];
  }
  if (domain === 'info' || domain === 'meta') {
    return sources.locate(`@${key}`, scope.path) ? [asWritten] : unresolved('names no file');
  }
  if (domain === 'access' && ACCESS_WEIGHTS.has(id.toLowerCase())) return [asWritten.toLowerCase()];
  if (ENTITY_DOMAINS.has(domain)) {
    const found =
      id === '*'
        ? [...entities.keys()].filter((each) => each.startsWith(`${domain}/`))
        : [key, key.toLowerCase()].filter((each) => entities.has(each)).slice(0, 1);
    if (found.length > 0) return found.map((each) => `@${each}`);
    // A mood is a word of the vocabulary, or else a mood window of this file.
    const window = domain === 'mood' && finder.exact(`support/${key}`);
    if (window) return [`@${window.path}`];
    return unresolved(
      'is not defined',
      `Define it in this file or in ${ENTITY_FILES.get(domain)}.`,
    );
  }
  // A scene is a node of this file, or else a file of its own.
  const nodes =
    leap || (WORK_DOMAINS.has(domain) && domain !== 'scene') ? [] : among(finder, key, '@');
  if (nodes.length > 0) return nodes;
  if (!WORK_DOMAINS.has(domain)) {
    return unresolved(
      isKnownDomain(domain) ? 'names no node of this file' : 'is in no known domain',
    );
  }
  if (id === '*') {
    const all = scope.idsOf(domain).map((each) => `@${domain}/${each}`);
    return all.length > 0 ? all : unresolved('matches no file');
  }
  const file = scope.fileOf(domain, id);
  if (file === undefined) return unresolved('names no file of this project');
  if (!leap) return [asWritten];
  const across = among(scope.finderOf(file), leap, `@${key}::`);
  return across.length > 0 ? across : unresolved(`names no node of ${file}`);
}

/** Text as it is shown: references to people and other named entities become their names. */
export function resolveInline(text: string, where: Located, scope: Scope): string {
  if (!text.includes('@')) return text;
  return text.replace(INLINE, (match) => {
    // A full stop after an ID ends the sentence.
    const [, written, punctuation] = /^(.*?)([./~*-]{0,9})$/s.exec(match)!;
    const reference = parseReference(written!);
    if (!reference || reference.domain === 'time') return match;
    const global = isGlobal(written!);
    if (!global && !isKnownDomain(reference.domain)) return match;
    if (global) {
      const id = reference.ids[0]!.replace(/^(person|people|author)\//, '');
      return (displayName(scope.entities.get(`person/${id}`)) ?? written) + punctuation!;
    }
    const names = resolve(reference, where, scope).map((each) =>
      displayName(scope.entities.get(each.slice(1))),
    );
    return names.every(Boolean) ? names.join(', ') + punctuation : match;
  });
}
