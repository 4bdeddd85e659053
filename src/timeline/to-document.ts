// Gives back the document that a timeline was compiled from.
import { createDocument } from '../document/build.js';
import type { Document, DocumentNode } from '../document/model.js';
import type { CompiledTimeline } from './timeline.js';

export function toDocument(timeline: CompiledTimeline): Document {
  const below = (parent: number): DocumentNode[] =>
    timeline
      .childrenOf(parent)
      .map((node) => ({ ...timeline.describe(node), children: below(node) }));
  return createDocument(timeline.hami.about, below(-1));
}
