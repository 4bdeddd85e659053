// Names the compiled files of a catalog.
import { writeCollection, writePair } from '../binary/write.js';
import type { Catalog } from '../language/lower.js';

/** `<id>.atom` and `<id>.hami` for each work, and `<id>.hami` for each collection. */
export function outputsOf({
  works,
  collections,
}: Catalog): Record<string, Uint8Array<ArrayBuffer>> {
  return Object.fromEntries([
    ...works.flatMap((work) =>
      Object.entries(writePair(work)).map(([extension, bytes]) => [
        `${work.meta.id}.${extension}`,
        bytes,
      ]),
    ),
    ...collections.map((collection) => [`${collection.meta.id}.hami`, writeCollection(collection)]),
  ]);
}
