// Lowers a project's files to documents: one for each work, and one for each collection.
import { createDocument, type About, type Document, type Fields } from '../document/model.js';
import { excerpt, type Report, type SourceText } from '../document/report.js';
import { WORK_FOLDERS } from '../document/vocabulary.js';
import { cascadeAccess, MEMBER_LISTS, type Member } from './collection.js';
import { entityBlocks, lintHead, lowerEntities, lowerMeta } from './describe.js';
import { lowerNodes } from './nodes.js';
import { folderOf, isIndex } from './paths.js';
import { isShared, Project } from './project.js';
import { Sources } from './sources.js';
import { timeSupport } from './support.js';
import { blockOf, type Block } from './syntax.js';
import { lowerBlock } from './values.js';

export interface Catalog {
  /** In playing order where a collection gives one. */
  works: Document[];
  /** Documents without nodes, whose `meta.members` lists their works. */
  collections: Document[];
}

/** Lowers the whole project, or only the work in the file `only`. */
export function lower(texts: Map<string, SourceText>, report: Report, only?: string): Catalog {
  const project = new Project(new Sources(texts, report));
  const lowering = new Lowering(project, report);
  const listsFiles =
    only !== undefined &&
    project.lists.get(only)?.some(({ path, members }) => path ?? members.length);
  const isRoot = only === project.root && texts.size > 1;
  return only === undefined || listsFiles || isRoot
    ? lowering.everything()
    : { works: [lowering.work(only)], collections: [] };
}

const pick = (fields: Fields, keys: string[]): Fields =>
  Object.fromEntries(
    keys.flatMap((key) => (fields[key] === undefined ? [] : [[key, fields[key]]])),
  );

const hasGap = (block: Block): boolean =>
  block.fields.some(({ marks, hasValue }) => !hasValue && marks.includes('!')) ||
  block.blocks.some(hasGap);

class Lowering {
  readonly #entities: About['entities'] = {};
  readonly #heads = new Map<string, ReturnType<typeof lowerMeta>>();
  readonly #works = new Map<string, Document>();

