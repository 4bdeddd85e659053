// Relates the files of a project to one another: IDs, shared entities and memberships.
import { Report } from '../document/report.js';
import { declaredId, flatten, membersOf, type Member } from './collection.js';
import { entityBlocks } from './describe.js';
import { Finder } from './finder.js';
import { DEFINES_ENTITIES, LISTS_MEMBERS } from './gather.js';
import { Outline } from './outline.js';
import { folderOf, isIndex, stemOf } from './paths.js';
import type { Scope } from './resolve.js';
import { isStrict, Sources } from './sources.js';
import type { Block } from './syntax.js';

/** Files that describe the whole project, a parent catalog's vocabulary among them. */
export function isShared(path: string): boolean {
  return /(^|\/)(info|meta)\//i.test(path);
}

export interface Membership {
  /** The file that lists it. */
  collection: string;
  /** Its entry, and above it the entries of any seasons written in place. */
  entries: Member[];
}

export class Project {
  readonly root: string | undefined;
  /** The members of each file that lists some. */
  readonly lists = new Map<string, Member[]>();
  readonly memberships = new Map<string, Membership>();
  /** The entities that every file sees, under the file that defines them. */
  readonly sharedEntities = new Map<string, Map<string, Block>>();
  readonly #outlines = new Map<string, Outline>();
  readonly #scopes = new Map<string, Scope>();
  readonly #finders = new Map<string, Finder>();
  /** Other works are only looked into, so their faults do not count against this one. */
  readonly #quiet: Sources;

  constructor(readonly sources: Sources) {
    this.#quiet = new Sources(sources.texts, new Report());
    const paths = [...sources.texts.keys()];
    this.root = paths.find((path) => isIndex(path) && !path.includes('/'));
    for (const [path, { text }] of sources.texts) {
      const alone = paths.length === 1;
      if (
        path === this.root ||
        isShared(path) ||
        (!alone && !/\btime[ \t]*->/i.test(text) && DEFINES_ENTITIES.test(text))
      ) {
        this.sharedEntities.set(path, entityBlocks(this.outline(path).head, sources.report));
      }
      if (path === this.root || LISTS_MEMBERS.test(text)) {
        const members = membersOf(this.outline(path).head, path, sources);
        if (members.length > 0) this.lists.set(path, members);
        this.#enrol(path, members, []);
      }
    }
  }

  #enrol(collection: string, members: Member[], above: Member[]): void {
    for (const member of members) {
      const entries = [...above, member];
      if (member.path) {
        const earlier = this.memberships.get(member.path);
        if (!earlier) this.memberships.set(member.path, { collection, entries });
        else if (earlier.collection === collection) earlier.entries.push(...entries);
      }
      this.#enrol(collection, member.members, entries);
    }
  }

  outline(path: string): Outline {
    if (!this.#outlines.has(path)) {
      this.#outlines.set(path, new Outline(this.sources.expand(path), this.sources.report));
    }
    return this.#outlines.get(path)!;
  }

  /** A file's name is its ID. An index declares one, or takes the name of its folder. */
  idOf(path: string): string {
    if (!isIndex(path)) return stemOf(path);
    return (
      declaredId(this.sources.expand(path)) ?? (stemOf(folderOf(path).slice(0, -1)) || 'project')
    );
  }

  scope(path: string): Scope {
    let scope = this.#scopes.get(path);
    if (scope) return scope;
    const { sources, root } = this;
    const outline = this.outline(path);
    // The project's own definitions win over a parent catalog's, which sort first, and a file's.
    const layers = [entityBlocks(outline.head, sources.report), ...this.sharedEntities.values()];
    scope = {
      path,
      sources,
      strict:
        sources.report.strict ||
        isStrict(outline.head) ||
        (!!root && isStrict(sources.expand(root))),
      finder: new Finder(outline),
      entities: new Map(layers.flatMap((layer) => [...layer])),
      fileOf: (domain, id) => this.#fileOf(domain, id, path),
      idsOf: (domain) => this.#idsOf(domain),
      finderOf: (other) => this.#finderOf(other),
    };
    this.#scopes.set(path, scope);
    return scope;
  }

  #fileOf(domain: string, id: string, from: string): string | undefined {
    const names = [id, `${domain}/${id}`];
    return (
      this.sources.locate(`@${domain}/${id}`, from) ??
      flatten([...this.lists.values()].flat()).find(({ block }) => names.includes(block.name))
        ?.path ??
      [...this.sources.texts.keys()].find((path) => isIndex(path) && this.idOf(path) === id)
    );
  }

  #idsOf(domain: string): string[] {
    const paths =
      domain === 'member'
        ? [...this.memberships.keys()]
        : [...this.sources.texts.keys()].filter(
            (path) => `/${path}`.includes(`/${domain}s/`) && !isIndex(path),
          );
    return paths.map((path) => this.idOf(path));
  }

  #finderOf(path: string): Finder {
    if (!this.#finders.has(path)) {
      const outline =
        this.#outlines.get(path) ?? new Outline(this.#quiet.expand(path), this.#quiet.report);
      this.#finders.set(path, new Finder(outline));
    }
    return this.#finders.get(path)!;
  }
}
