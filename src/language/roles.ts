// Tells the works and the collections of a project from its templates and other files.
import { textOf, type Document } from '../document/model.js';
import { WORK_FOLDERS } from '../document/vocabulary.js';
import type { Member } from './members.js';
import { folderOf, isAura, isIndex, isShared } from './paths.js';
import type { Project } from './project.js';
import { blockOf, hasGap } from './syntax.js';

export function isTemplate(path: string, project: Project): boolean {
  const { inheritance } = project.sources;
  if (project.memberships.has(path)) return false;
  // A file of another format is only ever inherited.
  if (!isAura(path) || /^(\.\.\/|templates\/)|\/templates\//i.test(path)) return true;
  return (
    inheritance.inherited.has(path) &&
    (project.outline(path).nodes.length === 0 || hasGap(inheritance.expand(path)))
  );
}

export function isWork(path: string, project: Project): boolean {
  if (isTemplate(path, project) || isShared(path)) return false;
  const { nodes, head } = project.outline(path);
  if (nodes.length > 0) return true;
  if (project.lists.has(path) || isIndex(path)) return false;
  const folder = folderOf(path).split('/').at(-2) ?? '';
  return (
    project.memberships.has(path) ||
    WORK_FOLDERS.has(folder) ||
    blockOf(head, 'manifest') !== undefined
  );
}

/** The collections with their members: first the root, then those that nothing lists. */
export function collectionsOf(
  project: Project,
  works: Map<string, Document>,
): [string, Member[]][] {
  const { root, lists, memberships } = project;
  const all = [...lists].filter(([path]) => !works.has(path));
  if (root && !lists.has(root) && works.size !== 1) {
    const sharesId = (path: string): boolean => project.idOf(path) === project.idOf(root);
    if (![...works.keys(), ...lists.keys()].some(sharesId))
      all.push([root, looseMembers(project, root, works)]);
  }
  const rank = (path: string): number => (memberships.has(path) ? 2 : path === root ? 0 : 1);
  return all.sort(([a], [b]) => rank(a) - rank(b));
}

/** A project that lists no members is still a collection, of whatever nothing else lists. */
function looseMembers(project: Project, root: string, works: Map<string, Document>): Member[] {
  const block = { ...project.outline(root).head, fields: [], blocks: [], annotations: undefined };
  const index = (path: string): number =>
    Number(textOf(works.get(path)?.meta.index)) || Number.MAX_VALUE;
  return [...new Set([...project.lists.keys(), ...works.keys()])]
    .filter((path) => !project.memberships.has(path))
    .sort((a, b) => index(a) - index(b))
    .map((path) => ({
      block,
      link: undefined,
      path,
      members: [],
      variation: /(^|\/)variants\//.test(path),
    }));
}
