// `aura-player/timeline`: opens a timeline and queries it, in Node and in a browser.
import { metadataOf, type Metadata } from '../timeline/metadata.js';
import { Queries, type Timeline as Queried } from '../timeline/queries.js';
import { open, type OpenOptions, type TimelineSource } from './open.js';

export type { Level, NodeClass } from '../document/classes.js';
export { AuraError, type Diagnostic, type ErrorCode } from '../document/error.js';
export type {
  Document,
  DocumentNode,
  Fields,
  Interval,
  TimedNode,
  TimelineNode,
  Value,
} from '../document/model.js';
export type { Filter } from '../timeline/filter.js';
export type { Metadata, OpenOptions, TimelineSource };

export interface Timeline extends Queried {
  metadata(): Metadata;
}

/** Opens a compiled pair or a source. Rejects with an `AuraError` that names the cause. */
export async function openTimeline(
  source: TimelineSource,
  options?: OpenOptions,
): Promise<Timeline> {
  const { timeline, url } = await open(source, options);
  return Object.assign(new Queries(timeline), { metadata: () => metadataOf(timeline, url) });
}
