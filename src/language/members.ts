// Reads the member lists of collections.
import type { Sources } from './sources.js';
import { fieldOf, type Block, type Field } from './syntax.js';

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
    const path = sources.locate(target, from) ?? sources.locateFolder(target);
    const members = membersOf(block, from, sources);
    return { block, link, path, members, variation: holder.name === 'variations' };
  });
}

export function flatten(members: Member[]): Member[] {
  return members.flatMap((member) => [member, ...flatten(member.members)]);
}
