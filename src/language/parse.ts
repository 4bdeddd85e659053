// Turns AURA text into blocks and fields. After an error it goes on with the next line.
import { KEY_TYPES } from '../document/keys.js';
import { MAX_DEPTH, MAX_NODES } from '../document/limits.js';
import { excerpt, type Report, type SourceText } from '../document/report.js';
import { CONTENT_TYPES, SUPPORT_GROUPS } from '../document/vocabulary.js';
import { PackedBlock } from './packed-block.js';
import { MOST_ADDED, Packer } from './packer.js';
import { CONTAINERS, joinContainers, lastOfEachKey } from './repeats.js';
import { Scanner } from './scanner.js';
import { headOf, type Block, type Field, type Term } from './syntax.js';

const KEYWORDS = new Set([...CONTAINERS, ...CONTENT_TYPES, ...SUPPORT_GROUPS.values()]);
const MOST_INTERNED = 1000;
const NONE: readonly never[] = [];

/** A block that is still open. Its members wait on shared stacks, to be cut off at their size. */
interface Frame {
  block: Block;
  indent: number;
  memberIndent: number;
  firstField: number;
  firstBlock: number;
  items: Term[] | undefined;
}

export interface Parsed {
  root: Block;
  /** Whether any block below the root has a `>>` line. */
  inheritsWithin: boolean;
}

/** `packs` keeps plain nodes in columns, for a reader that will not look into most blocks. */
export function parse(source: SourceText, report: Report, { packs = false } = {}): Parsed {
  return new Parser(source, report).parse(0, source.text.length, packs);
}

class Parser extends Scanner {
  readonly #frames: Frame[] = [];
  readonly #fields: Field[] = [];
  readonly #blocks: Block[] = [];
  /** Annotations on their own lines, which belong to the block below them if there is one. */
  #pending: string[] = [];
  #pendingIndent = 0;
  readonly #names = new Map<string, string>();
  #nodes = 0;
  #inheritsWithin = false;
  #packer?: Packer;

