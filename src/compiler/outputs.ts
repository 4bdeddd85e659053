// Names the compiled files of a catalog.
import { writeAtlas } from '../binary/atlas.js';
import { writeCollection, writePair } from '../binary/write.js';
import type { Sections } from '../binary/write-container.js';
import type { Document } from '../document/model.js';
import type { Reading } from './catalog.js';

/** `<id>.atom` and `<id>.hami` for each work, `<id>.hami` for a collection, `<id>.atlas` for a variant. */
export function outputsOf(
  { works, collections, atlases }: Reading,
  more?: Map<Document, Sections>,
): Record<string, Uint8Array<ArrayBuffer>> {
  return Object.fromEntries([
    ...works.flatMap((work) =>
      Object.entries(writePair(work, more?.get(work))).map(([extension, bytes]) => [
        `${work.meta.id}.${extension}`,
        bytes,
      ]),
    ),
    ...collections.map((collection) => [`${collection.meta.id}.hami`, writeCollection(collection)]),
    ...atlases.map((atlas) => [`${atlas.variant}.atlas`, writeAtlas(atlas)]),
  ]);
}
