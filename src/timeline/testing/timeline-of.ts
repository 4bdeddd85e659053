// Opens compiled bytes, or a document, with no loading in between.
import { Atom } from '../../binary/atom.js';
import { Hami } from '../../binary/hami.js';
import { writePair } from '../../binary/write.js';
import type { Document } from '../../document/model.js';
import { Queries } from '../queries.js';
import { CompiledTimeline } from '../timeline.js';
import { toDocument } from '../to-document.js';

/** Gives the public queries, with a way back to the document. */
export function openPair({ atom, hami }: { atom: Uint8Array; hami: Uint8Array }) {
  const compiled = new CompiledTimeline(new Atom(atom, 'song.atom'), new Hami(hami, 'song.hami'));
  return Object.assign(new Queries(compiled), { toDocument: () => toDocument(compiled) });
}

export const timelineOf = (document: Document) => openPair(writePair(document));
