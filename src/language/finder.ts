// Finds a file's nodes by their whole path, or by how it ends.
import type { DocumentNode } from '../document/model.js';
import type { Outline } from './outline.js';

/** The last `type/label` of a path. */
function tailOf(path: string): string {
  return path.slice(path.lastIndexOf('/', path.lastIndexOf('/') - 1) + 1);
}

/** Its indexes are built on first use, since most files of a million nodes refer to none. */
export class Finder {
  readonly #children = new Map<DocumentNode | undefined, Map<string, DocumentNode>>();
  readonly #endings = new Map<string, DocumentNode[]>();
  #byTail?: Map<string, DocumentNode[]>;
  #supportByTail?: Map<string, DocumentNode[]>;

  constructor(private readonly outline: Outline) {}

  exact(path: string, parent?: DocumentNode): DocumentNode | undefined {
    let byPath = this.#children.get(parent);
    if (!byPath) {
      byPath = new Map((parent?.children ?? this.outline.roots).map((node) => [node.path, node]));
      this.#children.set(parent, byPath);
    }
    let found = byPath.get(path);
    for (let at = (parent?.path.length ?? 0) + 1; !found && (at = path.indexOf('/', at + 1)) > 0;) {
      const ancestor = byPath.get(path.slice(0, at));
      found = ancestor && this.exact(path, ancestor);
    }
    return found;
  }

  /** The node with this path, else all whose path ends so. A `*` stands for any label. */
  find(path: string): DocumentNode[] {
    const exact = this.exact(path);
    if (exact) return [exact];
    let found = this.#endings.get(path);
    if (!found) {
      found = path.includes('*') ? this.#matching(path) : this.#ending(path);
      // A translation repeats the name of its source, which is the one that is meant.
      const originals = found.filter((node) => node.class !== 'translation');
      if (originals.length > 0) found = originals;
      this.#endings.set(path, found);
    }
    const lower = path.toLowerCase();
    return found.length > 0 || lower === path ? found : this.find(lower);
  }

  #ending(path: string): DocumentNode[] {
    const support = this.exact(`support/${path}`);
    const head = tailOf(path.split('/', 2).join('/'));
    // Only chapters and segments are both content types and support classes.
    if (support && !/^(chapter|segment)\//.test(path)) return [support];
    this.#byTail ??= groupByTail(this.outline.nodes);
    const found = (this.#byTail.get(head) ?? []).flatMap((node) => {
      const whole = node.path + path.slice(head.length);
      return (whole === node.path ? node : this.exact(whole, node)) ?? [];
    });
    if (found.length > 0 || head === path) return found;
    // A support node has no ancestors to start from.
    this.#supportByTail ??= groupByTail(this.outline.roots.filter((n) => n.class !== 'content'));
    return (this.#supportByTail.get(tailOf(path)) ?? []).filter((n) => n.path.endsWith(`/${path}`));
  }

  #matching(pattern: string): DocumentNode[] {
    const wanted = pattern.split('/');
    return this.outline.nodes.filter(({ path }) => {
      const parts = path.split('/').slice(-wanted.length);
      return wanted.every((part, i) => (part === '*' ? i < parts.length : part === parts[i]));
    });
  }
}

function groupByTail(nodes: DocumentNode[]): Map<string, DocumentNode[]> {
  const groups = new Map<string, DocumentNode[]>();
  for (const node of nodes) {
    const tail = tailOf(node.path);
    const group = groups.get(tail);
    if (group) group.push(node);
    else groups.set(tail, [node]);
  }
  return groups;
}

export function ambiguity(reference: string, nodes: DocumentNode[]): string {
  const listed = nodes.slice(0, 10).map(({ path }) => `@${path}`);
  const more = nodes.length > listed.length ? ', ...' : '';
  return `${reference} matches ${nodes.length} nodes: ${listed.join(', ')}${more}.`;
}
