// Finds what each reference names. It may name only what is whole before it, so none can loop.
import { brief, type Findings } from './error.js';
import { pathText } from './paths.js';
import { isReference, membersOf, type Binding, type Reference, type Segment } from './syntax.js';

/** For each reference, the binding at the end of its chain. */
export type Targets = Map<Reference, Binding>;

const indexes = new WeakMap<Binding[], Map<string | number, Binding>>();

export function byKey(bindings: Binding[] | undefined, key: string | number): Binding | undefined {
  if (!bindings) return undefined;
  if (typeof key === 'number') return bindings[key]?.key === key ? bindings[key] : undefined;
  if (!indexes.has(bindings))
    indexes.set(bindings, new Map(bindings.map((each) => [each.key, each])));
  return indexes.get(bindings)!.get(key);
}

export function stepInto({ attributes, value }: Binding, segment: Segment): Binding | undefined {
  return typeof segment === 'object'
    ? byKey(attributes, segment.key)
    : byKey(membersOf(value), segment);
}

/** Visits every binding, those of attributes and nodes too, each after what it holds. */
function eachBinding(bindings: Binding[] | undefined, visit: (binding: Binding) => void): void {
  for (const binding of bindings ?? []) {
    const { attributes, value } = binding;
    eachBinding(attributes, visit);
    if (value.type === 'NodeLiteral')
      [value.attributes, value.children].forEach((list) => eachBinding(list, visit));
    else if (!('raw' in value)) eachBinding(membersOf(value), visit);
    visit(binding);
  }
}

export function resolve(top: Binding[], findings: Findings, maxAttributeDepth = 1): Targets {
  const targets: Targets = new Map();
  eachBinding(top, ({ value }) => {
    if (!isReference(value)) return;
    const { path, span } = value;
    const refuse = (code: string, fault: string, hint: string): void =>
      findings.add('Reference Validation', {
        code,
        message: `${brief(pathText(path))} ${fault}.`,
        span,
        hint,
      });
    if (path.filter((segment) => typeof segment === 'object').length > maxAttributeDepth)
      return refuse(
        'ATTRIBUTE_DEPTH_EXCEEDED',
        `goes more than ${maxAttributeDepth} deep into attributes`,
        'The reader sets this, with maxAttributeDepth.',
      );
    const target = path
      .slice(1)
      .reduce<Binding | undefined>(
        (at, segment) => at && stepInto(at, segment),
        byKey(top, path[0] as string),
      );
    if (!target)
      refuse(
        'MISSING_REFERENCE_TARGET',
        'does not exist',
        'A path starts at the top of the document, and does not pass through another reference.',
      );
    else if (target.span[0] > span[0])
      refuse('FORWARD_REFERENCE', 'comes later than this reference to it', 'Move it above.');
    else if (target.span[1] > span[0])
      refuse(
        'SELF_REFERENCE',
        'refers to itself',
        'Name a value that is complete before this one.',
      );
    else targets.set(value, (isReference(target.value) && targets.get(target.value)) || target);
  });
  return targets;
}
