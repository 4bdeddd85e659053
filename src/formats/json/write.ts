// Prints the JSON form in pieces, since a large timeline is longer than a string can be.
import type { Document, DocumentNode } from '../../document/model.js';

function* treeText(
  own: object,
  key: string,
  nodes: DocumentNode[],
  newline: string,
): Generator<string> {
  const open = JSON.stringify({ ...own, [key]: [] }, null, 2).slice(0, -']\n}'.length);
  yield open.replaceAll('\n', newline);
  for (const [i, { children, ...node }] of nodes.entries()) {
    yield `${i > 0 ? ',' : ''}${newline}    `;
    yield* treeText(node, 'children', children, `${newline}    `);
  }
  yield `${nodes.length > 0 ? `${newline}  ` : ''}]${newline}}`;
}

/** Together, the pieces are `JSON.stringify(document, null, 2)` and a line break. */
export function* write({ nodes, ...about }: Document): Generator<string> {
  yield* treeText(about, 'nodes', nodes, '\n');
  yield '\n';
}
