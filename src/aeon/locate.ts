// Finds where a plain value was written, so that a caller's own errors can point at the line.
import type { AeonDocument } from './parse.js';
import { byKey, stepInto } from './references.js';
import { Source, type Place } from './source.js';
import { isReference, type Binding, type Segment } from './syntax.js';

/** The nearest binding that exists on the way, which leads through references. */
function bindingAt(
  { body, targets }: AeonDocument,
  [first, ...rest]: Segment[],
): Binding | undefined {
  let binding = typeof first === 'string' ? byKey(body, first) : undefined;
  for (const segment of rest) {
    const holder =
      binding && isReference(binding.value) && typeof segment !== 'object'
        ? targets.get(binding.value)
        : binding;
    const inner = holder && stepInto(holder, segment);
    if (!inner) return holder;
    binding = inner;
  }
  return binding;
}

/** For a value that is missing, the place of what should hold it. */
export function locate(document: AeonDocument, path: Segment[]): Place {
  return new Source(document.text, document.file).place(bindingAt(document, path)?.span[0] ?? 0);
}
