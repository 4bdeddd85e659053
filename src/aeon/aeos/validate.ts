// AEOS: checks assignment events against a schema that the caller chose.
import { brief } from '../error.js';
import { attribute, pathText, stepsOf, stepText } from '../paths.js';
import { byKey, stepInto } from '../references.js';
import {
  isReference,
  nameOfLabel,
  type AssignmentEvent,
  type Binding,
  type Reference,
  type Span,
  type Value,
} from '../syntax.js';
import { formBreaches, guaranteesOf, referenceBreaches } from './forms.js';
import { indexRules, type Constraints, type Schema } from './schema.js';

export interface SchemaDiagnostic {
  code: string;
  message: string;
  path: string;
  /** Null for what is absent, for an attribute, and for a fault of the schema. */
  span: Span | null;
  phase: 'schema_validation';
}

export interface Validation {
  ok: boolean;
  errors: SchemaDiagnostic[];
  warnings: SchemaDiagnostic[];
  /** By path, and only when `ok`. */
  guarantees: Record<string, string[]>;
}

export interface ValidateOptions {
  /** For a separator value that ends in its own separator. By default `off`. */
  trailingSeparatorDelimiterPolicy?: 'off' | 'warn' | 'error';
}

const ODD_INDEX = /\[(?!(0|[1-9]\d*)\]|")/;

function endsInSeparator({ datatype = '', value }: Binding): boolean {
  return value.type === 'SeparatorLiteral' && datatype.includes(`[${value.value.at(-1)}]`);
}

class Validator {
  readonly errors: SchemaDiagnostic[] = [];
  readonly warnings: SchemaDiagnostic[] = [];
  readonly #events = new Map<string, AssignmentEvent>();
  readonly #ends = new Map<Reference, Value | undefined>();

  constructor(private readonly schema: Schema) {}

  run(
    events: readonly AssignmentEvent[],
    { trailingSeparatorDelimiterPolicy: policy = 'off' }: ValidateOptions,
  ): void {
    const rules = indexRules(this.schema, (code, path, fault) =>
      this.#refuse(code, path, fault, null),
    );
    if (this.errors.length > 0) return;
    for (const event of events) {
      const { path, span } = event;
      if (this.#events.has(path))
        this.#refuse('duplicate_binding', path, 'is assigned twice', span);
      else if (ODD_INDEX.test(path) && !stepsOf(path))
        this.#refuse('invalid_index_format', path, 'is not a canonical path', span);
      else this.#events.set(path, event);
      if (policy !== 'off' && endsInSeparator(event))
        this.#refuse(
          'trailing_separator_delimiter',
          path,
          'ends in its separator',
          span,
          policy === 'warn',
        );
    }
    for (const [path, rule] of rules) this.#apply(rule, this.#find(path), path);
    for (const event of this.#events.values())
      this.#checkAgainstWhole(event, rules.has(event.path));
  }

  #checkAgainstWhole(event: AssignmentEvent, hasRule: boolean): void {
    const { world, reference_policy, datatype_rules = {} } = this.schema;
    const { path, span, datatype, value } = event;
    if (reference_policy === 'forbid' && isReference(value))
      this.#refuse('reference_forbidden', path, 'may not be a reference', span);
    if (world === 'closed' && !hasRule && !/^\$\.\["aeon:.*"\]./.test(path))
      this.#refuse('unexpected_binding', path, 'is not in the schema', span);
    const label = nameOfLabel(datatype ?? '');
    // A label says what the value is, wherever that was written.
    if (Object.hasOwn(datatype_rules, label))
      this.#apply({ resolve_reference_form: true, ...datatype_rules[label] }, event, path);
  }

  /** An element with no event of its own is taken from its container. */
  #find(path: string): Binding | undefined {
    const [, parent, index] = /^(.+)\[(\d+)\]$/s.exec(path) ?? [];
    const container = this.#events.get(parent ?? '');
    const element = container && stepInto(container, +index!);
    return this.#events.get(path) ?? (element && { ...element, span: container.span });
  }

  /** The value at the end of a chain. Nothing if it has none, which is for Core to refuse. */
  #follow(start: Reference): Value | undefined {
    const chain = new Set<Reference>();
    let value: Value | undefined = start;
    while (value && isReference(value) && !this.#ends.has(value)) {
      const path: Reference['path'] = value.path;
      this.#ends.set(value, undefined);
      chain.add(value);
      const first = path.findIndex((segment) => typeof segment === 'object');
      const split = first < 0 ? path.length : first;
      const owner = this.#find(pathText(path.slice(0, split)));
      value = path
        .slice(split)
        .reduce<Binding | undefined>((at, segment) => at && stepInto(at, segment), owner)?.value;
    }
    const end = value && isReference(value) ? this.#ends.get(value) : value;
    for (const link of chain) this.#ends.set(link, end);
    return end;
  }

  #apply(rule: Constraints, binding: Binding | undefined, path: string, isAttribute = false): void {
    if (!binding)
      return rule.required
        ? this.#refuse('missing_required_field', path, 'is missing', null)
        : undefined;
    const { value, datatype, attributes } = binding;
    const span = isAttribute ? null : binding.span;
    const form = rule.resolve_reference_form && isReference(value) ? this.#follow(value) : value;
    for (const [code, fault] of [
      ...referenceBreaches(value, rule),
      ...(form ? formBreaches(form, rule, /\d\]$/.test(path)) : []),
    ])
      this.#refuse(code, path, fault, span);
    if (
      datatype &&
      rule.datatype !== undefined &&
      ![datatype, nameOfLabel(datatype)].includes(rule.datatype)
    )
      this.#refuse('type_mismatch', path, `should be labelled ${rule.datatype}`, span);
    const listed = rule.attributes ?? {};
    for (const [key, inner] of Object.entries(listed))
      this.#apply(inner, byKey(attributes, key), path + stepText(attribute(key)), true);
    for (const { key } of (rule.closed_attributes && attributes) || [])
      if (!Object.hasOwn(listed, key))
        this.#refuse(
          'unexpected_attribute_entry',
          path + stepText(attribute(key)),
          'is not in the schema',
          null,
        );
  }

  #refuse(code: string, path: string, fault: string, span: Span | null, isMild = false): void {
    const message = `${path === '$' ? 'The document' : brief(path)} ${fault}.`;
    (isMild ? this.warnings : this.errors).push({
      code,
      message,
      path,
      span,
      phase: 'schema_validation',
    });
  }
}

/** The events are only read. */
export function validate(
  events: readonly AssignmentEvent[],
  schema: Schema,
  options: ValidateOptions = {},
): Validation {
  const validator = new Validator(schema);
  validator.run(events, options);
  const { errors, warnings } = validator;
  const ok = errors.length === 0;
  const guarantees = Object.fromEntries(
    ok ? events.map(({ path, value }) => [path, guaranteesOf(value)]) : [],
  );
  return { ok, errors, warnings, guarantees };
}
