// Reads the member lists of collections, and runs access down from a collection to its works.
import { accessName, accessWeight } from '../document/access.js';
import { listOf, type About, type Fields } from '../document/model.js';
import type { Sources } from './sources.js';
import { blockOf, fieldOf, type Block, type Field } from './syntax.js';

export interface Member {
  block: Block;
  /** The field that names its file, and that file if it exists. */
  link: Field | undefined;
  path: string | undefined;
  /** The members of a season that is written in place. */
  members: Member[];
  variation: boolean;
}

/** Blocks that hold members, at any depth of one another. */
export const MEMBER_LISTS = new Set([
  'collection',
  'tracks',
  'episodes',
  'members',
  'seasons',
  'variations',
]);

export function membersOf(holder: Block, from: string, sources: Sources): Member[] {
  return holder.blocks.flatMap((block) => {
    if (MEMBER_LISTS.has(block.name)) return membersOf(block, from, sources);
    // A block that is named after a file says something about that file.
    const named = /\.aura$/i.test(block.name);
    const link = ['aura-ref', 'aura', 'ref'].map((key) => fieldOf(block, key)).find(Boolean);
    const listed = MEMBER_LISTS.has(holder.name) && (holder.name !== 'collection' || link);
    if (!listed && !named) return [];
    const target = link?.text ?? (named ? block.name : `@member/${block.name.split('/').at(-1)}`);
    const path = sources.locate(target, from) ?? seasonIndex(target, sources);
    const members = membersOf(block, from, sources);
    return { block, link, path, members, variation: holder.name === 'variations' };
  });
}

/** A season may be a folder, whose index file is then the member. */
function seasonIndex(target: string, sources: Sources): string | undefined {
  const folder = `/${target.replace(/^@\w+\/|\/$/g, '')}/`;
  const indexes = ['name.aura', 'namespace.aura'].map((name) => folder + name);
  return [...sources.texts.keys()].find((path) => indexes.some((end) => `/${path}`.endsWith(end)));
}

export function flatten(members: Member[]): Member[] {
  return members.flatMap((member) => [member, ...flatten(member.members)]);
}

export function declaredId(root: Block): string | undefined {
  return ['name', 'namespace']
    .map((name) => fieldOf(blockOf(root, name), 'id')?.text)
    .find(Boolean);
}

/** Gives `meta` the strictest access that any of `levels` declares, its own included. */
export function cascadeAccess(meta: Fields, above: Fields[], entities: About['entities']): void {
  const all = [...above, meta];
  // A level that nobody declared is taken to be the strictest of all.
  const weight = (level: string): number => accessWeight(level, entities) ?? Number.MAX_VALUE;
  const levels = all
    .flatMap(({ access }) => listOf(access).map(String))
    .sort((a, b) => weight(b) - weight(a));
  if (levels.length === 0) return;
  meta.access = levels[0]!;
  if (accessName(levels[0]!) !== 'embargoed') return;
  const dates = all.flatMap(({ embargo }) => listOf(embargo).map(String));
  if (dates.length > 0)
    meta.embargo = dates.reduce((a, b) => (Date.parse(a) > Date.parse(b) ? a : b));
  // When the embargo ends, the next strictest level still holds.
  const next = levels.find((level) => !['embargoed', 'open'].includes(accessName(level)));
  if (next) meta['after-embargo'] = next;
}
