// Reads a schema that is itself written in AEON.
import { findingsFor, parse, type TextOptions } from '../parse.js';
import { read } from '../read.js';
import { byKey } from '../references.js';
import { indexRules, isRecord, type Schema } from './schema.js';

const ABOUT = /^(schema_)?(id|version)$/;

/** `$.ages[*]` selects any element. */
function projected(given: unknown): unknown {
  if (!isRecord(given) || typeof given.reference_target_path !== 'string') return given;
  const { reference_target_path: selector, ...rest } = given;
  const parts = (selector as string).split('[*]').map((part) => part.replace(/[^\w]/g, '\\$&'));
  return { ...rest, reference_target_pattern: `^${parts.join('\\[\\d+\\]')}$` };
}

/** Its settings stand in `aeos:schema = {…}`, or at the top. `rules` is a list, or an object by path. */
export function readSchema(text: string, options: TextOptions = {}): Schema {
  const document = parse(text, { ...options, datatypePolicy: 'allow_custom' });
  const wrapper = byKey(document.body, 'aeos');
  const values = read(document);
  const given = wrapper?.datatype === 'schema' && isRecord(values.aeos) ? values.aeos : values;
  const rules = isRecord(given.rules)
    ? Object.entries(given.rules).map(([path, constraints]) => ({
        path,
        constraints: projected(constraints),
      }))
    : given.rules;
  const schema = Object.fromEntries(
    Object.entries({ ...given, rules }).filter(([key]) => !ABOUT.test(key)),
  ) as unknown as Schema;
  const findings = findingsFor(text, options.file);
  indexRules(schema, (code, path, fault) => {
    const { span = [0, 0] } = document.events.find(({ key }) => key === path) ?? wrapper ?? {};
    findings.add('Schema Validation', { code, path, message: `${path} ${fault}.`, span });
  });
  findings.settle();
  return schema;
}
