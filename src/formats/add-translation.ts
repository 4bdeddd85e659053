// Adds the lines of one document to another, as its translation.
import { AuraError } from '../document/error.js';
import { levelOf } from '../document/classes.js';
import { isTimed, type Document, type DocumentNode } from '../document/model.js';
import { groupBy } from '../document/group.js';
import { ordinal } from '../document/vocabulary.js';
import { localeOf, translationNode } from './cues/to-document.js';

/** Lines that begin within this many seconds of each other are one line in two languages. */
const NEAR = 0.15;

const linesIn = (nodes: DocumentNode[]): DocumentNode[] =>
  nodes.flatMap((node) =>
    node.class !== 'content'
      ? []
      : levelOf(node.type) !== 'line'
        ? linesIn(node.children)
        : node.text && isTimed(node)
          ? node
          : [],
  );

/** Where the two are cut alike, each translation names its source; otherwise it keeps its own times. */
export function addTranslation(document: Document, tag: string, other: Document): void {
  const locale = localeOf(tag);
  if (locale === 'und' && tag !== 'und')
    throw new AuraError('bad-argument', `"${tag}" is no language tag, such as fr or pt-BR.`);
  const slotOf = ({ start }: DocumentNode): number => Math.floor(start! / NEAR);
  const originals = groupBy(linesIn(document.nodes), slotOf);
  const lines = linesIn(other.nodes);
  const sources = lines.map((line) => {
    for (const step of [0, -1, 1]) {
      const near = originals.get(slotOf(line) + step);
      if (near?.[0] && Math.abs(near[0].start! - line.start!) <= NEAR) return near.shift();
    }
    return undefined;
  });
  const alike = sources.filter(Boolean).length >= 0.9 * lines.length;
  const prefix = `support/translation/${locale}/`.toLowerCase();
  document.nodes = document.nodes.filter(({ path }) => !path.toLowerCase().startsWith(prefix));
  lines.forEach((line, i) => {
    const source = alike ? sources[i] : undefined;
    const node = source
      ? translationNode(locale, source.path, source, line.text!, { source: `@${source.path}` })
      : translationNode(locale, `cue/${ordinal(i + 1)}`, line, line.text!, line.fields);
    if (!source && line.speaker) node.speaker = line.speaker;
    document.nodes.push(node);
  });
}