  constructor(
    private readonly project: Project,
    private readonly report: Report,
  ) {
    for (const [path, blocks] of project.sharedEntities) {
      Object.assign(this.#entities, lowerEntities(blocks, project.scope(path)));
    }
  }

  everything(): Catalog {
    const { project } = this;
    const { root, lists, memberships, sources } = project;
    const paths = [...sources.texts.keys()];
    // Only when every file has been read is it known which of them are inherited.
    for (const path of paths) project.outline(path);
    const workPaths = paths.filter((path) => this.#isWork(path));
    for (const path of paths) {
      if (workPaths.includes(path)) this.work(path);
      else if (!this.#isTemplate(path)) this.#checkUnused(path);
    }

    const collections = new Map(lists);
    const lone =
      workPaths.length === 1 ||
      workPaths.some((path) => root && project.idOf(path) === project.idOf(root));
    if (
      root &&
      !lists.has(root) &&
      !lone &&
      !paths.some((path) => lists.has(path) && project.idOf(path) === project.idOf(root))
    ) {
      // A project that lists no members is still a collection, of whatever nothing else lists.
      const order = (path: string): number =>
        Number(this.#works.get(path)?.meta.index) || Number.MAX_VALUE;
      const loose = [...lists.keys(), ...workPaths].filter((path) => !memberships.has(path));
      const block = {
        ...project.outline(root).head,
        fields: [],
        blocks: [],
        annotations: undefined,
      };
      const member = (path: string): Member => ({
        block,
        link: undefined,
        path,
        members: [],
        variation: /(^|\/)variants\//.test(path),
      });
      collections.set(root, loose.sort((a, b) => order(a) - order(b)).map(member));
    }

    const ordered = new Set<string>();
    const documents = [...collections]
      .filter(([path]) => !this.#works.has(path))
      .sort(
        ([a], [b]) =>
          Number(memberships.has(a) || a !== root) - Number(memberships.has(b) || b !== root),
      )
      .map(([path, members]) => [path, this.#collection(path, members, ordered)] as const);
    this.#checkIds([...this.#works, ...documents]);
    return {
      works: [...new Set([...ordered, ...workPaths])].map((path) => this.#works.get(path)!),
      collections: documents.map(([, document]) => document),
    };
  }

  work(path: string): Document {
    const { project, report } = this;
    const outline = project.outline(path);
    const scope = project.scope(path);
    const { meta: own, annotations } = this.#head(path);
    const meta: Fields = { ...this.#defaults(path), ...own, id: project.idOf(path) };
    const entities = {
      ...lowerEntities(entityBlocks(outline.head, report), scope),
      ...this.#entities,
    };
    cascadeAccess(meta, this.#above(path, []), entities);
    lintHead(outline.head, meta, report);
    lowerNodes(outline, scope);
    timeSupport(outline, scope.finder, meta.duration, report);
    const document = createDocument(
      { meta, entities, ...(annotations.length > 0 && { annotations }) },
      outline.roots,
    );
    this.#works.set(path, document);
    return document;
  }

  #isTemplate(path: string): boolean {
    const { sources, memberships } = this.project;
    if (memberships.has(path)) return false;
    if (/^(\.\.\/|templates\/)|\/templates\//i.test(path)) return true;
    return (
      sources.inherited.has(path) &&
      (this.project.outline(path).nodes.length === 0 || hasGap(sources.expand(path)))
    );
  }

  #isWork(path: string): boolean {
    const { project } = this;
    if (this.#isTemplate(path) || isShared(path)) return false;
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

  /** A file that gives no output is still checked. */
  #checkUnused(path: string): void {
    this.#head(path);
    const [block] = this.project.outline(path).blocks;
    if (!block || this.project.sources.inherited.has(path)) return;
    const message = 'The nodes of this file belong to no work, and are not compiled.';
    this.report.warn(block, 'unused-nodes', message, 'Inherit the file with >> where they belong.');
  }

  #head(path: string): ReturnType<typeof lowerMeta> {
    if (!this.#heads.has(path)) {
      this.#heads.set(path, lowerMeta(this.project.outline(path).head, this.project.scope(path)));
    }
    return this.#heads.get(path)!;
  }

  /** What the root file and the files of `info/` say about the whole project. */
  #projectMeta(): Fields {
    const { root, sources } = this.project;
    const info = [...sources.texts.keys()].filter(
      (path) => /^info\//i.test(path) && !isIndex(path) && !hasGap(sources.expand(path)),
    );
    return Object.assign(
      {},
      ...[...info, ...(root ? [root] : [])].map((path) => this.#head(path).meta),
    );
  }

  /** What a work takes from its project and from its entry in a collection, unless it says otherwise. */
  #defaults(path: string): Fields {
    const { project } = this;
    const shared = this.#projectMeta();
    const membership = project.memberships.get(path);
    if (!membership) {
      const isWhole =
        project.root !== undefined && project.idOf(project.root) === project.idOf(path);
      return isWhole ? shared : pick(shared, ['kind', 'lang', 'creator', 'cover']);
    }
    const entry = this.#entry(membership.collection, membership.entries.at(-1)!);
    const collection = this.#head(membership.collection).meta;
    return {
      ...pick({ ...shared, ...collection }, ['kind', 'lang', 'creator', 'cover']),
      ...pick(entry, ['name', 'index', 'duration', 'url', 'cover']),
      ...(collection.name !== undefined && { album: collection.name }),
    };
  }

  /** The descriptions from which access runs down to a file. */
  #above(path: string, visited: string[]): Fields[] {
    const membership = this.project.memberships.get(path);
    if (!membership || visited.includes(path)) return [this.#projectMeta()];
    const { collection, entries } = membership;
    const { meta } = this.#head(collection);
    return [
      ...this.#above(collection, [...visited, path]),
      meta,
      ...(typeof meta.collection === 'object' ? [meta.collection as Fields] : []),
      ...entries.map((entry) => this.#entry(collection, entry)),
    ];
  }

  #entry(collection: string, { block }: Member): Fields {
    const own = { ...block, blocks: block.blocks.filter(({ name }) => !MEMBER_LISTS.has(name)) };
    return lowerBlock(own, 'free', this.project.scope(collection), []);
  }

  #collection(path: string, members: Member[], ordered: Set<string>): Document {
    const { project, report } = this;
    const { meta: own, annotations } = this.#head(path);
    const meta: Fields = {
      ...(path === project.root && this.#projectMeta()),
      ...own,
      id: project.idOf(path),
    };
    const { head } = project.outline(path);
    lintHead(head, meta, report);

    const list = (from: string, entries: Member[], above: string[]): Fields[] =>
      entries.map((member) => {
        const { block, link, path: file } = member;
        const entry: Fields = {
          ...(block.name !== '' && { key: block.name }),
          ...this.#entry(from, member),
        };
        const work = file === undefined ? undefined : this.#works.get(file);
        if (file !== undefined) entry.id = project.idOf(file);
        else if (link && !link.text.startsWith('@')) {
          const message = `The member "${excerpt(block.name)}" has no file at ${excerpt(link.text)}.`;
          project.sources.unresolved(link, project.scope(from).strict, message);
        }
        if (work) {
          ordered.add(file!);
          const known = pick(work.meta, ['name', 'duration', 'url', 'cover']);
          return { ...known, ...entry, ...pick(work.meta, ['access', 'embargo', 'after-embargo']) };
        }
        if (file !== undefined && above.includes(file)) {
          report.error(
            link ?? block,
            'collection-cycle',
            `The collection ${file} contains itself.`,
          );
        } else if (file !== undefined && project.lists.has(file)) {
          entry.members = list(
            file,
            project.lists.get(file)!.filter((each) => !each.variation),
            [...above, file],
          );
        } else if (member.members.length > 0) entry.members = list(from, member.members, above);
        return entry;
      });

    // The lists are given once, in one shape, whichever way they were written.
    for (const name of MEMBER_LISTS) {
      const block = blockOf(head, name);
      if (!block) continue;
      const fields = lowerBlock({ ...block, blocks: [] }, 'free', project.scope(path), []);
      if (Object.keys(fields).length > 0) meta[name] = fields;
      else Reflect.deleteProperty(meta, name);
    }
    meta.members = list(
      path,
      members.filter(({ variation }) => !variation),
      [path],
    );
    const variations = list(
      path,
      members.filter(({ variation }) => variation),
      [path],
    );
    if (variations.length > 0) meta.variations = variations;
    const entities = {
      ...lowerEntities(entityBlocks(head, report), project.scope(path)),
      ...this.#entities,
    };
    return createDocument({ meta, entities, ...(annotations.length > 0 && { annotations }) }, []);
  }

  /** An ID names the compiled files, so it must be usable as a file name, and only once. */
  #checkIds(documents: (readonly [string, Document])[]): void {
    const taken = new Map<string, string>();
    for (const [path, { meta }] of documents) {
      const id = String(meta.id);
      const { name } = this.project.sources.texts.get(path)!;
      const other = taken.get(id.toLowerCase());
      if (other)
        this.report.error(
          name,
          'duplicate-id',
          `${other} and ${name} both have the ID "${excerpt(id)}".`,
          'Rename one.',
        );
      if (/[\\/:\p{Cc}]/u.test(id))
        this.report.error(name, 'bad-id', `The ID "${excerpt(id)}" cannot be a file name.`);
      taken.set(id.toLowerCase(), name);
    }
  }
}
