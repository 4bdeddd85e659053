// The one schema of the JSON form. The model's types, validation and the JSON Schema come from it.
import * as v from 'valibot';
import { SUPPORT_CLASSES } from './classes.js';
import { MAX_MILLISECONDS } from './limits.js';

// TypeScript cannot infer a type that contains itself, so the two recursions are spelled out.
export type Value = string | number | boolean | Value[] | Fields;
export interface Fields {
  [key: string]: Value;
}
export type DocumentNode = TimelineNode & { children: DocumentNode[] };

const value: v.GenericSchema<Value> = v.lazy((input) =>
  input === undefined
    ? anyValue
    : Array.isArray(input)
      ? values
      : typeof input === 'object' && input !== null
        ? fields
        : anyValue,
);
const values = v.array(value);
const fields: v.GenericSchema<Fields> = v.record(v.string(), value);
const anyValue = v.union([v.string(), v.number(), v.boolean(), values, fields]);

const time = v.pipe(v.number(), v.minValue(0), v.maxValue(MAX_MILLISECONDS / 1000));
const interval = v.strictObject({ start: time, end: time });
const annotations = v.optional(v.array(v.string()));

const head = v.strictObject({
  path: v.pipe(v.string(), v.nonEmpty()),
  class: v.picklist(['content', ...SUPPORT_CLASSES]),
  type: v.string(),
  start: v.optional(time),
  end: v.optional(time),
  /** The separate intervals of a node that has several; `start` and `end` then span them all. */
  windows: v.optional(v.pipe(v.array(interval), v.minLength(2))),
  text: v.optional(v.string()),
  speaker: v.optional(v.string()),
  annotations,
  fields,
});

const node: v.GenericSchema<DocumentNode> = v.strictObject({
  ...head.entries,
  children: v.array(v.lazy(() => node)),
});

export const documentSchema = v.strictObject({
  format: v.literal('aura-timeline'),
  version: v.literal(1),
  meta: fields,
  /** People, art, vocabulary and the like, under keys such as `person/pa1b2c3`. */
  entities: v.record(v.string(), fields),
  annotations,
  nodes: v.array(node),
});

/** The parts that the JSON Schema names, since they contain themselves. */
export const definitions = { node, value: anyValue };

/** The half-open span `[start, end)`, or a point when the two are equal. */
export type Interval = v.InferOutput<typeof interval>;

/** A node as queries and events give it. An untimed node has no `start` or `end`. */
export type TimelineNode = v.InferOutput<typeof head>;

export type Document = v.InferOutput<typeof documentSchema>;
