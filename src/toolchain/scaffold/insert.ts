// Adds lines to the end of a block of an AURA file, and touches nothing else.
import type { SourceText } from '../../document/report.js';
import { blocksAround, edited, statementsOf, type Statement } from '../../editing/statements.js';
import { indented } from './parts.js';

/** The last block whose path, in lower case and joined by `/`, fits a pattern. */
function lastBlock(statements: Statement[], path: RegExp): Statement | undefined {
  return statements.findLast(
    (each) =>
      each.kind === 'block' &&
      path.test([...blocksAround(each), each.name.toLowerCase()].join('/')),
  );
}

/** Nothing, if there is no such block. */
export function appendTo(source: SourceText, path: RegExp, lines: string): string | undefined {
  const statements = statementsOf(source);
  const block = lastBlock(statements, path);
  if (!block) return undefined;
  const isWithin = ({ parent }: Statement): boolean =>
    parent === block || (!!parent && isWithin(parent));
  const members = statements.filter((each) => each.kind !== 'blank' && isWithin(each));
  const leadOf = ({ from, at }: Statement): string => source.text.slice(from, at);
  const first = members.find(({ kind }) => kind !== 'annotation' && kind !== 'divider');
  const { to } = members.at(-1) ?? block;
  return edited(source.text, [
    [to, to, `\n${indented(lines, first ? leadOf(first) : `${leadOf(block)}  `).trimEnd()}`],
  ]);
}

/** The name of the first block in the last that fits. */
export function firstIn(source: SourceText, path: RegExp): string | undefined {
  const statements = statementsOf(source);
  const block = lastBlock(statements, path);
  return block && statements.find(({ kind, parent }) => kind === 'block' && parent === block)?.name;
}

export function appendBlock({ text }: SourceText, lines: string): string {
  return text.trim() === '' ? lines : `${text.trimEnd()}\n\n${lines}`;
}
