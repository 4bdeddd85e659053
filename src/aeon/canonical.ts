// Canonical form: one text for all the ways of writing a document.
import { findingsFor, type TextOptions } from './parse.js';
import { readTree } from './parser.js';
import { keyText } from './paths.js';
import { inOrder, spelled } from './spelling.js';
import { trimmed } from './strings.js';
import { isReference, type Binding, type Value } from './syntax.js';

const DEFAULT_HEADER = `aeon:header = {
  encoding = "utf-8"
  mode = "transport"
  profile = "core"
  version = 1.0
}`;

/** The indentation of the line that a value starts on. With none, it must fit on that line. */
type Indent = string | undefined;

const isLines = (value: Value): boolean =>
  value.type === 'StringLiteral' && value.value.includes('\n');

const isSimple = ({ value }: Binding): boolean =>
  ('raw' in value && !isLines(value)) || isReference(value);

/** Nothing if a trimtick would not give the same text back. */
function asTrimtick(text: string, indent: string): string | undefined {
  const inner = `\n${text
    .split('\n')
    .map((line) => line && `${indent}  ${line}`)
    .join('\n')}\n${indent}`;
  return /[`\r]/.test(text) || trimmed(inner, 1) !== text ? undefined : `>\`${inner}\``;
}

function headText({ attributes = [], datatype }: Pick<Binding, 'attributes' | 'datatype'>): string {
  const entries = inOrder(attributes).map((each) => bindingText(each, undefined));
  return (entries.length > 0 ? `@{${entries.join(', ')}}` : '') + (datatype ? `:${datatype}` : '');
}

function bindingText(binding: Binding, indent: Indent): string {
  const isElement = typeof binding.key === 'number';
  const head = (isElement ? '' : keyText(binding.key as string)) + headText(binding);
  return (head && `${head} = `) + valueText(binding.value, indent, isElement);
}

function block(items: Binding[], indent: string, between: string): string {
  const lines = items.map((item) => `${indent}  ${bindingText(item, `${indent}  `)}`);
  return `\n${lines.join(`${between}\n`)}\n${indent}`;
}

function elementsText(items: Binding[], indent: Indent, expands: boolean): string {
  if (indent !== undefined && items.length > 0 && (expands || !items.every(isSimple)))
    return block(items, indent, ',');
  return items.map((item) => bindingText(item, undefined)).join(', ');
}

function objectText(bindings: Binding[], indent: Indent): string {
  if (bindings.length === 0) return '{}';
  if (indent !== undefined) return `{${block(inOrder(bindings), indent, '')}}`;
  return `{ ${elementsText(inOrder(bindings), undefined, false)} }`;
}

function valueText(value: Value, indent: Indent, isElement: boolean): string {
  if ('bindings' in value) return objectText(value.bindings, indent);
  if ('elements' in value) {
    const inner = elementsText(value.elements, indent, isElement);
    return value.type === 'ListNode' ? `[${inner}]` : `(${inner})`;
  }
  if ('children' in value) {
    const inner = elementsText(value.children, indent, false);
    return `<${keyText(value.tag)}${headText(value)}${inner && `(${inner})`}>`;
  }
  const mayBreak = indent !== undefined && isLines(value) && 'raw' in value;
  return (mayBreak && asTrimtick(value.value, indent)) || spelled(value);
}

/** Only the grammar is checked. Keys are sorted, so a reference may come to stand before its target. */
export function canonical(text: string, options: TextOptions = {}): string {
  const { header, body } = readTree(findingsFor(text, options.file), options);
  const first = header ? `aeon:header = ${objectText(header, '')}` : DEFAULT_HEADER;
  return `${[first, ...inOrder(body).map((binding) => bindingText(binding, ''))].join('\n')}\n`;
}
