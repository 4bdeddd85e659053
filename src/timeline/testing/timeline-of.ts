// Opens compiled bytes, or a document, with no loading in between.
import { Atom } from '../../binary/atom.js';
import { Hami } from '../../binary/hami.js';
import { writePair } from '../../binary/write.js';
import type { Document } from '../../document/model.js';
import { CompiledTimeline } from '../timeline.js';

export const openPair = ({ atom, hami }: { atom: Uint8Array; hami: Uint8Array }) =>
  new CompiledTimeline(new Atom(atom, 'song.atom'), new Hami(hami, 'song.hami'));

export const timelineOf = (document: Document) => openPair(writePair(document));
