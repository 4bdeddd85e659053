// `aura-player/timeline`: opens a timeline and queries it, in Node and in a browser.
import { Queries, type Timeline } from '../timeline/queries.js';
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
export type { OpenOptions, Timeline, TimelineSource };

/** Opens a compiled pair or a source. Rejects with an `AuraError` that names the cause. */
export async function openTimeline(
  source: TimelineSource,
  options?: OpenOptions,
): Promise<Timeline> {
  return new Queries((await open(source, options)).timeline);
}
