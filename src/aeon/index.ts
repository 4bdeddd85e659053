// `aura-player/aeon`: reads, checks, writes and signs AEON documents, in Node and in a browser.
export { readSchema } from './aeos/read-schema.js';
export type { Constraints, Schema } from './aeos/schema.js';
export {
  validate,
  type SchemaDiagnostic,
  type ValidateOptions,
  type Validation,
} from './aeos/validate.js';
export type { Annotation } from './annotations.js';
export { canonical } from './canonical.js';
export { hash, sign, verify, type Keys } from './envelope.js';
export { AeonError, type AeonDiagnostic, type Phase } from './error.js';
export { locate } from './locate.js';
export { parse, type AeonDocument, type ParseOptions, type TextOptions } from './parse.js';
export { read, type Profile } from './read.js';
export type { Place } from './source.js';
export type {
  AssignmentEvent,
  Binding,
  NodeLiteral,
  ObjectNode,
  Reference,
  Scalar,
  Segment,
  Sequence,
  Span,
  Value,
} from './syntax.js';
export type { Mode } from './typing.js';
export { toValues, type Processor, type ValueOptions } from './values.js';
