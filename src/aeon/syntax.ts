// What an AEON document is made of, once read.

/** Offsets into the source, in UTF-16 units. The end is not included. */
export type Span = [start: number, end: number];

/** A key, an index, or the key of an attribute. */
export type Segment = string | number | { type: 'attr'; key: string };

export interface Scalar {
  type:
    | 'StringLiteral'
    | 'NumberLiteral'
    | 'InfinityLiteral'
    | 'NaNLiteral'
    | 'NullLiteral'
    | 'BooleanLiteral'
    | 'SwitchLiteral'
    | 'HexLiteral'
    | 'RadixLiteral'
    | 'EncodingLiteral'
    | 'DateLiteral'
    | 'TimeLiteral'
    | 'DateTimeLiteral'
    | 'SeparatorLiteral';
  /** As text, with no quotes, sigil or spacing underscores. */
  value: string;
  /** As written. */
  raw: string;
  span: Span;
}

export interface Reference {
  type: 'CloneReference' | 'PointerReference';
  path: Segment[];
  span: Span;
}

export interface ObjectNode {
  type: 'ObjectNode';
  bindings: Binding[];
  span: Span;
}

export interface Sequence {
  type: 'ListNode' | 'TupleLiteral';
  elements: Binding[];
  span: Span;
}

export interface NodeLiteral {
  type: 'NodeLiteral';
  tag: string;
  attributes?: Binding[];
  datatype?: string;
  children: Binding[];
  span: Span;
}

export type Value = Scalar | Reference | ObjectNode | Sequence | NodeLiteral;

/** A value with its head. An element or a node's child has its index for a key. */
export interface Binding {
  key: string | number;
  attributes?: Binding[];
  /** The type label, as in `list<n>`. */
  datatype?: string;
  value: Value;
  span: Span;
}

export interface AssignmentEvent extends Binding {
  /** Canonical, as in `$.cast[0].["full name"]`. */
  path: string;
}

export const isReference = (value: Value): value is Reference => 'path' in value;

/** The values inside one that have paths of their own, which a node's children do not. */
export function membersOf(value: Value): Binding[] {
  return 'bindings' in value ? value.bindings : 'elements' in value ? value.elements : [];
}

/** A type label without its arguments. */
export const nameOfLabel = (label: string): string => /^\w*/.exec(label)![0];
