// Decides which blocks of a file are nodes, and gives each its path, class and type.
import type { NodeClass, SupportClass } from '../document/classes.js';
import { MAX_NODES } from '../document/limits.js';
import type { DocumentNode } from '../document/model.js';
import { excerpt, type Report } from '../document/report.js';
import {
  CONTENT_GROUPS,
  CONTENT_TYPES,
  ENTITY_GROUPS,
  NAMESPACES,
  SUPPORT_GROUPS,
} from '../document/vocabulary.js';
import { concat, fieldOf, headOf, merge, mergeFields, type Block, type Field } from './syntax.js';

const TYPES = new Map([...CONTENT_TYPES].map((type) => [type, type]));
const SUPPORT_TYPES = new Map([...SUPPORT_GROUPS.values()].map((type) => [type as string, type]));
const LOCALE = /^[a-z]{2,3}(-\w+)*$/i;
/** Groups that mean something else outside `support::`. */
const ONLY_IN_SUPPORT = new Set(['moods', 'credits', 'rights', 'windows']);

interface Member {
  block: Block;
  name: string;
  class: NodeClass;
  type: string;
}

/** What a block holds once its groups are looked through. */
interface Contents {
  members: Member[];
  /** Blocks that are not nodes, and so are nested fields. */
  plain: Block[] | undefined;
  annotations: string[] | undefined;
}

export class Outline {
  readonly roots: DocumentNode[];
  /** Every node, parents first, each with its block at the same position in `blocks`. */
  readonly nodes: DocumentNode[] = [];
  readonly blocks: Block[] = [];
  /** The blocks that are not nodes, under their node. */
  readonly plain = new Map<DocumentNode, Block[]>();
  /** The file without its nodes. */
  readonly head: Block;
  readonly #support: Member[] = [];

