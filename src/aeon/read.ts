// From text to plain values in one call, under the caller's profile.
import type { Schema } from './aeos/schema.js';
import { validate, type ValidateOptions } from './aeos/validate.js';
import { refuseEncrypted } from './envelope.js';
import { AeonError } from './error.js';
import { findingsFor, parse, type AeonDocument, type ParseOptions } from './parse.js';
import { toValues, type ValueOptions } from './values.js';

/** How a caller wants its documents read. No document can change any of it. */
export interface Profile extends ParseOptions, ValidateOptions, ValueOptions {
  schema?: Schema;
}

/** Throws an `AeonError` unless the document is right, meets the schema, and fits in plain values. */
export function read(
  source: string | AeonDocument,
  profile: Profile = {},
): Record<string, unknown> {
  const document =
    typeof source === 'object' && source?.events ? source : parse(source as string, profile);
  refuseEncrypted(document);
  const findings = findingsFor(document.text, document.file);
  const faults = profile.schema ? validate(document.events, profile.schema, profile).errors : [];
  for (const { code, message, path, span } of faults) {
    if (findings.isFull) break;
    const holder = span
      ? undefined
      : document.events.findLast(
          (each) => path.startsWith(each.path) && /^[.[@]/.test(path.slice(each.path.length)),
        );
    findings.add('Schema Validation', {
      code,
      message,
      path,
      span: span ?? holder?.span ?? [0, 0],
    });
  }
  findings.settle();
  const { values, errors } = toValues(document, profile);
  if (errors.length > 0) throw new AeonError(errors);
  return values;
}
