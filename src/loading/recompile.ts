// Makes a timeline of a document that was read back from another, and changed.
import { Atom } from '../binary/atom.js';
import { Hami } from '../binary/hami.js';
import { writePair } from '../binary/write.js';
import type { Document } from '../document/model.js';
import { CompiledTimeline } from '../timeline/timeline.js';

export function recompile(document: Document, original: CompiledTimeline): CompiledTimeline {
  const { atom, hami } = writePair(document);
  const { name } = original.hami;
  return new CompiledTimeline(new Atom(atom, name), new Hami(hami, name));
}