  parse(from: number, to: number, packs: boolean): Parsed {
    this.#packer = packs ? new Packer(this.text) : undefined;
    const root = this.#open('', 0, -1, false);
    for (this.at = from; this.at < to; this.at++) {
      const indent = this.blanks();
      if (this.atLineEnd) this.#settlePending();
      else if (this.eat('##')) this.#annotation(indent);
      else if (this.eat('--')) this.#divider();
      else this.#statement(indent);
    }
    this.#settlePending();
    while (this.#frames.length > 0) this.#close();
    return { root, inheritsWithin: this.#inheritsWithin };
  }

  get #top(): Frame {
    return this.#frames[this.#frames.length - 1]!;
  }

  #annotation(indent: number): void {
    if (indent !== this.#pendingIndent) this.#settlePending();
    this.#pendingIndent = indent;
    this.#pending.push(this.restOfLine());
  }

  #settlePending(owner?: Block): void {
    if (this.#pending.length === 0) return;
    owner ??= this.#frames.findLast(({ indent }) => indent < this.#pendingIndent)!.block;
    annotate(owner, this.#pending);
    this.#pending = [];
  }

  #divider(): void {
    this.#settlePending();
    const annotation = /##(.*)/.exec(this.restOfLine());
    if (annotation) annotate(this.#frames[0]!.block, [annotation[1]!.trim()]);
  }

  #statement(indent: number): void {
    const { source, at: offset } = this;
    if (indent !== this.#pendingIndent) this.#settlePending();
    while (this.#top.indent >= indent) this.#close();
    const frame = this.#top;
    if (frame.memberIndent < 0) frame.memberIndent = indent;
    else if (frame.memberIndent !== indent && this.text[offset] !== '|') {
      const owner = frame.block.name ? `"${excerpt(frame.block.name)}"` : 'the top level';
      const message = `This line is indented unlike those before it, and is read as part of ${owner}.`;
      this.report.warn({ source, offset }, 'uneven-indent', message);
    }

    if (this.#pack(indent)) return;
    if (this.eat('>>')) {
      this.#inheritsWithin ||= this.#frames.length > 1;
      frame.block.inherits ??= [];
      this.#terms(frame.block.inherits, indent, 'Nothing to inherit follows >>.');
    } else if (this.eat('- ') || this.eat('-\t')) {
      frame.items ??= [];
      this.#terms(frame.items, indent, 'This item is empty.');
    } else {
      const literal = this.eat('$');
      const name = this.name();
      this.blanks();
      if (name !== '' && this.eat('::')) this.#header(name, offset, indent, literal);
      else this.#field(name, offset, indent);
    }
    this.#settlePending(this.#top.block);
    if (this.trailing.length > 0) annotate(this.#top.block, this.trailing.splice(0));
  }

  /** Takes the whole block that begins here, if it is plain. */
  #pack(indent: number): boolean {
    const { source, report, at: offset } = this;
    const packer = this.#packer;
    if (!packer || this.#pending.length > 0) return false;
    if (this.#frames.length + MOST_ADDED.depth > MAX_DEPTH) return false;
    const packed = packer.pack(offset, indent);
    if (!packed) return false;
    this.#nodes += packed.nodes.length - packed.index;
    if (this.#nodes > MAX_NODES)
      report.refuse({ source, offset }, `There are more than ${MAX_NODES} nodes`);
    const from = this.text.lastIndexOf('\n', offset) + 1;
    const to = packer.at;
    const parseAsUsual = (): Block =>
      new Parser(source, report).parse(from, to, false).root.blocks[0]!;
    this.#blocks.push(new PackedBlock(source, offset, packed, parseAsUsual));
    this.at = to - 1;
    return true;
  }

  #terms(into: Term[], indent: number, ifEmpty: string): void {
    const term = { source: this.source, offset: this.at, text: '', quoted: false };
    if (this.finishLine()) this.fail(term.offset, ifEmpty);
    else if (this.term(term, indent)) {
      into.push(term);
      for (const next of this.rest(indent) ?? NONE) into.push(next);
    }
  }

  #header(name: string, offset: number, indent: number, literal: boolean): void {
    if (!literal && /[A-Z]/.test(name)) {
      const head = headOf(name).toLowerCase();
      if (KEYWORDS.has(head)) name = head + name.slice(head.length);
    }
    this.#open(this.#intern(name), offset, indent, literal);
    if (this.#frames.length > MAX_DEPTH + 1) {
      this.report.refuse(
        { source: this.source, offset },
        `Blocks nest more than ${MAX_DEPTH} deep`,
      );
    }
    if (name.includes('/') && ++this.#nodes > MAX_NODES) {
      this.report.refuse({ source: this.source, offset }, `There are more than ${MAX_NODES} nodes`);
    }
    if (!this.finishLine()) {
      const hint = `A field is written "${excerpt(name)} -> value"; a block's members go below it.`;
      this.fail(this.at, 'Nothing may follow the :: that opens a block.', hint);
    }
  }

  /** Most names recur, and one copy of each is less for the garbage collector to move. */
  #intern(name: string): string {
    const known = this.#names.get(name);
    if (known === undefined && this.#names.size < MOST_INTERNED) this.#names.set(name, name);
    return known ?? name;
  }

  #field(key: string, offset: number, indent: number): void {
    let marks = '';
    while (!this.atLineEnd && '!?%'.includes(this.text[this.at]!)) {
      marks += this.text[this.at++];
      this.blanks();
    }
    const arrow = this.eat('->');
    const hasValue = !this.finishLine();
    if (key === '' || (!arrow && (hasValue || marks === ''))) {
      const message = 'This line is not a block, a field, an item or an annotation.';
      return this.fail(offset, message, hintFor(this.text.slice(offset, offset + 200)));
    }
    if (!hasValue && !/[!?]/.test(marks)) {
      const hint = `Give it one on the same line, or write "${excerpt(key)} ?" if it may be absent.`;
      return this.fail(offset, `"${excerpt(key)}" has no value.`, hint);
    }
    const field = this.#newField(key, offset, marks, hasValue);
    if (hasValue) {
      if (!this.term(field, indent)) return;
      field.rest = this.rest(indent);
    }
    this.#fields.push(field);
  }

  #newField(key: string, offset: number, marks: string, hasValue: boolean): Field {
    // The constants take the place of millions of equal slices.
    if (key === 'text') key = 'text';
    else if (key === 'time') key = 'time';
    else if (!marks.includes('%') && KEY_TYPES.has(key.toLowerCase())) key = key.toLowerCase();
    const { source } = this;
    return {
      source,
      offset,
      text: '',
      quoted: false,
      key,
      keyOffset: offset,
      marks,
      hasValue,
      rest: undefined,
    };
  }

  #open(name: string, offset: number, indent: number, literal: boolean): Block {
    const block: Block = {
      source: this.source,
      offset,
      name,
      literal,
      fields: NONE,
      blocks: NONE,
      inherits: undefined,
      annotations: undefined,
    };
    this.#frames.push({
      block,
      indent,
      memberIndent: -1,
      firstField: this.#fields.length,
      firstBlock: this.#blocks.length,
      items: undefined,
    });
    return block;
  }

  #close(): void {
    const { block, firstField, firstBlock, items } = this.#frames.pop()!;
    const hasFields = this.#fields.length > firstField;
    const hasBlocks = this.#blocks.length > firstBlock;
    if (items?.length) {
      // A block of nothing but items is a field whose value is their union.
      const isUnion = !hasFields && !hasBlocks && !block.inherits && this.#frames.length > 0;
      const field = this.#newField(isUnion ? block.name : 'items', block.offset, '', true);
      this.#fields.push({ ...field, ...items[0]!, rest: items.slice(1) });
      if (isUnion) return annotate(this.#top.block, block.annotations ?? []);
    }
    if (this.#fields.length > firstField) {
      block.fields = lastOfEachKey(this.#fields.splice(firstField), this.report);
    }
    if (hasBlocks) block.blocks = joinContainers(this.#blocks.splice(firstBlock), this.report);
    this.#blocks.push(block);
  }
}

function annotate(block: Block, annotations: string[]): void {
  for (const text of annotations)
    if (text !== '') {
      block.annotations ??= [];
      block.annotations.push(text);
    }
}

const HINTS: [RegExp, string][] = [
  [/^(#|\/\/)/, 'An annotation begins with ##.'],
  [/^\|/, 'To continue a union, end the line above with | instead.'],
  [/^[^\n]*(→|[–—]>|=>)/, 'The arrow is a hyphen and a greater-than sign: ->.'],
  [/^[^\s:]+:[ \t]*(\n|$)/, 'A block opens with two colons: name::'],
  [/^[^\n]*(::|->)/, 'A name holds only letters, digits and _ - . /'],
];

function hintFor(line: string): string {
  const hint = HINTS.find(([pattern]) => pattern.test(line));
  return hint?.[1] ?? 'A field is written "key -> value", and a block opens with "name::".';
}
