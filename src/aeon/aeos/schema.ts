// The shape of an AEOS schema, and the faults that a schema itself can have.
import { isDecimal } from '../decimal.js';
import { brief } from '../error.js';
import { stepsOf } from '../paths.js';

export interface Constraints {
  required?: boolean;
  /** A kind of value, or `IntegerLiteral` or `FloatLiteral`. */
  type?: string;
  type_is?: 'list' | 'tuple';
  length_exact?: number;
  sign?: 'signed' | 'unsigned';
  min_digits?: number;
  max_digits?: number;
  min_value?: string | number;
  max_value?: string | number;
  min_length?: number;
  max_length?: number;
  /** A regular expression that the whole string must match. */
  pattern?: string;
  datatype?: string;
  reference?: 'allow' | 'forbid' | 'require';
  reference_kind?: 'clone' | 'pointer' | 'either';
  reference_target_pattern?: string;
  resolve_reference_form?: boolean;
  attributes?: Record<string, Constraints>;
  closed_attributes?: boolean;
}

export interface Schema {
  rules: { path: string; constraints: Constraints }[];
  /** In a closed world, every path needs a rule. */
  world?: 'open' | 'closed';
  reference_policy?: 'allow' | 'forbid';
  datatype_allowlist?: string[];
  /** By type label. */
  datatype_rules?: Record<string, Constraints>;
}

export type Refuse = (code: string, path: string, fault: string) => void;
type Test = (given: unknown) => boolean;

export const wholly = (pattern: string): RegExp =>
  new RegExp(`^(?:${new RegExp(pattern).source})$`);

const isText: Test = (given) => typeof given === 'string';
const isFlag: Test = (given) => typeof given === 'boolean';
const isCount: Test = (given) => Number.isInteger(given) && (given as number) >= 0;
const isBound: Test = (given) =>
  (isText(given) || typeof given === 'number') && isDecimal(String(given));
export const isRecord = (given: unknown): given is Record<string, unknown> =>
  typeof given === 'object' && given !== null && !Array.isArray(given);
const oneOf =
  (...names: string[]): Test =>
  (given) =>
    names.includes(given as string);

const isPattern: Test = (given) => {
  try {
    return isText(given) && Boolean(wholly(given as string));
  } catch {
    return false;
  }
};

const CONSTRAINTS: Record<keyof Constraints, Test> = {
  required: isFlag,
  type: isText,
  type_is: oneOf('list', 'tuple'),
  length_exact: isCount,
  sign: oneOf('signed', 'unsigned'),
  min_digits: isCount,
  max_digits: isCount,
  min_value: isBound,
  max_value: isBound,
  min_length: isCount,
  max_length: isCount,
  pattern: isPattern,
  datatype: isText,
  reference: oneOf('allow', 'forbid', 'require'),
  reference_kind: oneOf('clone', 'pointer', 'either'),
  reference_target_pattern: isPattern,
  resolve_reference_form: isFlag,
  attributes: isRecord,
  closed_attributes: isFlag,
};

const SETTINGS: Record<keyof Schema, Test> = {
  rules: Array.isArray,
  world: oneOf('open', 'closed'),
  reference_policy: oneOf('allow', 'forbid'),
  datatype_allowlist: Array.isArray,
  datatype_rules: isRecord,
};

const unfit = (given: object, tests: Record<string, Test>): string[] =>
  Object.entries(given).flatMap(([key, value]) =>
    value === undefined || (Object.hasOwn(tests, key) && tests[key]!(value)) ? [] : key,
  );

function contradicts(rule: Constraints, { reference_policy }: Schema): boolean {
  const follows = rule.resolve_reference_form === true;
  const expectsOne = /Reference$/.test(rule.type ?? '');
  if (rule.reference_kind !== undefined && rule.reference !== 'require') return true;
  if (rule.reference === 'forbid')
    return follows || expectsOne || rule.reference_target_pattern !== undefined;
  return (
    (follows && expectsOne) ||
    (reference_policy === 'forbid' && (rule.reference === 'require' || expectsOne))
  );
}

function checkConstraints(rule: Constraints, path: string, schema: Schema, refuse: Refuse): void {
  if (!isRecord(rule as unknown))
    return refuse('invalid_rule_shape', path, 'has a rule with no constraints');
  const wrong = unfit(rule, CONSTRAINTS);
  for (const key of wrong) {
    if (!Object.hasOwn(CONSTRAINTS, key))
      refuse(
        'unknown_constraint_key',
        path,
        `has a rule with ${brief(key)}, which is no constraint`,
      );
    else
      refuse(
        key.includes('reference') ? 'invalid_reference_constraint' : 'invalid_constraint_value',
        path,
        `has a rule with a wrong ${key}`,
      );
  }
  if (wrong.length > 0) return;
  if (contradicts(rule, schema))
    refuse(
      'invalid_reference_constraint',
      path,
      'has constraints on references that cannot all hold',
    );
  if (rule.datatype !== undefined && schema.datatype_allowlist?.includes(rule.datatype) === false)
    refuse(
      'datatype_allowlist_reject',
      path,
      `has a rule for the label ${brief(rule.datatype)}, which the allowlist lacks`,
    );
  for (const [key, inner] of Object.entries(rule.attributes ?? {}))
    checkConstraints(inner, `${path}@${key}`, schema, refuse);
}

/** Gives the rules by canonical path. They are fit for use only if nothing was refused. */
export function indexRules(schema: Schema, refuse: Refuse): Map<string, Constraints> {
  const rules = new Map<string, Constraints>();
  const wrong = isRecord(schema) && schema.rules ? unfit(schema, SETTINGS) : ['rules'];
  for (const key of wrong)
    refuse(
      'invalid_schema_key',
      '$',
      `has a schema whose ${brief(key)} is unknown, wrong or missing`,
    );
  if (wrong.length > 0) return rules;
  for (const rule of schema.rules) {
    const steps = isText(rule?.path) ? stepsOf(rule.path) : undefined;
    const path = `$${steps?.join('') ?? ''}`;
    if (!steps?.length || steps.some((step) => step[0] === '@'))
      refuse(
        'rule_missing_path',
        '$',
        `has a rule for ${brief(String(rule?.path))}, which is not a canonical path`,
      );
    else if (rules.has(path)) refuse('duplicate_rule_path', path, 'has two rules');
    else checkConstraints(rules.set(path, rule.constraints).get(path)!, path, schema, refuse);
  }
  for (const [label, rule] of Object.entries(schema.datatype_rules ?? {}))
    checkConstraints(rule, `:${label}`, schema, refuse);
  return rules;
}
