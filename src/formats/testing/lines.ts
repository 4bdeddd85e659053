// Shows what was read from a file in a form that is short to compare.
import { read } from '../../compiler/index.js';

export const flatten = (nodes) => nodes.flatMap((node) => [node, ...flatten(node.children)]);
export const linesOf = ({ nodes }) => flatten(nodes).filter(({ type }) => type === 'line');

/** `4-6 Tide turns [4-5 Tide | 5-6 turns]`, with a speaker as `@name`. */
export function brief({ start, end, text, speaker, children }) {
  const inner = children.length > 0 ? ` [${children.map(brief).join(' | ')}]` : '';
  return `${start}-${end} ${text}${speaker ? ` @${speaker}` : ''}${inner}`;
}

/** The file's name says nothing of its format. */
export async function imported(source, options) {
  const { document, diagnostics } = await read(source, { name: 'file.dat', ...options });
  const lines = linesOf(document);
  return {
    document,
    meta: document.meta,
    lines: lines.map(brief),
    fields: lines.map(({ fields }) => fields),
    translations: document.nodes
      .filter((node) => node.class === 'translation')
      .map(({ fields, text }) => `${fields.locale} ${fields.source ?? ''} ${text}`),
    warnings: diagnostics.map(({ code, line }) => `${code} ${line ?? ''}`.trim()),
  };
}
