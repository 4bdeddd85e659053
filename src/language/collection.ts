// Lowers a collection to a document whose `meta.members` lists its works.
import { MAX_DEPTH } from '../document/limits.js';
import { createDocument } from '../document/build.js';
import type { Document, Fields } from '../document/model.js';
import { excerpt } from '../document/report.js';
import { LINE_SIZE, sizeOfFields } from './budget.js';
import { pick, type Descriptions } from './descriptions.js';
import { lowerBlock } from './fields.js';
import { MEMBER_LISTS, type Member } from './members.js';
import type { Project } from './project.js';
import { blockOf } from './syntax.js';

const canonical = (members: Member[]): Member[] => members.filter(({ variation }) => !variation);

export class Collections {
  /** The files of the works met so far, in playing order. */
  readonly order = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly descriptions: Descriptions,
    private readonly works: Map<string, Document>,
  ) {}

  lower(path: string, members: Member[]): Document {
    const about = this.descriptions.ofCollection(path);
    const { meta } = about;
    // The lists are given once, in one shape, whichever way they were written.
    for (const name of MEMBER_LISTS) {
      const block = blockOf(this.project.outline(path).head, name);
      if (!block) continue;
      const fields = lowerBlock({ ...block, blocks: [] }, 'free', this.project.scope(path), []);
      if (Object.keys(fields).length > 0) meta[name] = fields;
      else Reflect.deleteProperty(meta, name);
    }
    meta.members = this.#list(canonical(members), [path]);
    const variations = this.#list(
      members.filter(({ variation }) => variation),
      [path],
    );
    if (variations.length > 0) meta.variations = variations;
    return createDocument(about, []);
  }

  /** `files` are the collections that lead here; the last of them lists these members. */
  #list(members: Member[], files: string[]): Fields[] {
    return members.map((member) => this.#entry(member, files));
  }

  #entry(member: Member, files: string[]): Fields {
    const { project } = this;
    const { report, budget } = project.sources;
    const { block, link, path } = member;
    const from = files.at(-1)!;
    // A season is written out again wherever it is listed.
    if (files.length > 1) budget.spend(block, 8 * LINE_SIZE + sizeOfFields(block.fields));
    if (files.length > MAX_DEPTH)
      report.refuse(block, `Collections nest more than ${MAX_DEPTH} deep`);
    const entry: Fields = {
      ...(block.name !== '' && { key: block.name }),
      ...this.descriptions.entry(from, member),
      ...(path !== undefined && { id: project.idOf(path) }),
    };
    if (path === undefined) {
      // An entry with no file has no compiled pair, whatever ID it claims.
      delete entry.id;
      if (link && !link.text.startsWith('@')) {
        const message = `The member "${excerpt(block.name)}" has no file at ${excerpt(link.text)}.`;
        project.sources.unresolved(link, project.scope(from).strict, message);
      }
    } else if (this.works.has(path)) {
      this.order.add(path);
      const { meta } = this.works.get(path)!;
      const known = pick(meta, ['name', 'duration', 'url', 'cover']);
      return { ...known, ...entry, ...pick(meta, ['access', 'embargo', 'after-embargo']) };
    } else if (files.includes(path)) {
      report.error(link ?? block, 'collection-cycle', `The collection ${path} contains itself.`);
      return entry;
    } else if (project.lists.has(path)) {
      return {
        ...entry,
        members: this.#list(canonical(project.lists.get(path)!), [...files, path]),
      };
    } else if (member.members.length === 0) {
      // Such as a season with no episodes yet: it gives no output, so it must not pass for a work.
      return { ...entry, members: [] };
    }
    return member.members.length > 0
      ? { ...entry, members: this.#list(member.members, files) }
      : entry;
  }
}