  constructor(
    root: Block,
    private readonly report: Report,
  ) {
    const contents = this.#contents(root, true);
    const content = this.#place(contents.members, '');
    this.roots = content.concat(this.#place(this.#support, ''));
    this.head = { ...root, blocks: contents.plain ?? [], annotations: contents.annotations };
  }

  #place(members: Member[], parentPath: string): DocumentNode[] {
    return this.#withoutTwins(members, parentPath).map(
      ({ block, name, class: nodeClass, type }) => {
        const node: DocumentNode = {
          path: parentPath === '' ? name : `${parentPath}/${name}`,
          class: nodeClass,
          type,
          start: undefined,
          end: undefined,
          text: undefined,
          fields: {},
          children: [],
        };
        this.blocks.push(block);
        if (this.nodes.push(node) > MAX_NODES) {
          const message = `There are more than ${MAX_NODES} nodes, which is the limit.`;
          this.report.error(block, 'limit-exceeded', message);
          this.report.settle();
        }
        let { annotations } = block;
        if (block.blocks.length > 0 && nodeClass === 'content') {
          const contents = this.#contents(block, false);
          node.children = this.#place(contents.members, node.path);
          if (contents.plain) this.plain.set(node, contents.plain);
          annotations = contents.annotations;
        } else if (block.blocks.length > 0) this.plain.set(node, [...block.blocks]);
        if (annotations?.length) node.annotations = [...annotations];
        return node;
      },
    );
  }

  #contents(block: Block, top: boolean): Contents {
    const contents = { members: [], plain: undefined, annotations: block.annotations };
    this.#collect(block.blocks, contents, undefined, top);
    return contents;
  }

  /** `implied` is the type that the enclosing group gives to a name that has none. */
  #collect(
    blocks: readonly Block[],
    into: Contents,
    implied: string | undefined,
    top: boolean,
  ): void {
    for (const block of blocks) {
      const { name } = block;
      const head = headOf(name);
      const known = block.literal ? undefined : typeOf(name, head);
      if (known) into.members.push({ block, name, class: 'content', type: known });
      else if (block.literal) (into.plain ??= []).push(block);
      else if (CONTENT_GROUPS.has(name)) {
        this.#collect(membersOf(block, into), into, CONTENT_GROUPS.get(name), false);
      } else if (name === 'support') {
        for (const child of membersOf(block, into)) {
          if (this.#takeSupport(child, into)) continue;
          const hint = `The groups are ${[...SUPPORT_GROUPS.keys()].join(', ')}.`;
          const message = `"${excerpt(child.name)}" is no support group; it is kept as plain fields.`;
          this.report.warn(child, 'unknown-group', message, hint);
          (into.plain ??= []).push(child);
        }
      } else if (top && !ONLY_IN_SUPPORT.has(name) && this.#takeSupport(block, into)) {
        const message = `"${excerpt(name)}" belongs inside support::, and is read as if it were.`;
        this.report.warn(block, 'outside-support', message);
      } else if (looksLikeContent(block, implied !== undefined, top)) {
        const type = implied && fieldOf(block, 'text') ? implied : head;
        if (type === head || head !== name) {
          const message = `"${excerpt(head)}" is no node type; it is read as a ${type === head ? 'section' : type}.`;
          this.report.warn(block, 'unknown-type', message);
        }
        into.members.push({ block, name, class: 'content', type });
      } else (into.plain ??= []).push(block);
    }
  }

  /** Takes a support group, or a lone support node. False if the block is neither. */
  #takeSupport(block: Block, into: Contents): boolean {
    const group = SUPPORT_GROUPS.get(block.name);
    const head = headOf(block.name);
    const lone = head === block.name ? undefined : SUPPORT_TYPES.get(head);
    if (group === 'translation') {
      for (const child of membersOf(block, into)) this.#takeTranslation(child, '', into);
    } else if (group) {
      for (const child of membersOf(block, into)) this.#addSupport(child, group);
    } else if (
      lone === 'translation' ||
      (LOCALE.test(head) && head !== block.name && fieldOf(block, 'source'))
    ) {
      this.#takeTranslation(block, '', into);
    } else if (lone) this.#addSupport(block, lone);
    else return false;
    return true;
  }

  #addSupport(block: Block, type: SupportClass): void {
    const label = headOf(block.name) === type ? block.name.slice(type.length + 1) : block.name;
    const name = `support/${type}/${label.replaceAll('/', '-') || type}`;
    this.#support.push({ block, name, class: type, type });
  }

  /** Above a translation stand its locale and perhaps the sections of its source. */
  #takeTranslation(block: Block, above: string, into: Contents): void {
    let name = CONTENT_GROUPS.has(block.name) ? above : `${above}/${block.name}`;
    if (above === '' && !LOCALE.test(headOf(block.name))) {
      name = `/${fieldOf(block, 'locale')?.text ?? 'und'}${name.replace(/^\/translation\b/, '')}`;
    }
    const isNode = above !== '' && block.blocks.length === 0 && !CONTENT_GROUPS.has(block.name);
    if (isNode || fieldOf(block, 'text')) {
      const [own, type] = [{ ...block, blocks: [] }, 'translation' as const];
      this.#support.push({ block: own, name: `support/translation${name}`, class: type, type });
      for (const child of block.blocks) this.#takeTranslation(child, name, into);
    } else for (const child of membersOf(block, into)) this.#takeTranslation(child, name, into);
  }

  #withoutTwins(members: Member[], parentPath: string): Member[] {
    if (members.length < 2) return members;
    const byName = new Map<string, Member>();
    for (const member of members) {
      const first = byName.get(member.name);
      if (!first) {
        byName.set(member.name, member);
        continue;
      }
      const path = excerpt(parentPath ? `${parentPath}/${member.name}` : member.name);
      if (member.class !== 'content' || (hasTime(first.block) && hasTime(member.block))) {
        const message = `Two nodes have the path "${path}".`;
        this.report.error(member.block, 'duplicate-path', message, 'Rename one.', [first.block]);
      } else {
        const message = `"${path}" is opened twice; the two blocks are merged.`;
        this.report.warn(member.block, 'repeated-block', message, undefined, [first.block]);
        first.block = merge(first.block, member.block);
      }
    }
    return byName.size === members.length ? members : [...byName.values()];
  }
}

/** The content type that a name gives. A name may be a whole path, whose last pair then counts. */
function typeOf(name: string, head: string): string | undefined {
  const type = TYPES.get(head);
  if (!type || name === 'dialogue') return undefined;
  if (name.indexOf('/', head.length + 1) < 0) return type;
  return TYPES.get(name.split('/').at(-2)!) ?? type;
}

/** The blocks of a group. Its fields, apart from `time`, are their defaults. */
function membersOf(group: Block, into: Contents): readonly Block[] {
  into.annotations = concat(into.annotations, group.annotations);
  const defaults: readonly Field[] = group.fields.filter(({ key }) => key !== 'time');
  if (defaults.length === 0) return group.blocks;
  return group.blocks.map((block) => ({ ...block, fields: mergeFields(defaults, block.fields) }));
}

function looksLikeContent(block: Block, inGroup: boolean, top: boolean): boolean {
  if (top && (NAMESPACES.has(block.name) || ENTITY_GROUPS.has(block.name))) return false;
  const named = inGroup || (block.name.includes('/') && !block.name.endsWith('.aura'));
  return (
    (named && (fieldOf(block, 'time') ?? fieldOf(block, 'text')) !== undefined) ||
    block.blocks.some(
      ({ name }) => CONTENT_GROUPS.has(name) || (name.includes('/') && TYPES.has(headOf(name))),
    )
  );
}

function hasTime(block: Block): boolean {
  return fieldOf(block, 'time') !== undefined || block.blocks.some(hasTime);
}
